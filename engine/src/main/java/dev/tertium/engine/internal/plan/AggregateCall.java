package dev.tertium.engine.internal.plan;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlType;
import java.util.List;
import java.util.Objects;

/**
 * One aggregate of a query. Its expressions are over the input of the aggregation.
 *
 * @param filter the rows that count: TRUE without a FILTER clause
 * @param orders the order in which values are taken, where the function depends on it
 */
public record AggregateCall(
    AggregateFunction function,
    List<Expr> arguments,
    boolean distinct,
    Expr filter,
    List<Plan.Order> orders) {
  public AggregateCall(AggregateFunction function, List<Expr> arguments) {
    this(function, arguments, false, Expr.Literal.TRUE, List.of());
  }

  public SqlType type() {
    return Objects.requireNonNull(function.resultType(arguments.stream().map(Expr::type).toList()));
  }
}
