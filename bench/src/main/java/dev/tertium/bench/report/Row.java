package dev.tertium.bench.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One comparison. Less is better in both figures, so a ratio above 1 is Tertium's win. */
public record Row(String group, String name, String unit, Figure ours, String peer, Figure theirs) {
  public double ratio() {
    return theirs.value() / ours.value();
  }

  double spread() {
    return Math.hypot(ours.spread(), theirs.spread());
  }

  String toLine() {
    return Stream.of(
            group, name, unit, ours.value(), ours.spread(), peer, theirs.value(), theirs.spread())
        .map(String::valueOf)
        .collect(Collectors.joining("\t"));
  }

  static Row parse(String line) {
    String[] cells = line.split("\t", -1);
    return new Row(cells[0], cells[1], cells[2], figure(cells, 3), cells[5], figure(cells, 6));
  }

  private static Figure figure(String[] cells, int at) {
    return new Figure(Double.parseDouble(cells[at]), Double.parseDouble(cells[at + 1]));
  }
}
