package dev.tertium.arrow.internal.read;

import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import org.apache.arrow.vector.FieldVector;

/** Reads a vector whose rows are not the batch's: entries, runs or elements. */
final class Nested {
  private Nested() {}

  /** Returns exactly the rows. A failure names no row, since it would be taken for the batch's. */
  static Column read(VectorReader reader, FieldVector vector, Rows rows) {
    try {
      return reader.read(vector, rows).slice(0, rows.count());
    } catch (SqlException e) {
      throw e.atRow(-1);
    }
  }
}
