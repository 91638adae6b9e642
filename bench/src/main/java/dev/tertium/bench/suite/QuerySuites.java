package dev.tertium.bench.suite;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.data.Shape;
import dev.tertium.bench.engine.Answers;
import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.jmh.QueryBenchmark;
import dev.tertium.bench.query.Query;
import dev.tertium.bench.query.Workload;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Row;
import java.util.EnumSet;
import java.util.Locale;
import java.util.function.Predicate;

/** Queries beside the same queries on a peer, or on other data. Answers are compared first. */
final class QuerySuites {
  private static final int H2_ROWS = 500_000;

  private QuerySuites() {}

  private static Figure time(Harness harness, Query query, String engine, int threads) {
    return Harness.time(
        harness.options(
            QueryBenchmark.class,
            "run",
            "query",
            query.id(),
            "engine",
            engine,
            "threads",
            threads));
  }

  private static void compare(
      Harness harness, Predicate<Query> chosen, String suffix, String peer, int threads) {
    for (Query query : Workload.of(harness.dataset())) {
      if (!chosen.test(query) || !harness.wants(query.group() + suffix, query.name())) {
        continue;
      }
      Engine ours = LoadedEngines.get(Engine.TERTIUM, harness.dataset(), query.group());
      Engine theirs = LoadedEngines.get(peer, harness.dataset(), query.group());
      ours.useThreads(threads);
      // The first search of a chunk reads its values, and later ones its bit planes.
      for (String sql : query.texts().subList(0, 2)) {
        Answers.requireSame(query.id(), ours.query(sql), theirs.query(sql));
      }
      Figure tertium = time(harness, query, Engine.TERTIUM, threads);
      harness
          .report()
          .add(
              new Row(
                  query.group() + suffix,
                  query.name(),
                  "ms",
                  tertium,
                  peer,
                  time(harness, query, peer, threads)));
    }
  }

  private static boolean onEvents(Query query) {
    return !query.group().equals(Workload.TPCH);
  }

  /** One selectivity of each filter, and all other queries of the main table. */
  private static boolean representative(Query query) {
    return onEvents(query) && !query.name().endsWith(" 1%") && !query.name().endsWith(" 99%");
  }

  static void oneThread(Harness harness) {
    compare(harness, QuerySuites::onEvents, "", Engine.DUCKDB, 1);
  }

  static void twoThreads(Harness harness) {
    compare(harness, QuerySuites::representative, ", 2 threads", Engine.DUCKDB, 2);
  }

  static void lineItems(Harness harness) {
    compare(harness, query -> !onEvents(query), "", Engine.DUCKDB, 1);
  }

  static void otherData(Harness harness) {
    Dataset main = harness.dataset();
    for (Shape shape : EnumSet.complementOf(EnumSet.of(main.shape()))) {
      LoadedEngines.closeAll();
      compare(
          harness.on(new Dataset(main.rows(), main.nullPercent(), shape)),
          query ->
              representative(query)
                  && (shape != Shape.HEAVY_KEY || query.group().equals(Workload.JOIN)),
          ", " + shape.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " data",
          Engine.DUCKDB,
          1);
    }
  }

  /** H2 has no nested fields, and without indexes its joins take hours. */
  static void h2(Harness harness) {
    Dataset main = harness.dataset();
    compare(
        harness.on(new Dataset(Math.min(H2_ROWS, main.rows()), main.nullPercent(), main.shape())),
        query ->
            representative(query)
                && !query.group().equals(Workload.JOIN)
                && !query.name().startsWith("nested"),
        ", H2",
        Engine.H2,
        1);
  }

  /** Tertium's filters with NULLs, against the same filters with none. */
  static void nulls(Harness harness) {
    Harness dense = harness.on(new Dataset(harness.dataset().rows(), 0, harness.dataset().shape()));
    for (Query query : Workload.of(harness.dataset())) {
      if (representative(query)
          && query.group().equals(Workload.WHERE)
          && harness.wants("NULLs", query.name())) {
        Figure with = time(harness, query, Engine.TERTIUM, 1);
        harness
            .report()
            .add(
                new Row(
                    "NULLs",
                    query.name(),
                    "ms",
                    with,
                    "no NULLs",
                    time(dense, query, Engine.TERTIUM, 1)));
      }
    }
  }

  /** Tertium on the main table, against ten times its time on a tenth of the rows. */
  static void scaling(Harness harness) {
    Dataset main = harness.dataset();
    Harness small = harness.on(new Dataset(main.rows() / 10, main.nullPercent(), main.shape()));
    for (Query query : Workload.of(main)) {
      if (representative(query) && harness.wants("Scaling", query.id())) {
        Figure tenth = time(small, query, Engine.TERTIUM, 1);
        Figure scaled = new Figure(tenth.value() * 10, tenth.spread());
        harness
            .report()
            .add(
                new Row(
                    "Scaling",
                    query.id(),
                    "ms",
                    time(harness, query, Engine.TERTIUM, 1),
                    "10 times a tenth",
                    scaled));
      }
    }
  }
}
