package dev.tertium.bench.suite;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Report;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  private static final int FORK_WARM_UPS = 5;
  private static final int FORK_ROUNDS = 3;
  private static final double QUIET_SHARE = 0.1;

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

  /** Times benchmarks in this JVM. Their rounds take turns, so that drift falls on all alike. */
  public List<Figure> inTurns(List<ChainedOptionsBuilder> sides) {
    return Figure.inTurns(rounds, sides.stream().map(this::turn).toList());
  }

  /** Warms a benchmark up in this JVM. Each call then gives the time of one round. */
  DoubleSupplier turn(ChainedOptionsBuilder side) {
    side.warmupIterations(0).measurementIterations(1);
    warmUp(() -> time(side));
    return () -> time(side).value();
  }

  /** Times benchmarks in new JVMs that take turns. HotSpot's code differs from start to start. */
  public List<Figure> inForks(ChainedOptionsBuilder... sides) {
    return Figure.inTurns(rounds, Stream.of(sides).map(Harness::fork).toList());
  }

  /** Each call gives the time that a new JVM settles at. */
  public static DoubleSupplier fork(ChainedOptionsBuilder options) {
    options.forks(1).warmupIterations(FORK_WARM_UPS).measurementIterations(FORK_ROUNDS);
    return () -> time(options).value();
  }

  /** Vector API kernels are phased in over the first seconds, so they get longer to warm up. */
  static ChainedOptionsBuilder withFlags(ChainedOptionsBuilder options, String... flags) {
    options.jvmArgs(flags);
    return List.of(flags).contains(VECTOR_API) ? options.warmupTime(TimeValue.seconds(1)) : options;
  }

  /** Runs rounds until HotSpot leaves one nearly alone, for its compilers would take a core. */
  private void warmUp(Runnable round) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    for (int i = 0; i < 2 * rounds; i++) {
      long before = jit.getTotalCompilationTime();
      round.run();

      if (jit.getTotalCompilationTime() - before < roundMillis * QUIET_SHARE) {
        return;
      }
    }
  }

  public Harness withRounds(int count) {
    return new Harness(dataset, count, roundMillis, only, report);
  }

  /** So many times the rounds, in the same time. */
  Harness inShorterRounds(int factor) {
    return new Harness(dataset, rounds * factor, roundMillis / factor, only, report);
  }

  public Harness on(Dataset other) {
    return new Harness(other, rounds, roundMillis, only, report);
  }
}
