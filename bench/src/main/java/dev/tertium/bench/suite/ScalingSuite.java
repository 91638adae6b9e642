package dev.tertium.bench.suite;

import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.jmh.ScalingBenchmark;
import dev.tertium.bench.query.Workload;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A table of ten times the rows, beside ten times the figure of the smaller table. */
final class ScalingSuite {
  private static final String GROUP = "10 times the rows";
  private static final String PEER = "10 times the smaller table";

  /** Computed, so that no copy shares its arrays with another. */
  private static final String COPY =
      "SELECT a + 0 AS a, b + 0 AS b, c + 0 AS c, u + 0 AS u, city || '' AS city, k + 0 AS k FROM ";

  private static final int TIMES = 10;

  private static final List<Map.Entry<String, String>> QUERIES =
      List.of(
          Map.entry("one comparison", "SELECT COUNT(*) FROM % WHERE a < 50#"),
          Map.entry(
              "AND, OR and NOT",
              "SELECT COUNT(*) FROM % WHERE (a < 40# AND u < 0.4#) OR NOT (b >= 40#)"),
          Map.entry(
              "CASE", "SELECT SUM(CASE WHEN a < 30# THEN b WHEN c > 0 THEN a / c END) FROM %"),
          Map.entry(
              "join",
              "SELECT COUNT(*), SUM(weight) FROM % e JOIN dim d ON e.k = d.k AND a + # < weight"),
          Map.entry("GROUP BY", "SELECT city, COUNT(*), AVG(u) FROM % WHERE b > # GROUP BY city"));

  private ScalingSuite() {}

  static void run(Harness harness) {
    Engine engine = LoadedEngines.get(Engine.TERTIUM, harness.dataset(), Workload.WHERE);

    double small = megabytes(engine, List.of("CREATE TABLE small AS " + COPY + "events"));
    engine.execute("DROP TABLE events");
    List<String> copies = new ArrayList<>(List.of("CREATE TABLE large AS " + COPY + "small"));
    copies.addAll(Collections.nCopies(TIMES - 1, "INSERT INTO large " + COPY + "small"));
    double large = megabytes(engine, copies);
    harness
        .report()
        .add(
            new Row(
                GROUP, "memory", "MB", Figure.exactly(large), PEER, Figure.exactly(small * TIMES)));
    List<Figure> wholes =
        QUERIES.stream()
            .map(query -> time(harness, engine, query.getValue().replace("%", "large")))
            .toList();
    engine.execute("DROP TABLE large");
    // One smaller table would stay in the cache from call to call, so ten take turns.
    for (int copy = 0; copy < TIMES; copy++) {
      engine.execute("CREATE TABLE small" + copy + " AS " + COPY + "small");
    }
    for (int i = 0; i < QUERIES.size(); i++) {
      Map.Entry<String, String> query = QUERIES.get(i);
      Figure tenth = time(harness, engine, query.getValue().replace("%", "small@"));
      harness
          .report()
          .add(
              new Row(
                  GROUP,
                  query.getKey(),
                  "ms",
                  wholes.get(i),
                  PEER,
                  new Figure(tenth.value() * TIMES, tenth.spread())));
    }
  }

  private static double megabytes(Engine engine, List<String> statements) {
    long before = StorageSuites.usedHeap();
    statements.forEach(engine::execute);
    return (StorageSuites.usedHeap() - before) / StorageSuites.MEGABYTE;
  }

  private static Figure time(Harness harness, Engine engine, String sql) {
    for (int call = 0; call < (sql.contains("@") ? 2 * TIMES : 2); call++) {
      engine.query(ScalingBenchmark.text(sql, call));
    }
    return Harness.time(harness.options(ScalingBenchmark.class, "run", "sql", sql));
  }
}
