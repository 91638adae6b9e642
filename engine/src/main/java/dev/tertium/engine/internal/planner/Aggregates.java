package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.SortKey;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Binds calls of aggregates, and collects those of one query. Equal calls share a column. */
final class Aggregates {
  private static final Map<String, AggregateFunction> BY_NAME = byName();

  private final Columns columns;
  private final Map<AggregateCall, Expr.Input> results = new LinkedHashMap<>();

  Aggregates(Columns columns) {
    this.columns = columns;
  }

  private static Map<String, AggregateFunction> byName() {
    Map<String, AggregateFunction> functions = new HashMap<>();
    for (AggregateFunction function : AggregateFunction.values()) {
      functions.put(function.name().toLowerCase(Locale.ROOT), function);
    }
    functions.put("every", AggregateFunction.BOOL_AND);
    return Map.copyOf(functions);
  }

  static boolean isAggregate(Expression.Call call) {
    return BY_NAME.containsKey(call.name());
  }

  static SqlException misplaced(String clause, int position) {
    return Planning.error(
        SqlStates.GROUPING_ERROR, "aggregate functions are not allowed in " + clause, position);
  }

  /** The column that will hold the call's result. */
  Expr.Input add(AggregateCall call) {
    return results.computeIfAbsent(
        call,
        unused ->
            columns.create(name(call), call.type(), call.function() != AggregateFunction.COUNT));
  }

  private static String name(AggregateCall call) {
    String argument =
        call.arguments().isEmpty()
            ? "*"
            : call.arguments().get(0) instanceof Expr.Input column ? column.name() : "...";
    return call.function().name().toLowerCase(Locale.ROOT) + "(" + argument + ")";
  }

  List<AggregateCall> calls() {
    return List.copyOf(results.keySet());
  }

  List<Expr.Input> results() {
    return List.copyOf(results.values());
  }

  static AggregateCall bind(Expression.Call call, Binder binder) {
    AggregateFunction function = Objects.requireNonNull(BY_NAME.get(call.name()));
    List<Expr> written = call.arguments().stream().map(binder::untyped).toList();
    if (function == AggregateFunction.COUNT && written.isEmpty() && !call.star()) {
      throw Planning.error(
          SqlStates.WRONG_OBJECT_TYPE, "count(*) is the way to count rows", call.position());
    }
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : written) {
      arguments.add(fit(function, argument, binder));
    }
    if (function.resultType(arguments.stream().map(Expr::type).toList()) == null) {
      String types =
          written.stream().map(value -> value.type().toString()).collect(Collectors.joining(", "));
      throw Planning.error(
          SqlStates.UNDEFINED_FUNCTION,
          "function " + call.name() + "(" + types + ") does not exist",
          call.position());
    }
    List<Plan.Order> orders = new ArrayList<>();
    for (SortKey key : call.orderBy()) {
      Expr value = binder.value(key.value());
      if (call.distinct() && !written.contains(value) && !arguments.contains(value)) {
        throw Planning.error(
            SqlStates.INVALID_COLUMN_REFERENCE,
            "an aggregate with DISTINCT can be ordered only by its arguments",
            key.value().position());
      }
      orders.add(SortAndLimit.order(key, value, binder.settings()));
    }
    Expression filter = call.filter();
    Expr counted = filter == null ? Expr.Literal.TRUE : binder.condition(filter, "FILTER");
    return new AggregateCall(function, arguments, call.distinct(), counted, orders);
  }

  /** Reads a value that has no SQL type of its own as the type that the function takes. */
  private static Expr fit(AggregateFunction function, Expr argument, Binder binder) {
    SqlType wanted =
        switch (function) {
          case SUM, AVG -> SqlType.DECIMAL;
          case BOOL_AND, BOOL_OR -> SqlType.BOOLEAN;
          case STRING_AGG -> SqlType.VARCHAR;
          default -> null;
        };
    if (wanted == null) {
      return binder.coercions().typed(argument);
    }
    SqlType type = argument.type();
    boolean mismatched =
        binder.settings().isOn(NullSwitch.COERCE_MISMATCHED_TYPES)
            && (function == AggregateFunction.STRING_AGG
                || function.resultType(List.of(type)) == null);
    if (mismatched || Literals.isUntyped(argument) || type.equals(SqlType.VARIANT)) {
      return binder.coercions().convert(argument, wanted, Conversion.IMPLICIT);
    }
    return wanted.equals(SqlType.DECIMAL) ? binder.coercions().byValue(argument) : argument;
  }
}
