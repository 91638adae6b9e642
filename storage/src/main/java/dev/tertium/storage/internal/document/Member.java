package dev.tertium.storage.internal.document;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.vector.Vector;

/**
 * A key of a chunk's objects that is stored as a column.
 *
 * @param values NULL where the key is missing or {@code null}, in a type that suits this chunk
 * @param marks NULL where the key is missing. Beside DOUBLE values it holds their {@link Spelling}.
 */
public record Member(String key, Vector values, Vector marks) {
  public Member withValues(Vector recoded) {
    return new Member(key, recoded, marks);
  }

  /** Writes the value of a row that has the key. */
  void write(int row, JsonBuilder out) {
    Vector loaded = values.loaded();
    if (loaded.type().equals(SqlType.DOUBLE) && loaded.isValid(row)) {
      Spelling.write(loaded.doubleAt(row), (int) marks.loaded().longAt(row), out);
    } else {
      Conversions.write(loaded, row, out);
    }
  }

  boolean isIn(int row) {
    return marks.loaded().isValid(row);
  }

  long retainedBytes() {
    return values.retainedBytes() + marks.retainedBytes();
  }
}
