package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Binds what PostgreSQL takes as an array. No value has such a type, so the elements are spread.
 */
final class Lists {
  /** The calls whose second argument is a list of keys. */
  private static final Set<String> TAKING_KEYS =
      Set.of(
          "#>",
          "#>>",
          "#-",
          "?|",
          "?&",
          "jsonb_delete",
          "jsonb_exists_any",
          "jsonb_exists_all",
          "jsonb_set",
          "jsonb_insert");

  private final Binder binder;

  Lists(Binder binder) {
    this.binder = binder;
  }

  /** The arguments of a call, in which a list of keys has become a JSON array. */
  List<Expr> arguments(Expression.Call call) {
    List<Expr> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      boolean keys = arguments.size() == 1 && TAKING_KEYS.contains(call.name());
      arguments.add(keys ? keys(argument) : binder.untyped(argument));
    }
    return arguments;
  }

  private Expr keys(Expression list) {
    List<Expr> elements;
    if (isSpread(list)) {
      elements = elements(list);
    } else {
      Expr value = binder.untyped(list);
      String text = arrayText(value);
      if (text != null) {
        elements = ArrayLiteral.elements(text);
      } else if (Literals.isUntyped(value) && Literals.untypedText(value) == null) {
        return binder.coercions().convert(value, SqlType.JSON);
      } else {
        throw new SqlException(
                SqlStates.INVALID_TEXT_REPRESENTATION,
                "a list of keys is written as '{a,b}' or ARRAY['a', 'b']")
            .atPosition(list.position());
      }
    }
    return binder.calls().call("jsonb_build_array", elements);
  }

  private boolean isSpread(Expression list) {
    return list instanceof Expression.Array
        || list instanceof Expression.ArrayCast
        || binder.isList(list);
  }

  /** The elements of an array, of its text or of a parameter. Any other value is a list of one. */
  List<Expr> elements(Expression list) {
    if (list instanceof Expression.ArrayCast cast) {
      return elements(cast.array()).stream()
          .map(element -> binder.coercions().convert(element, cast.element(), Conversion.EXPLICIT))
          .toList();
    } else if (isSpread(list)) {
      return binder.items(
          list instanceof Expression.Array array ? array.elements() : List.of(list));
    }
    Expr value = binder.untyped(list);
    if (Types.isDocument(value.type())) {
      throw new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, "a JSON array is not supported here")
          .atPosition(list.position());
    }
    String text = arrayText(value);
    return text == null ? List.of(value) : ArrayLiteral.elements(text);
  }

  private static @Nullable String arrayText(Expr value) {
    return Nodes.constant(value) instanceof String text && text.strip().startsWith("{")
        ? text.strip()
        : null;
  }

  /** Binds the one value after ANY or ALL, where STRING_TO_ARRAY gives a JSON array. */
  Expr arrayValue(Expression source) {
    return source instanceof Expression.Call call
            && call.name().equals("string_to_array")
            && call.arguments().size() == 2
        ? binder.calls().call("$json_split", binder.untyped(call.arguments()))
        : binder.untyped(source);
  }
}
