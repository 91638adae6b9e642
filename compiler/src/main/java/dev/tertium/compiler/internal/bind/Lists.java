package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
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
      throw new SqlException(
              SqlStates.FEATURE_NOT_SUPPORTED,
              "a JSON array cannot stand here; UNNEST gives its elements")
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
    Expr parts = split(source);
    return parts != null ? parts : binder.untyped(source);
  }

  private @Nullable Expr split(Expression source) {
    List<Expr> arguments = argumentsOf("string_to_array", source, 2);
    return arguments.isEmpty() ? null : binder.calls().call("$json_split", arguments);
  }

  /** The bound arguments of a plain call of this function with two or more, or else none. */
  private List<Expr> argumentsOf(String name, Expression node, int most) {
    return node instanceof Expression.Call call
            && call.name().equals(name)
            && !call.hasAggregateClause()
            && call.arguments().size() >= 2
            && call.arguments().size() <= most
        ? binder.untyped(call.arguments())
        : List.of();
  }

  /**
   * A constant subscript, from 1, of STRING_TO_ARRAY or REGEXP_MATCH. Null for any other access.
   */
  @Nullable Expr element(Expression.Access access) {
    long place =
        access.steps().size() == 1 && access.steps().get(0) instanceof Step.Index step
            ? whole(step.index())
            : 0;
    if (place < 1) {
      return null;
    }
    Expr parts = split(access.base());
    if (parts != null) {
      return binder.calls().call("->>", List.of(parts, Literals.integer(place - 1)));
    }
    List<Expr> match = argumentsOf("regexp_match", access.base(), 3);
    if (match.isEmpty()) {
      return null;
    }
    Expr one = Literals.integer(1);
    Expr flags = match.size() > 2 ? match.get(2) : Literals.varchar("");
    return binder
        .calls()
        .call(
            "regexp_substr",
            List.of(match.get(0), match.get(1), one, one, flags, Literals.integer(place)));
  }

  /** CARDINALITY or ARRAY_LENGTH of STRING_TO_ARRAY. Null for any other call. */
  @Nullable Expr length(Expression.Call call) {
    List<Expression> arguments = call.arguments();
    boolean cardinality = call.name().equals("cardinality") && arguments.size() == 1;
    boolean firstDimension =
        call.name().equals("array_length") && arguments.size() == 2 && whole(arguments.get(1)) == 1;
    Expr parts = cardinality || firstDimension ? split(arguments.get(0)) : null;
    if (parts == null) {
      return null;
    }
    Expr count = binder.calls().call("json_array_length", List.of(parts));
    // An empty array has no dimensions.
    return cardinality
        ? count
        : binder.share(
            count,
            use ->
                Conditionals.nullWhere(
                    new Expr.Compare(Comparison.EQUAL, use, Literals.integer(0)), use));
  }

  /** The value of an INTEGER literal, or else 0. */
  private static int whole(Expression node) {
    return node instanceof Expression.NumberLiteral number
            && number.integral()
            && number.value().toBigInteger().bitLength() < Integer.SIZE
        ? number.value().intValue()
        : 0;
  }
}
