package dev.tertium.storage;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column's name, type and nullability, with any fields nested in it. Immutable. */
public final class Field {
  private final String name;
  private final SqlType type;
  private final boolean nullable;
  private final List<Field> children;
  private final boolean arrays;

  private Field(String name, SqlType type, boolean nullable, List<Field> children, boolean arrays) {
    this.name = Objects.requireNonNull(name, "name");
    this.type = Objects.requireNonNull(type, "type");
    this.nullable = nullable;
    this.children = List.copyOf(children);
    this.arrays = arrays || children.isEmpty();
  }

  /** Returns a field that may hold NULL. */
  public static Field of(String name, SqlType type) {
    return new Field(name, type, true, List.of(), true);
  }

  /** Returns a copy that may not hold NULL. */
  public Field notNull() {
    return new Field(name, type, false, children, arrays);
  }

  /** Returns a copy of this JSON or VARIANT field whose objects have these typed fields. */
  public Field withChildren(List<Field> children) {
    if (!children.isEmpty() && !type.equals(SqlType.VARIANT) && !type.equals(SqlType.JSON)) {
      throw new IllegalArgumentException("only JSON and VARIANT have nested fields, not " + type);
    }
    return new Field(name, type, nullable, children, true);
  }

  /**
   * Returns a copy of this field with children that promises never to hold an array. A lax path
   * looks inside arrays, so only with this promise can it read a child and nothing else. {@link
   * #withChildren} withdraws it.
   */
  public Field withoutArrays() {
    return new Field(name, type, nullable, children, false);
  }

  /** Returns false if the field has children and is {@link #withoutArrays}. */
  public boolean mayHoldArrays() {
    return arrays;
  }

  /** Returns the name, exactly as declared or loaded. */
  public String name() {
    return name;
  }

  /** Returns the type. */
  public SqlType type() {
    return type;
  }

  /** Returns whether the field may hold NULL. */
  public boolean nullable() {
    return nullable;
  }

  /** Returns the keys of this field's objects that are stored as columns of their own. */
  public List<Field> children() {
    return children;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field that
        && name.equals(that.name)
        && type.equals(that.type)
        && nullable == that.nullable
        && arrays == that.arrays
        && children.equals(that.children);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, type, nullable, children, arrays);
  }

  @Override
  public String toString() {
    return name
        + " "
        + type
        + (children.isEmpty() ? "" : " " + children)
        + (nullable ? "" : " NOT NULL");
  }
}
