package dev.tertium.bench.suite;

import dev.tertium.bench.jmh.ArrowBenchmark;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Row;

/**
 * The Arrow adapter beside Tertium on plain arrays. Arrow needs a flag, so each has its own JVM.
 */
final class ArrowSuite {
  private static final String GROUP = "Arrow";
  private static final String OPEN_BUFFERS = "--add-opens=java.base/java.nio=ALL-UNNAMED";
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";
  private static final int WARM_UP_ROUNDS = 10;

  private ArrowSuite() {}

  static void run(Harness harness) {
    compare(harness, "filter, batches of 4,096", "Filter", 1 << 12, OPEN_BUFFERS);
    compare(harness, "filter, batches of 65,536", "Filter", 1 << 16, OPEN_BUFFERS);
    compare(harness, "filter, Vector API", "Filter", 1 << 16, OPEN_BUFFERS, VECTOR_API);
    compare(harness, "projector", "Projector", 1 << 16, OPEN_BUFFERS);
  }

  private static void compare(
      Harness harness, String name, String work, int batchRows, String... flags) {
    if (harness.wants(GROUP, name)) {
      Figure arrow = time(harness, "arrow" + work, batchRows, flags);
      Figure arrays = time(harness, "arrays" + work, batchRows, flags);
      harness.report().add(new Row(GROUP, name, "ms", arrow, "plain arrays", arrays));
    }
  }

  private static Figure time(Harness harness, String method, int batchRows, String... flags) {
    return Harness.time(
        harness
            .options(ArrowBenchmark.class, method, "batchRows", batchRows)
            .forks(1)
            .jvmArgs(flags)
            .warmupIterations(WARM_UP_ROUNDS));
  }
}
