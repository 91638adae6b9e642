package dev.tertium.arrow.internal.read;

import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import java.util.Collections;
import org.apache.arrow.vector.FieldVector;

/** Reads Arrow's Null type, which has no buffers. */
final class NullReader implements VectorReader {
  static Column nulls(SqlType type, Rows rows) {
    return Column.of(type, Collections.nCopies(rows.count(), null));
  }

  @Override
  public Column read(FieldVector vector, Rows rows) {
    return nulls(SqlType.UNKNOWN, rows);
  }
}
