package dev.tertium.bench.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A measurement: the middle of its rounds, and how far they lay from it at most, as a share. */
public record Figure(double value, double spread) {
  public static Figure exactly(double value) {
    return new Figure(value, 0);
  }

  /** Measures each side once in every round, and gives a figure for each. */
  public static List<Figure> inTurns(int rounds, List<DoubleSupplier> sides) {
    return inTurns(rounds, sides, Figure::of);
  }

  public static List<Figure> inTurns(
      int rounds, List<DoubleSupplier> sides, Function<double[], Figure> summary) {

    double[][] values = new double[sides.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int side = 0; side < values.length; side++) {
        values[side][round] = sides.get(side).getAsDouble();
      }
    }
    return Stream.of(values).map(summary).toList();
  }

  /** The time of a call at the mean rate of rounds, each of which gives such a time. */
  public static Figure ofRates(double[] rounds) {
    DoubleSummaryStatistics times = DoubleStream.of(rounds).summaryStatistics();
    double time = rounds.length / DoubleStream.of(rounds).map(each -> 1 / each).sum();
    return new Figure(time, (times.getMax() - times.getMin()) / 2 / time);
  }

  /** The median. */
  public static Figure of(double[] rounds) {
    double[] sorted = DoubleStream.of(rounds).sorted().toArray();
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    return new Figure(median, (sorted[sorted.length - 1] - sorted[0]) / 2 / median);
  }
}
