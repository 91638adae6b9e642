package dev.tertium.bench.jmh;

import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.query.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One filter on the same values as a column, as a nested field, and inside JSON text. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class PathBenchmark {
  public static final String COLUMN = "lat";
  public static final String NESTED = "who.geo.lat";
  public static final String TEXT = "JSON_VALUE(body, '$.geo.lat' RETURNING DOUBLE)";

  @Param({COLUMN, NESTED, TEXT})
  public String operand;

  private Engine loaded;
  private int calls;

  public static String sql(String operand, int variant) {
    return "SELECT COUNT(*) FROM paths WHERE " + operand + " < " + variant % 64 + ".5";
  }

  @Setup
  public void setUp(DataState data) {
    loaded = LoadedEngines.get(Engine.TERTIUM, data.dataset(), Workload.PATHS);
    loaded.useThreads(1);
  }

  @Benchmark
  public Object run() {
    return loaded.query(sql(operand, calls++));
  }
}
