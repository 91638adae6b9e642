package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import java.util.List;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.pojo.Field;

/** Refuses a vector that is not of the type that was compiled against, or lacks the rows. */
record CheckedReader(Field expected, SqlType type, VectorReader reader) implements VectorReader {
  @Override
  public Column read(FieldVector vector, Rows rows) {
    Field found = vector.getField();
    if (!found.getType().equals(expected.getType())
        || (found.getDictionary() == null) != (expected.getDictionary() == null)) {
      throw Failures.mismatch(expected.getName(), describe(expected), describe(found));
    }
    if (vector.getValueCount() - rows.from() < rows.count()) {
      throw Failures.malformed(
          "\"" + expected.getName() + "\" has only " + vector.getValueCount() + " values");
    }
    return rows.count() == 0 ? Column.of(type, List.of()) : reader.read(vector, rows);
  }

  private static String describe(Field field) {
    return (field.getDictionary() == null ? "" : "dictionary codes of ") + field.getType();
  }

  @Override
  public void finish() {
    reader.finish();
  }
}
