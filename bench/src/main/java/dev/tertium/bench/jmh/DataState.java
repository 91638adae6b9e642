package dev.tertium.bench.jmh;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.data.Shape;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The parameters that choose a dataset. */
@State(Scope.Benchmark)
public class DataState {
  @Param("8000000")
  public int rows;

  @Param("10")
  public int nulls;

  @Param("RANDOM")
  public Shape shape = Shape.RANDOM;

  Dataset dataset() {
    return new Dataset(rows, nulls, shape);
  }
}
