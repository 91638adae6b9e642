package dev.tertium.objects;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.compiler.RowField;
import dev.tertium.objects.internal.Fields;
import dev.tertium.objects.internal.JavaType;
import dev.tertium.storage.Schema;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What SQL can see of one kind of row. Immutable.
 *
 * @param <T> the class of the rows
 */
public final class RowType<T> {
  private final JavaType type;
  private final @Nullable Schema schema;
  private final String name;

  private RowType(JavaType type, @Nullable Schema schema, String name) {
    this.type = type;
    this.schema = schema;
    this.name = name;
  }

  /**
   * Rows whose columns are a record's components, or else a class's public getters and public
   * fields. Nothing that a class of the JDK declares is a column. A class that holds one SQL value,
   * such as {@code String} or {@code long}, is a single column, which {@link #as} names.
   */
  public static <T> RowType<T> of(Class<T> type) {
    return new RowType<>(JavaType.of(type), null, "");
  }

  /** Maps in which any key is a VARIANT column, and a missing key is NULL. */
  public static RowType<Map<String, ?>> map() {
    return new RowType<>(JavaType.of(Map.class), null, "");
  }

  /**
   * Maps whose keys are exactly the names of the schema's fields. A missing key is NULL, and a
   * value that does not fit its field is an error in that row.
   */
  public static RowType<Map<String, ?>> map(Schema schema) {
    return new RowType<>(JavaType.of(Map.class), Objects.requireNonNull(schema, "schema"), "");
  }

  /** As {@link #map()}, for JSON objects. */
  public static RowType<JsonNode> json() {
    return of(JsonNode.class);
  }

  /** As {@link #map(Schema)}, for JSON objects. Dates and times are ISO 8601 text. */
  public static RowType<JsonNode> json(Schema schema) {
    return new RowType<>(JavaType.of(JsonNode.class), Objects.requireNonNull(schema, "schema"), "");
  }

  /** Returns a copy whose rows have a name in SQL, as a table's alias does in {@code o.total}. */
  public RowType<T> as(String name) {
    return new RowType<>(type, schema, Objects.requireNonNull(name, "name"));
  }

  static RowType<?> of(JavaType type, String name) {
    return new RowType<>(type, null, name);
  }

  Class<?> rowClass() {
    return type.raw();
  }

  RowField argument(Fields fields) {
    return fields.argument(name, type, schema);
  }
}
