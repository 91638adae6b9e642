package dev.tertium.bench.suite;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Report;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One run of the benchmark command. JMH runs each benchmark in this JVM unless told to fork: the
 * tables load once, and each query runs on code that all the others have been through.
 *
 * @param only the rows to run, by a search in their group and name
 */
public record Harness(Dataset dataset, int rounds, int roundMillis, Pattern only, Report report) {
  public boolean wants(String group, String name) {
    return only.matcher(group + ": " + name).find();
  }

  /** Options for one benchmark method, with parameters as names and values in turn. */
  public ChainedOptionsBuilder options(Class<?> benchmark, String method, Object... parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(0)
            .warmupIterations(2)
            .warmupTime(TimeValue.milliseconds(roundMillis))
            .measurementIterations(rounds)
            .measurementTime(TimeValue.milliseconds(roundMillis))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .param("rows", Integer.toString(dataset.rows()))
            .param("nulls", Integer.toString(dataset.nullPercent()))
            .param("shape", dataset.shape().name());
    for (int i = 0; i < parameters.length; i += 2) {
      options.param((String) parameters[i], parameters[i + 1].toString());
    }
    return options;
  }

  /** The milliseconds of one call. */
  public static Figure time(ChainedOptionsBuilder options) {
    try {
      RunResult result = new Runner(options.build()).runSingle();
      return Figure.of(
          result.getAggregatedResult().getIterationResults().stream()
              .mapToDouble(round -> round.getPrimaryResult().getScore())
              .toArray());
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }

  public Harness on(Dataset other) {
    return new Harness(other, rounds, roundMillis, only, report);
  }
}
