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
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Queries beside the same queries on a peer, or on other data. Answers are compared first. */
final class QuerySuites {
  private static final int H2_ROWS = 500_000;

  private QuerySuites() {}

  static ChainedOptionsBuilder side(Harness harness, Query query, String engine, int threads) {
    return harness.options(
        QueryBenchmark.class, "run", "query", query.id(), "engine", engine, "threads", threads);
  }

  private static List<Query> wanted(Harness harness, Predicate<Query> chosen, String suffix) {
    return Workload.of(harness.dataset()).stream()
        .filter(query -> chosen.test(query) && harness.wants(query.group() + suffix, query.name()))
        .toList();
  }

  /** Runs every variant, which builds the search structures and gives HotSpot all of the code. */
  private static void runAll(Harness harness, List<Query> queries) {
    for (Query query : queries) {
      Engine ours = LoadedEngines.get(Engine.TERTIUM, harness.dataset(), query.group());
      long end = System.nanoTime() + harness.roundMillis() * 1_000_000L;
      for (int call = 0; call < 3 || System.nanoTime() < end; call++) {
        ours.query(query.texts().get(call % Query.VARIANTS));
      }
    }
  }

  private static void compare(
      Harness harness, Predicate<Query> chosen, String suffix, String peer, int threads) {
    List<Query> queries = wanted(harness, chosen, suffix);
    for (Query query : queries) {
      Engine ours = LoadedEngines.get(Engine.TERTIUM, harness.dataset(), query.group());
      ours.useThreads(threads);
      String sql = query.texts().get(0);
      List<List<@Nullable Object>> expected =
          LoadedEngines.get(peer, harness.dataset(), query.group()).query(sql);
      // The first search of a chunk reads its values, and later ones its search structures.
      Answers.requireSame(query.id(), ours.query(sql), expected);
      Answers.requireSame(query.id(), ours.query(sql), expected);
    }
    runAll(harness, queries);
    for (Query query : queries) {
      List<Figure> times =
          harness.inTurns(
              List.of(
                  side(harness, query, Engine.TERTIUM, threads),
                  side(harness, query, peer, threads)));
      harness.report().add(query.group() + suffix, query.name(), "ms", times, peer);
    }
    if (threads > 1) {
      SecondThread.measure(
          harness,
          queries.stream()
              .filter(query -> representative(query) || !query.group().equals(Workload.WHERE))
              .toList(),
          suffix);
    }
  }

  private static boolean isMain(Query query) {
    return !query.group().equals(Workload.TPCH)
        && !query.group().equals(Workload.SPREAD)
        && !query.group().equals(Workload.LARGE);
  }

  /** One selectivity of each filter, and each CASE and JOIN. */
  private static boolean representative(Query query) {
    return isMain(query)
        && !query.group().equals(Workload.FUNCTIONS)
        && !query.name().endsWith(" 1%")
        && !query.name().endsWith(" 99%");
  }

  static void oneThread(Harness harness) {
    compare(harness, QuerySuites::isMain, "", Engine.DUCKDB, 1);
  }

  static void twoThreads(Harness harness) {
    compare(harness, QuerySuites::isMain, ", 2 threads", Engine.DUCKDB, 2);
    // The same joins on small tables show how much the shared cache limits a second thread.
    LoadedEngines.closeAll();
    Dataset main = harness.dataset();
    compare(
        harness.on(new Dataset(main.rows(), main.nullPercent(), Shape.FEW_KEYS)),
        query -> query.group().equals(Workload.JOIN),
        ", few keys, 2 threads",
        Engine.DUCKDB,
        2);
  }

  static void largeTables(Harness harness) {
    Predicate<Query> large = query -> query.group().equals(Workload.LARGE);
    compare(harness, large, "", Engine.DUCKDB, 1);
    compare(harness, large, ", 2 threads", Engine.DUCKDB, 2);
  }

  static void lineItems(Harness harness) {
    compare(harness, query -> query.group().equals(Workload.TPCH), "", Engine.DUCKDB, 1);
  }

  static void otherData(Harness harness) {
    compare(harness, query -> query.group().equals(Workload.SPREAD), "", Engine.DUCKDB, 1);
    Dataset main = harness.dataset();
    for (Shape shape : EnumSet.complementOf(EnumSet.of(main.shape(), Shape.FEW_KEYS))) {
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
    List<Query> queries =
        wanted(
            harness,
            query -> representative(query) && query.group().equals(Workload.WHERE),
            ", NULLs");
    // Both tables are new and build their ranks in turn, so that they lie alike in the heap.
    for (Query query : queries) {
      runAll(harness, List.of(query));
      runAll(dense, List.of(query));
    }
    for (Query query : queries) {
      List<Figure> times =
          harness.inTurns(
              List.of(
                  side(harness, query, Engine.TERTIUM, 1), side(dense, query, Engine.TERTIUM, 1)));
      harness.report().add("WHERE, NULLs", query.name(), "ms", times, "no NULLs");
    }
  }
}
