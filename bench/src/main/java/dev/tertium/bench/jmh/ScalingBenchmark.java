package dev.tertium.bench.jmh;

import dev.tertium.bench.engine.Engine;
import dev.tertium.bench.engine.LoadedEngines;
import dev.tertium.bench.query.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One query on Tertium, over a table that the suite has made beside the main one. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class ScalingBenchmark {
  @Param("SELECT COUNT(*) FROM events WHERE a < 50#")
  public String sql;

  private Engine loaded;
  private int calls;

  @Setup
  public void setUp(DataState data) {
    loaded = LoadedEngines.get(Engine.TERTIUM, data.dataset(), Workload.WHERE);
    loaded.useThreads(1);
  }

  /**
   * Puts digits for a literal's {@code #} and a table's {@code @}. Each table meets each literal.
   */
  public static String text(String sql, int call) {
    return sql.replace("#", Integer.toString((call + call / 10) % 10))
        .replace("@", Integer.toString(call % 10));
  }

  @Benchmark
  public Object run() {
    return loaded.query(text(sql, calls++));
  }
}
