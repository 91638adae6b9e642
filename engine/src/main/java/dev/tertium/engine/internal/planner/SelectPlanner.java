package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.SortKey;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plans one SELECT, with the ORDER BY and LIMIT that follow it. */
final class SelectPlanner {
  private final Planning planning;
  private final Query.Select select;
  private final QueryScope scope;
  private Node node;

  SelectPlanner(Planning planning, Query.Select select, Surroundings around) {
    FromPlanner.From from = new FromPlanner(planning, around).plan(select.from());
    this.planning = planning;
    this.select = select;
    this.scope = new QueryScope(planning, from.namespace(), around);
    this.node = from.node();
  }

  Rows plan(Query.@Nullable Ordered ordered) {
    SelectList outputs = SelectList.bind(select.items(), scope, planning.columns());
    Expression where = select.where();
    if (where != null) {
      node = planning.subqueries().filter(node, scope.condition(where, "WHERE"));
    }
    List<Expr> keys = select.groupBy().stream().map(key -> groupKey(key, outputs)).toList();
    Expression written = select.having();
    Expr having = written == null ? null : scope.withAggregates().condition(written, "HAVING");
    SortAndLimit tail =
        ordered == null ? SortAndLimit.NONE : SortAndLimit.bind(planning, ordered, outputs, scope);
    if (select.distinct() && ordered != null) {
      requireSelected(tail.keys(), ordered.orderBy(), outputs);
    }
    List<Expr> distinctOn = distinctOn(outputs, tail.keys());
    if (keys.isEmpty() && having == null && scope.aggregates().calls().isEmpty()) {
      return finish(outputs, outputs.values(), distinctOn, tail, true);
    }
    Grouping grouping = new Grouping(planning, scope, node, keys);
    List<Expr> values = outputs.values().stream().map(grouping::restate).toList();
    Expr kept = having == null ? Expr.Literal.TRUE : grouping.restate(having);
    SortAndLimit groupedTail = tail.withKeys(grouping::restate);
    List<Expr> groupedOn = distinctOn.stream().map(grouping::restate).toList();
    node = planning.subqueries().filter(grouping.aggregate(node), kept);
    return finish(outputs, values, groupedOn, groupedTail, false);
  }

  private List<Expr> distinctOn(SelectList outputs, List<Expr> sortKeys) {
    Set<Expr> keys = new LinkedHashSet<>();
    for (Expression key : select.distinctOn()) {
      Expr output = outputs.find(key, "DISTINCT ON");
      keys.add(output != null ? output : scope.withAggregates().value(key));
    }
    if (!sortKeys.stream().distinct().limit(keys.size()).allMatch(keys::contains)) {
      throw Planning.error(
          SqlStates.INVALID_COLUMN_REFERENCE,
          "ORDER BY must start with the expressions of DISTINCT ON",
          select.distinctOn().get(0).position());
    }
    return List.copyOf(keys);
  }

  /** Here a column of the FROM clause hides an output of the same name, unlike in ORDER BY. */
  private Expr groupKey(Expression key, SelectList outputs) {
    boolean isColumn =
        key instanceof Expression.Reference reference
            && Namespace.find(scope.namespace().slots(), reference.parts().get(0)) != null;
    Expr output = isColumn ? null : outputs.find(key, "GROUP BY");
    if (output == null) {
      return scope.clause("GROUP BY").value(key);
    }
    if (Conditions.reads(output, Operators.numbers(scope.aggregates().results()))) {
      throw Aggregates.misplaced("GROUP BY", key.position());
    }
    return output;
  }

  private static void requireSelected(List<Expr> keys, List<SortKey> written, SelectList outputs) {
    for (int i = 0; i < keys.size(); i++) {
      if (!outputs.values().contains(keys.get(i))) {
        throw Planning.error(
            SqlStates.INVALID_COLUMN_REFERENCE,
            "for SELECT DISTINCT, ORDER BY expressions must appear in the select list",
            written.get(i).value().position());
      }
    }
  }

  /** Where it can, computes the outputs last, and so only for the rows that the limit keeps. */
  private Rows finish(
      SelectList outputs,
      List<Expr> values,
      List<Expr> distinctOn,
      SortAndLimit tail,
      boolean ungrouped) {
    Subqueries subqueries = planning.subqueries();
    Columns columns = planning.columns();
    if (!select.distinct()
        && distinctOn.isEmpty()
        && tail.keys().stream().allMatch(Trees::isDeterministic)) {
      Node input = subqueries.attach(node, tail.keys());
      boolean waits = values.stream().anyMatch(subqueries::isWaitedFor);
      if (!waits || tail.limits()) {
        input = tail.over(input);
      }
      if (waits) {
        // The join of a subquery may change the order of the rows.
        input = tail.sort(subqueries.attach(input, values));
      }
      Node.Project project = columns.project(input, outputs.names(), values, ungrouped);
      return outputs.rows(project, project);
    }
    List<Expr> computed = new ArrayList<>(values);
    List<String> names = new ArrayList<>(outputs.names());
    for (Expr key : Node.concat(tail.keys(), distinctOn)) {
      if (!computed.contains(key)) {
        computed.add(key);
        names.add("key");
      }
    }
    Node.Project project =
        columns.project(subqueries.attach(node, computed), names, computed, false);
    Function<Expr, Expr.Input> column = key -> project.columns().get(computed.indexOf(key));
    Node sorted =
        tail.withKeys(column::apply).sort(select.distinct() ? new Node.Distinct(project) : project);
    Node first =
        distinctOn.isEmpty()
            ? sorted
            : new Node.FirstRows(sorted, distinctOn.stream().map(column).toList(), 0, 1);
    return outputs.rows(tail.limit(first), project);
  }
}
