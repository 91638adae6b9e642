package dev.tertium.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.data.PlainArrays;
import dev.tertium.bench.jmh.ArrayBenchmark;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Report;
import dev.tertium.bench.report.Row;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** A host's plain arrays, beside loops by hand in Java and C. Each runs in a JVM of its own. */
final class ArraySuite {
  private static final String GROUP = "Plain arrays";
  private static final int COUNTED_ROUNDS = 7;
  private static final int COUNTED_CALLS = 50;

  private ArraySuite() {}

  private static DoubleSupplier side(Harness harness, String method, String... flags) {
    return Harness.fork(Harness.withFlags(harness.options(ArrayBenchmark.class, method), flags));
  }

  static void run(Harness harness) {
    ArrayBenchmark benchmark = new ArrayBenchmark();
    int kept = benchmark.tertium().cardinality();
    if (!new ArrayBenchmark().javaLoop().equals(new ArrayBenchmark().tertium())) {
      throw new IllegalStateException("the Java loop keeps other rows");
    }
    List<DoubleSupplier> sides =
        new ArrayList<>(
            List.of(
                side(harness, "tertium"),
                side(harness, "tertium", Harness.VECTOR_API),
                side(harness, "javaLoop")));
    try {
      sides.add(compileC(harness, kept));
    } catch (IOException e) {
      System.err.println("The C loop was not measured: " + e.getMessage());
    }
    List<Figure> times = Figure.inTurns(harness.rounds(), sides);
    Report report = harness.report();
    report.add(new Row(GROUP, "no flags", "ms", times.get(0), "Java loop", times.get(2)));
    if (times.size() > 3) {
      report.add(new Row(GROUP, "no flags", "ms", times.get(0), "C loop", times.get(3)));
      report.add(new Row(GROUP, "Vector API", "ms", times.get(1), "C loop", times.get(3)));
    }
    report.add(
        new Row(
            GROUP,
            "allocation for a batch",
            "bytes",
            allocation(benchmark),
            "target",
            Figure.exactly(0)));
  }

  /** The median round, because loading and compiling code also allocates on the calling thread. */
  private static Figure allocation(ArrayBenchmark benchmark) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] bytes = new double[COUNTED_ROUNDS];
    for (int round = 0; round < bytes.length; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < COUNTED_CALLS; call++) {
        benchmark.tertium();
      }
      bytes[round] = (double) (threads.getCurrentThreadAllocatedBytes() - before) / COUNTED_CALLS;
    }
    System.err.println("Bytes allocated for a batch, in each round: " + Arrays.toString(bytes));
    return Figure.exactly(Figure.of(bytes).value());
  }

  private static DoubleSupplier compileC(Harness harness, int kept) throws IOException {
    Path folder = Files.createDirectories(Dataset.folder());
    Path source = folder.resolve("filter.c");
    try (InputStream text = requireNonNull(ArraySuite.class.getResourceAsStream("filter.c"))) {
      Files.copy(text, source, StandardCopyOption.REPLACE_EXISTING);
    }
    Path program = folder.resolve("filter").toAbsolutePath();
    Path data = folder.resolve("arrays.bin");
    new PlainArrays().write(data);
    execute("cc", "-O3", "-march=native", "-o", program, source);
    return () -> {
      try {
        return timeC(execute(program, data, PlainArrays.ROWS, harness.rounds()), kept);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private static double timeC(List<String> lines, int kept) {
    if (Integer.parseInt(lines.get(0)) != kept) {
      throw new IllegalStateException("the C loop keeps " + lines.get(0) + " rows, not " + kept);
    }
    return Figure.of(lines.stream().skip(1).mapToDouble(Double::parseDouble).toArray()).value();
  }

  private static List<String> execute(Object... command) throws IOException {
    Process process =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command[0] + " failed: " + output);
    }
    return output.lines().toList();
  }
}
