package dev.tertium.bench.suite;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.engine.Answers;
import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.jmh.CompileBenchmark;
import dev.tertium.bench.jmh.FirstRowsBenchmark;
import dev.tertium.bench.jmh.NewShapes;
import dev.tertium.bench.query.Workload;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Row;

/** The cost of compiling, beside its target, and a new shape's first rows beside DuckDB. */
final class CompileSuite {
  private static final int FIRST_ROWS = 1_000_000;
  private static final int WARM_UP_ROUNDS = 20;

  private CompileSuite() {}

  static void run(Harness harness) {
    compile(harness, "a new shape", "newShape", 1);
    compile(harness, "a known shape", "knownShape", 0.1);
    String name = "a new shape's first million rows";
    if (!harness.wants("Compile", name)) {
      return;
    }
    Harness small =
        harness.on(
            new Dataset(FIRST_ROWS, harness.dataset().nullPercent(), harness.dataset().shape()));
    for (int shape = 1; shape < 50; shape++) {
      String sql = FirstRowsBenchmark.COUNT + NewShapes.condition(shape, shape);
      Answers.requireSame(
          sql,
          LoadedEngines.get(Engine.TERTIUM, small.dataset(), Workload.WHERE).query(sql),
          LoadedEngines.get(Engine.DUCKDB, small.dataset(), Workload.WHERE).query(sql));
    }
    Figure ours =
        Harness.time(
            small
                .options(FirstRowsBenchmark.class, "run", "engine", Engine.TERTIUM)
                .warmupIterations(WARM_UP_ROUNDS / 2));
    Figure theirs =
        Harness.time(small.options(FirstRowsBenchmark.class, "run", "engine", Engine.DUCKDB));
    harness.report().add(new Row("Compile", name, "ms", ours, Engine.DUCKDB, theirs));
  }

  private static void compile(Harness harness, String name, String method, double targetMillis) {
    if (harness.wants("Compile", name)) {
      Figure ours =
          Harness.time(
              harness.options(CompileBenchmark.class, method).warmupIterations(WARM_UP_ROUNDS));
      harness
          .report()
          .add(new Row("Compile", name, "ms", ours, "target", Figure.exactly(targetMillis)));
    }
  }
}
