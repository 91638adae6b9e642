package dev.tertium.storage;

import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a batch or table, in order. Immutable. */
public final class Schema {
  private final List<Field> fields;

  private Schema(List<Field> fields) {
    this.fields = List.copyOf(fields);
  }

  /** Returns a schema of these fields. Names may repeat, as they can in a query's result. */
  public static Schema of(List<Field> fields) {
    return new Schema(fields);
  }

  /** Starts an empty schema. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the fields in order. */
  public List<Field> fields() {
    return fields;
  }

  /** Returns the number of fields. */
  public int size() {
    return fields.size();
  }

  /** Returns the field at an index, from 0. */
  public Field field(int index) {
    return fields.get(index);
  }

  /** Returns the index of the first field with exactly this name, or -1. */
  public int indexOf(String name) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schema that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.toString();
  }

  /** Collects fields with distinct names. */
  public static final class Builder {
    private final Map<String, Field> fields = new LinkedHashMap<>();

    private Builder() {}

    /** Adds a field that may hold NULL. */
    public Builder add(String name, SqlType type) {
      return add(Field.of(name, type));
    }

    /** Adds a field that may not hold NULL. */
    public Builder addNotNull(String name, SqlType type) {
      return add(Field.of(name, type).notNull());
    }

    /** Adds a field. */
    public Builder add(Field field) {
      if (fields.putIfAbsent(field.name(), field) != null) {
        throw new SqlException(
            SqlStates.DUPLICATE_COLUMN, "column \"" + field.name() + "\" is declared twice");
      }
      return this;
    }

    /** Returns the schema. */
    public Schema build() {
      return new Schema(new ArrayList<>(fields.values()));
    }
  }
}
