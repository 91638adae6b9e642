package dev.tertium.bench.suite;

import dev.tertium.bench.jmh.ArrowBenchmark;
import dev.tertium.bench.report.Figure;
import java.util.List;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * The Arrow adapter beside Tertium on plain arrays. Arrow needs a flag, so each has its own JVM.
 */
final class ArrowSuite {
  private static final String GROUP = "Arrow";
  private static final String OPEN_BUFFERS = "--add-opens=java.base/java.nio=ALL-UNNAMED";

  private ArrowSuite() {}

  static void run(Harness harness) {
    compare(harness, "filter, batches of 4,096", "Filter", 1 << 12, OPEN_BUFFERS);
    compare(harness, "filter, batches of 65,536", "Filter", 1 << 16, OPEN_BUFFERS);
    compare(harness, "filter, Vector API", "Filter", 1 << 16, OPEN_BUFFERS, Harness.VECTOR_API);
    compare(harness, "projector", "Projector", 1 << 16, OPEN_BUFFERS);
  }

  private static void compare(
      Harness harness, String name, String work, int batchRows, String... flags) {
    if (harness.wants(GROUP, name)) {
      List<Figure> times =
          harness.inForks(
              side(harness, "arrow" + work, batchRows, flags),
              side(harness, "arrays" + work, batchRows, flags));
      harness.report().add(GROUP, name, "ms", times, "plain arrays");
    }
  }

  private static ChainedOptionsBuilder side(
      Harness harness, String method, int batchRows, String... flags) {
    return Harness.withFlags(
        harness.options(ArrowBenchmark.class, method, "batchRows", batchRows), flags);
  }
}
