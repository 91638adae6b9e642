package dev.tertium.storage.internal.document;

import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Vector;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each row of some columns as JSON, built when it is read. A row that was loaded is its document,
 * with any value that has since been changed in its columns.
 */
final class RowDocuments extends Vector {
  private final Schema schema;
  private final List<Vector> columns;
  private final @Nullable Vector origin;
  private final boolean bare;

  /** The columns that the origin may not agree with. */
  private final List<Integer> changed;

  RowDocuments(Schema schema, List<Vector> columns, int size, @Nullable Vector origin) {
    super(SqlType.JSON, size, null);
    this.schema = schema;
    this.columns = columns;
    this.origin = origin == null ? null : origin.loaded();
    this.bare = this.origin instanceof DocumentVector document && document.isBare();
    this.changed = changed(schema, columns, origin);
  }

  /** The indexes of the columns that are not the origin's own. */
  static List<Integer> changed(Schema schema, List<Vector> columns, @Nullable Vector origin) {
    return IntStream.range(0, columns.size())
        .filter(i -> origin == null || !isFrom(origin, schema.field(i).name(), columns.get(i)))
        .boxed()
        .toList();
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isFrom(Vector origin, String name, Vector column) {
    if (column instanceof DerivedVector derived) {
      return derived.parent().loaded() == origin.loaded() && derived.field().name().equals(name);
    }
    Member member =
        origin.loaded() instanceof DocumentVector document ? document.member(name) : null;
    return member != null && member.values() == column;
  }

  @Nullable Vector origin() {
    return origin;
  }

  @Override
  public String encoding() {
    return "rows";
  }

  @Override
  public long retainedBytes() {
    return 0;
  }

  @Override
  public JsonValue objectAt(int row) {
    JsonValue loaded =
        origin != null && origin.isValid(row) ? (JsonValue) origin.objectAt(row) : JsonValue.NULL;
    Map<String, Vector> replaced = new LinkedHashMap<>();
    for (int i : changed) {
      Field field = schema.field(i);
      Vector column = columns.get(i).loaded();
      if (origin == null || differs(bare ? loaded : loaded.member(field.name()), column, row)) {
        replaced.put(field.name(), column);
      }
    }
    if (origin != null && replaced.isEmpty()) {
      return loaded;
    }
    JsonBuilder out = Conversions.newBuilder();
    if (bare) {
      Conversions.write(columns.get(0).loaded(), row, out);
      return out.view();
    }
    out.startObject();
    for (JsonValue.Member member : loaded.members()) {
      Vector column = replaced.remove(member.key());
      if (column == null) {
        out.key(member.key()).value(member.value());
      } else {
        Conversions.write(column, row, out.key(member.key()));
      }
    }
    replaced.forEach((key, column) -> Conversions.write(column, row, out.key(key)));
    return out.endObject().view();
  }

  private static boolean differs(@Nullable JsonValue item, Vector column, int row) {
    return !Objects.equals(
        item == null ? null : Conversions.toLane(item, column.type()), column.valueAt(row));
  }
}
