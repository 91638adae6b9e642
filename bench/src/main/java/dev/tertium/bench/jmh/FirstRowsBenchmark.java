package dev.tertium.bench.jmh;

import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.query.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A query of a shape that the engine has not seen, in a warm JVM. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class FirstRowsBenchmark {
  public static final String COUNT = "SELECT COUNT(*) FROM events WHERE ";

  @Param({Engine.TERTIUM, Engine.DUCKDB})
  public String engine;

  private Engine loaded;

  @Setup
  public void setUp(DataState data) {
    loaded = LoadedEngines.get(engine, data.dataset(), Workload.WHERE);
    loaded.useThreads(1);
  }

  @Benchmark
  public Object run() {
    return loaded.query(COUNT + NewShapes.next());
  }
}
