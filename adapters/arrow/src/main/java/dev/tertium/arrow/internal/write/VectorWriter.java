package dev.tertium.arrow.internal.write;

import dev.tertium.compiler.Projection;
import dev.tertium.storage.Batch;
import org.apache.arrow.vector.FieldVector;

/** Evaluates a projection, a window at a time, into one vector. It serves one batch. */
public interface VectorWriter {
  /** Empties the vector, and makes room for {@code rows} results. */
  static VectorWriter of(Projection value, FieldVector out, int rows, int windowRows) {
    Vectors.prepare(out, rows);
    return switch (value.type().kind()) {
      case BOOLEAN, INTEGER, BIGINT, DOUBLE, DATE, TIME, TIMESTAMP ->
          new PrimitiveWriter(value, out, rows, windowRows);
      case DECIMAL, VARCHAR, INTERVAL, JSON, VARIANT, UNKNOWN ->
          new ObjectWriter(value, out, windowRows);
    };
  }

  void write(Batch window, Placement place);

  /** Writes what it held back. */
  default void finish() {}
}
