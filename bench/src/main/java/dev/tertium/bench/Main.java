package dev.tertium.bench;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.data.Shape;
import dev.tertium.bench.report.Report;
import dev.tertium.bench.suite.Harness;
import dev.tertium.bench.suite.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmark command. */
@Command(
    name = "benchmark",
    showDefaultValues = true,
    description = "Runs the JMH suite beside its peers, and prints the ratios.")
public final class Main implements Callable<Integer> {
  @Option(names = "--quick", description = "Short rounds of the queries alone, beside DuckDB.")
  boolean quick;

  @Option(names = "--suite", split = ",", description = "Some of: ${COMPLETION-CANDIDATES}.")
  @Nullable List<Suite> suites;

  @Option(names = "--only", description = "A regular expression that picks rows by 'group: name'.")
  Pattern only = Pattern.compile("");

  @Option(names = "--rows", description = "Rows of the main table.")
  int rows = 8_000_000;

  @Option(names = "--nulls", description = "Percentage of NULLs in each of its columns.")
  int nulls = 10;

  @Option(names = "--shape", description = "Its values: ${COMPLETION-CANDIDATES}.")
  Shape shape = Shape.RANDOM;

  @Option(
      names = "--out",
      description = "The folder that gathers results, with a table and a chart.")
  Path out = Path.of("bench", "target", "results");

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Report report = new Report(out);
    Harness harness =
        new Harness(
            new Dataset(rows, nulls, shape), quick ? 3 : 5, quick ? 100 : 300, only, report);
    for (Suite suite :
        suites != null ? suites : quick ? List.of(Suite.QUERIES) : List.of(Suite.values())) {
      suite.run(harness);
    }
    report.write();
    System.out.print(report.tables());
    return 0;
  }
}
