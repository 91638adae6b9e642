package dev.tertium.compiler;

import dev.tertium.compiler.internal.row.FieldAccess;
import dev.tertium.compiler.internal.row.HostClasses;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A name by which SQL reaches a value in a host's own objects: see {@link RowExpression}.
 * Immutable.
 *
 * <p>The value is found by a chain of getters. Each is a handle of one parameter, and takes what
 * the one before it returned. The first takes the object that the field belongs to. A null anywhere
 * on the way is NULL, so no getter is given one. Generated code holds the handles as constants,
 * which the JIT compiles into direct calls. A getter may run any number of times for a row, and
 * what it throws reaches the caller.
 */
public final class RowField {
  /** The fields inside an object. They are asked for only as SQL names them, so types may recur. */
  public interface Members {
    /** Returns the fields that are known beforehand. */
    List<RowField> declared();

    /**
     * Returns the field for a name that matches no declared one, such as any key of a map, or null
     * if there is none.
     *
     * @param quoted whether SQL quoted the name, which must then match exactly
     */
    default @Nullable RowField undeclared(String name, boolean quoted) {
      return null;
    }
  }

  private final FieldAccess access;

  private RowField(FieldAccess access) {
    this.access = access;
  }

  /**
   * Returns a field of one type. The last getter returns a class for which {@link #typeOf} gives
   * that type, or else a class whose values are checked and converted for each row. Those may be
   * {@code JsonNode}s, and ISO 8601 text for dates and times.
   *
   * @throws IllegalArgumentException if a getter does not take one value and return one
   */
  public static RowField of(String name, SqlType type, MethodHandle... getters) {
    return new RowField(new FieldAccess(name, type, List.of(getters), null, null));
  }

  /**
   * Returns a VARIANT field that holds an object, a list or a value of any kind.
   *
   * @param toJson turns the value into a {@code JsonNode}, a string, a number or a boolean, and
   *     never into a null of any kind. It is called only where SQL needs the whole value.
   * @param members what SQL can name after a dot, or null to look each key up in the JSON
   */
  public static RowField document(
      String name,
      Function<Object, Object> toJson,
      @Nullable Members members,
      MethodHandle... getters) {
    return new RowField(
        new FieldAccess(
            name,
            SqlType.VARIANT,
            List.of(getters),
            Objects.requireNonNull(toJson, "toJson"),
            members == null ? null : new Opened(members)));
  }

  /**
   * Returns the type that holds the values of a class, if one does: primitives and their boxes, big
   * numbers, text, enums (by name), {@code java.time}, {@code Trilean} and {@code JsonNode}.
   */
  public static Optional<SqlType> typeOf(Class<?> type) {
    return Optional.ofNullable(HostClasses.typeOf(type));
  }

  /** Returns the name. */
  public String name() {
    return access.name();
  }

  FieldAccess access() {
    return access;
  }

  private record Opened(Members members) implements FieldAccess.Members {
    @Override
    public List<FieldAccess> declared() {
      return members.declared().stream().map(RowField::access).toList();
    }

    @Override
    public @Nullable FieldAccess undeclared(String name, boolean quoted) {
      RowField field = members.undeclared(name, quoted);
      return field == null ? null : field.access;
    }
  }
}
