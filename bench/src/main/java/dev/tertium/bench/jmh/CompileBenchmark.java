package dev.tertium.bench.jmh;

import dev.tertium.compiler.Tertium;
import dev.tertium.storage.Batch;
import dev.tertium.storage.JsonLoader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** From SQL text to a filter that has run over one row, so that no work is left undone. */
@State(Scope.Thread)
public class CompileBenchmark {
  private final Tertium tertium = Tertium.create();
  private final Batch batch =
      JsonLoader.create()
          .loadText(
              """
              {"a":1,"b":2,"c":3,"g":4,"w":5,"v":6,"k1":7,"k2":8,"u":0.5,"s":1.5,"flag":true,"city":"x"}""")
          .batches()
          .get(0);
  private int calls;

  @Benchmark
  public Object newShape() {
    return tertium.filter(NewShapes.next(), batch.schema()).select(batch);
  }

  @Benchmark
  public Object knownShape() {
    calls++;
    String sql = "(a > " + calls + " AND u < 0." + calls + ") OR NOT (b >= " + calls + ")";
    return tertium.filter(sql, batch.schema()).select(batch);
  }
}
