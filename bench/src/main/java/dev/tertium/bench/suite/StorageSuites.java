package dev.tertium.bench.suite;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.engine.Answers;
import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.jmh.LoadBenchmark;
import dev.tertium.bench.jmh.PathBenchmark;
import dev.tertium.bench.query.Query;
import dev.tertium.bench.query.Workload;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Report;
import dev.tertium.bench.report.Row;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Loading, table files, memory and paths into documents. */
final class StorageSuites {
  private static final int LOAD_ROWS = 1_000_000;

  private static final int WARM_UP_ROUNDS = 5;
  static final double MEGABYTE = 1e6;

  private StorageSuites() {}

  private static Figure time(Harness harness, String engine, int threads) {
    return Harness.time(
        harness
            .options(LoadBenchmark.class, "run", "engine", engine, "threads", threads)
            .warmupIterations(WARM_UP_ROUNDS)
            .measurementIterations(3));
  }

  private static Figure timeFirst(Harness harness, String engine) {
    return Harness.time(
        harness
            .options(LoadBenchmark.class, "run", "engine", engine, "threads", 2)
            .measurementTime(TimeValue.milliseconds(1))
            .forks(3)
            .warmupIterations(0)
            .measurementIterations(1));
  }

  private static Figure size(Path file) {
    return Figure.exactly(file.toFile().length() / MEGABYTE);
  }

  static void load(Harness whole) {
    Dataset main = whole.dataset();
    Harness harness =
        whole.on(new Dataset(Math.min(LOAD_ROWS, main.rows()), main.nullPercent(), main.shape()));
    Path json = harness.dataset().events();
    Path saved = LoadBenchmark.tableFile(harness.dataset());
    List<List<@Nullable Object>> expected = LoadBenchmark.answer(Engine.DUCKDB, json, 2);
    Answers.requireSame("a load", LoadBenchmark.answer(Engine.TERTIUM, json, 2), expected);
    Answers.requireSame(
        "a table file", LoadBenchmark.answer(LoadBenchmark.TABLE_FILE, saved, 1), expected);
    Report report = harness.report();
    Figure loading = time(harness, Engine.TERTIUM, 1);
    report.add(
        new Row(
            "Load", "JSON Lines", "ms", loading, Engine.DUCKDB, time(harness, Engine.DUCKDB, 1)));
    report.add(
        new Row(
            "Load",
            "JSON Lines, 2 threads",
            "ms",
            time(harness, Engine.TERTIUM, 2),
            Engine.DUCKDB,
            time(harness, Engine.DUCKDB, 2)));
    report.add(
        new Row(
            "First load in a JVM",
            "JSON Lines, 2 threads",
            "ms",
            timeFirst(harness, Engine.TERTIUM),
            Engine.DUCKDB,
            timeFirst(harness, Engine.DUCKDB)));
    report.add(
        new Row(
            "Table file",
            "open and filter",
            "ms",
            time(harness, LoadBenchmark.TABLE_FILE, 1),
            "loading the JSON",
            loading));
    report.add(new Row("Table file", "size", "MB", size(saved), "JSON text", size(json)));
  }

  /** The heap that the tables hold once every query has built its search structures. */
  static void memory(Harness harness) {
    List<Query> queries = Workload.of(harness.dataset());
    queries.forEach(Query::texts);
    LoadedEngines.closeAll();
    long before = usedHeap();
    Engine engine = LoadedEngines.get(Engine.TERTIUM, harness.dataset(), Workload.WHERE);
    for (Query query : queries) {
      if (!query.group().equals(Workload.TPCH)) {
        query.texts().subList(0, 2).forEach(engine::query);
      }
    }
    Figure held = Figure.exactly((usedHeap() - before) / MEGABYTE);
    String name = "the tables of " + harness.dataset().rows() + " rows, searched";
    harness
        .report()
        .add(new Row("Memory", name, "MB", held, "JSON text", size(harness.dataset().events())));
  }

  static long usedHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  static void paths(Harness harness) {
    Engine engine = LoadedEngines.get(Engine.TERTIUM, harness.dataset(), Workload.PATHS);
    for (String operand : List.of(PathBenchmark.COLUMN, PathBenchmark.TEXT)) {
      Answers.requireSame(
          operand,
          engine.query(PathBenchmark.sql(PathBenchmark.NESTED, 1)),
          engine.query(PathBenchmark.sql(operand, 1)));
    }
    // The two differ by little, so they get more rounds.
    List<Figure> times =
        harness
            .withRounds(3 * harness.rounds())
            .inTurns(
                List.of(path(harness, PathBenchmark.NESTED), path(harness, PathBenchmark.COLUMN)));
    Figure text = Harness.time(path(harness, PathBenchmark.TEXT));
    harness
        .report()
        .add(
            "Paths",
            "a nested field",
            "ms",
            List.of(times.get(0), times.get(1), text),
            "top-level column",
            "JSON_VALUE over text");
  }

  private static ChainedOptionsBuilder path(Harness harness, String operand) {
    return harness.options(PathBenchmark.class, "run", "operand", operand);
  }
}
