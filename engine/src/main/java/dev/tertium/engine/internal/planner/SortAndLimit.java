package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.SortKey;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bound ORDER BY, LIMIT and OFFSET of a query. A bound of NULL is none. */
record SortAndLimit(List<Plan.Order> orders, Expr count, Expr offset) {
  private static final Expr NO_BOUND = Literals.nullOf(SqlType.BIGINT);
  static final SortAndLimit NONE = new SortAndLimit(List.of(), NO_BOUND, NO_BOUND);

  static SortAndLimit bind(
      Planning planning, Query.Ordered query, SelectList outputs, QueryScope scope) {
    List<Plan.Order> orders = new ArrayList<>();
    for (SortKey key : query.orderBy()) {
      Expr output = outputs.find(key.value(), "ORDER BY");
      Binder binder = scope.withAggregates();
      orders.add(
          order(key, output != null ? output : binder.value(key.value()), binder.settings()));
    }
    return new SortAndLimit(
        orders,
        bound(planning, query.limit(), "LIMIT", scope),
        bound(planning, query.offset(), "OFFSET", scope));
  }

  static Plan.Order order(SortKey key, Expr value, Settings settings) {
    boolean usual = key.descending() != settings.isOn(NullSwitch.NULLS_SORT_LOW);
    return new Plan.Order(
        value, key.descending(), Objects.requireNonNullElse(key.nullsFirst(), usual));
  }

  private static Expr bound(
      Planning planning, @Nullable Expression written, String clause, QueryScope scope) {
    if (written == null) {
      return NO_BOUND;
    }
    int references = scope.references();
    Binder binder = scope.clause(clause);
    Expr value = binder.untyped(written);
    int position = written.position();
    if (scope.references() != references) {
      throw Planning.error(
          SqlStates.INVALID_COLUMN_REFERENCE, clause + " must not read a column", position);
    }
    Expr bound =
        Planning.at(
            position,
            () -> binder.coercions().convert(value, SqlType.BIGINT, Conversion.ASSIGNMENT));
    return Simplifier.normalize(planning.subqueries().runFirst(bound, clause, position));
  }

  List<Expr> keys() {
    return orders.stream().map(Plan.Order::key).toList();
  }

  SortAndLimit withKeys(UnaryOperator<Expr> change) {
    List<Plan.Order> changed = new ArrayList<>();
    for (Plan.Order order : orders) {
      changed.add(
          new Plan.Order(change.apply(order.key()), order.descending(), order.nullsFirst()));
    }
    return new SortAndLimit(changed, count, offset);
  }

  boolean limits() {
    return !Nodes.isNull(count) || !Nodes.isNull(offset);
  }

  Node sort(Node input) {
    return orders.isEmpty() ? input : new Node.Sort(input, orders);
  }

  Node limit(Node input) {
    return limits() ? new Node.Limit(input, count, offset) : input;
  }

  Node over(Node input) {
    return limit(sort(input));
  }
}
