package dev.tertium.bench.jmh;

import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.query.Query;
import dev.tertium.bench.query.Workload;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One query of the {@link Workload} on one engine, from SQL text to the last row of its result. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class QueryBenchmark {
  @Param("WHERE: AND, OR and NOT, 50%")
  public String query;

  @Param({Engine.TERTIUM, Engine.DUCKDB})
  public String engine;

  @Param("1")
  public int threads;

  private Engine loaded;
  private List<String> texts;
  private int calls;

  @Setup
  public void setUp(DataState data) {
    Query chosen = Workload.find(data.dataset(), query);
    texts = chosen.texts();
    loaded = LoadedEngines.get(engine, data.dataset(), chosen.group());
    loaded.useThreads(threads);
  }

  @Benchmark
  public Object run() {
    return loaded.query(texts.get(calls++ % texts.size()));
  }
}
