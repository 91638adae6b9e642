package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.json.JsonAccessors;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the typed columns that hold the items at constant keys. Such an item is still a VARIANT, so
 * no result depends on how a document is stored. It is written as a cast of the column, which
 * comparisons and conversions see through.
 */
public final class TypedColumns {
  private final Binder binder;
  private final JsonCalls calls;

  TypedColumns(Binder binder, JsonCalls calls) {
    this.binder = binder;
    this.calls = calls;
  }

  /**
   * The typed value that a VARIANT stands for, or null. A DOUBLE is only the nearest to the item,
   * which may have other digits or trailing zeros.
   */
  public static @Nullable Expr behind(Expr item) {
    List<Expr> spelt = JsonCalls.argumentsOf("$json_spelt", item);
    if (!spelt.isEmpty()) {
      return spelt.get(1);
    }
    List<Expr> cast = JsonCalls.argumentsOf("$cast", item);
    return !cast.isEmpty()
            && item.type().equals(SqlType.VARIANT)
            && kindOf(cast.get(0).type()) != null
        ? cast.get(0)
        : null;
  }

  /** The kind of item that holds exactly the values of a type, or null. */
  static @Nullable JsonKind kindOf(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> JsonKind.BOOLEAN;
      case VARCHAR -> JsonKind.STRING;
      case INTEGER, BIGINT, DOUBLE, DECIMAL -> JsonKind.NUMBER;
      default -> null;
    };
  }

  /** The result of a lax step by a constant key as a VARIANT from its column, or else null. */
  @Nullable Expr item(Expr step) {
    List<Expr> arguments = JsonCalls.argumentsOf("$json_key", step);
    if (arguments.isEmpty()
        || !(Nodes.constant(arguments.get(1)) instanceof String key)
        || !(Nodes.constant(arguments.get(2)) instanceof Long options)
        || (options & ~JsonAccessors.IGNORE_CASE) != 0) {
      return null;
    }
    Expr column = child(arguments.get(0), key, options != 0);
    if (column == null) {
      return null;
    }
    return switch (column.type().kind()) {
      case VARIANT -> column;
      case UNKNOWN -> Literals.nullOf(SqlType.VARIANT);
      case DOUBLE ->
          calls.call("$json_spelt", calls.cast(step, SqlType.JSON, SqlType.VARIANT, false), column);
      default -> calls.cast(column, column.type(), SqlType.VARIANT, false);
    };
  }

  /** The column of the one key that matches, if it has the type that its values give it. */
  @Nullable Expr child(Expr parent, String key, boolean ignoreCase) {
    Field field = binder.scope().field(parent);
    List<Field> matches =
        field == null
            ? List.of()
            : field.children().stream()
                .filter(
                    child ->
                        ignoreCase ? child.name().equalsIgnoreCase(key) : child.name().equals(key))
                .toList();
    if (matches.size() != 1 || !isInferred(matches.get(0).type())) {
      return null;
    }
    return binder.scope().child(parent, new Name(matches.get(0).name(), true, -1));
  }

  /** Whether a value may be an array, into whose elements a lax path would go on. */
  boolean mayBeArray(Expr value) {
    Field field = binder.scope().field(value);
    return field == null || field.mayHoldArrays();
  }

  private static boolean isInferred(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN, BIGINT, DOUBLE, VARCHAR, VARIANT, UNKNOWN -> true;
      default -> type.equals(SqlType.DECIMAL);
    };
  }
}
