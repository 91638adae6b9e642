package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.document.Widening;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps the types of one table's columns and nested fields true to the values that are written. */
final class Reshaping {
  /** Nested fields of a JSON column are worked out each time that the table has doubled. */
  private long inferredAt = -1;

  /** The table as CREATE TABLE AS makes it: a VARIANT has typed fields, as a loaded one has. */
  static StoredTable withNestedFields(StoredTable empty, List<Chunk> rows) {
    List<Field> fields = new ArrayList<>(empty.schema().fields());
    for (int column = 0; column < fields.size(); column++) {
      if (fields.get(column).type().equals(SqlType.VARIANT)) {
        fields.set(column, Documents.withChildren(fields.get(column), vectors(rows, column)));
      }
    }
    return empty.with(Schema.of(fields), empty.chunks());
  }

  /** The table, or one with the same rows whose types hold these whole rows too. */
  StoredTable forInsert(StoredTable table, List<Chunk> rows, Settings settings) {
    long total = table.rowCount() + rows.stream().mapToLong(Chunk::rows).sum();
    inferredAt = inferredAt < 0 ? table.rowCount() : inferredAt;
    boolean loaded = table.chunkCount() > 0 && table.chunks().get(0).origin() != null;
    boolean infer = !loaded && total >= Math.max(Appender.WORTH_ENCODING, 2 * inferredAt);
    inferredAt = infer ? total : inferredAt;
    Map<Integer, Field> fields = new HashMap<>();
    for (int column = 0; column < table.schema().size(); column++) {
      Field field = table.schema().field(column);
      if (infer && field.type().equals(SqlType.JSON)) {
        List<Vector> all = new ArrayList<>(vectors(table.chunks(), column));
        all.addAll(vectors(rows, column));
        fields.put(column, Documents.withChildren(field, all));
      } else {
        fields.put(column, widen(field, rows, column));
      }
    }
    return with(table, fields, settings);
  }

  /** As {@link #forInsert}, for chunks of a row id and then a value for each of the columns. */
  static StoredTable forUpdate(
      StoredTable table, List<Integer> columns, List<Chunk> changes, Settings settings) {
    Map<Integer, Field> fields = new HashMap<>();
    for (int place = 0; place < columns.size(); place++) {
      fields.put(
          columns.get(place), widen(table.schema().field(columns.get(place)), changes, place + 1));
    }
    return with(table, fields, settings);
  }

  /** A column of NULLs, or a nested field that is too narrow, becomes VARIANT. */
  private static Field widen(Field field, List<Chunk> chunks, int column) {
    Field widened = field;
    for (Chunk chunk : chunks) {
      Vector values = chunk.columns().get(column);
      boolean firstValue =
          widened.type().equals(SqlType.UNKNOWN) && values.nullCount() < values.size();
      widened =
          firstValue ? Field.of(field.name(), SqlType.VARIANT) : Widening.toHold(widened, values);
    }
    return widened;
  }

  private static StoredTable with(
      StoredTable table, Map<Integer, Field> changed, Settings settings) {
    changed
        .entrySet()
        .removeIf(entry -> entry.getValue().equals(table.schema().field(entry.getKey())));
    if (changed.isEmpty()) {
      return table;
    }
    List<Field> fields = new ArrayList<>(table.schema().fields());
    changed.forEach(fields::set);
    List<Chunk> chunks = new ArrayList<>();
    for (Chunk chunk : table.chunks()) {
      // Replacing a column, even by itself, drops the segments that knew its fields by place.
      Map<Integer, Vector> columns = new HashMap<>();
      changed.forEach(
          (column, field) -> {
            Vector old = chunk.columns().get(column);
            columns.put(
                column,
                old.type().equals(field.type())
                    ? old
                    : new ConstantVector(field.type(), null, old.size()));
          });
      chunks.add(chunk.with(columns));
    }
    StoredTable reshaped = table.with(Schema.of(fields), Chunks.of(chunks));
    return reshaped.with(SavedRules.bind(SavedRules.of(table), reshaped, settings, name -> name));
  }

  private static List<Vector> vectors(List<Chunk> chunks, int column) {
    return chunks.stream().map(chunk -> chunk.columns().get(column)).toList();
  }
}
