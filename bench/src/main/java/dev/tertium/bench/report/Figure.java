package dev.tertium.bench.report;

import java.util.stream.DoubleStream;

/** A measurement: the median of its rounds, and how far they lay from it at most, as a share. */
public record Figure(double value, double spread) {
  public static Figure exactly(double value) {
    return new Figure(value, 0);
  }

  public static Figure of(double[] rounds) {
    double[] sorted = DoubleStream.of(rounds).sorted().toArray();
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    return new Figure(median, (sorted[sorted.length - 1] - sorted[0]) / 2 / median);
  }
}
