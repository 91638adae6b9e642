package dev.tertium.bench.suite;

import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.query.Query;
import dev.tertium.bench.report.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * What a second thread gains, beside what a second caller does. A shared machine's cores change
 * speed from second to second, and each on its own. So the rounds are many and short, they go
 * through all the queries in turn, and a figure is their mean rate: a median would take one speed
 * for one thread and a blend of speeds for two.
 */
final class SecondThread {
  private static final int SHORTER = 4;
  private static final int SIDES = 3;

  private SecondThread() {}

  static void measure(Harness whole, List<Query> queries, String suffix) {
    Harness harness = whole.inShorterRounds(SHORTER);
    List<DoubleSupplier> turns = new ArrayList<>();
    for (Query query : queries) {
      turns.add(harness.turn(QuerySuites.side(harness, query, Engine.TERTIUM, 2)));
      turns.add(harness.turn(QuerySuites.side(harness, query, Engine.TERTIUM, 1)));
      // Callers that share nothing but the table show what the machine's cores can give.
      turns.add(
          harness.turn(
              QuerySuites.side(harness, query, Engine.TERTIUM, 1)
                  .threads(2)
                  .operationsPerInvocation(2)));
    }
    List<Figure> times = Figure.inTurns(harness.rounds(), turns, Figure::ofRates);
    for (int i = 0; i < queries.size(); i++) {
      harness
          .report()
          .add(
              queries.get(i).group() + suffix,
              queries.get(i).name(),
              "ms",
              times.subList(SIDES * i, SIDES * (i + 1)),
              "1 thread",
              "separate callers");
    }
  }
}
