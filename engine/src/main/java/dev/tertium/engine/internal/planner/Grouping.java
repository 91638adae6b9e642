package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.internal.SqlStates;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the aggregation of a query, and restates the expressions above it over its columns. */
final class Grouping {
  private final Planning planning;
  private final QueryScope scope;
  private final BitSet ungrouped;
  private final Map<Expr, Expr.Input> keys = new LinkedHashMap<>();

  /** The keys that are plain columns, by their numbers. */
  private final BitSet grouped = new BitSet();

  Grouping(Planning planning, QueryScope scope, Node input, List<Expr> keys) {
    this.planning = planning;
    this.scope = scope;
    this.ungrouped = Operators.given(input);
    keys.forEach(this::addKey);
  }

  private void addKey(Expr key) {
    Expr.Input column = Trees.inputs(key).stream().findFirst().orElse(null);
    if (column != null
        && ungrouped.get(column.index())
        && (key.equals(column) || key.equals(planning.binder().coercions().emptyAsNull(column)))) {
      if (!grouped.get(column.index())) {
        grouped.set(column.index());
        keys.put(key, key.equals(column) ? column : Conditions.nullable(column));
      }
    } else {
      keys.computeIfAbsent(
          key, unused -> planning.columns().create("key" + (keys.size() + 1), key));
    }
  }

  /** The expression over keys and aggregates. Any other column of the query is an error. */
  Expr restate(Expr expr) {
    if (expr instanceof Expr.Literal) {
      return expr;
    }
    Expr.Input key = keys.get(expr);
    if (key != null) {
      return key;
    } else if (expr instanceof Expr.Input column) {
      requireGrouped(column);
      planning.subqueries().restate(column, this::restate, this::requireGrouped);
      return column;
    } else if (expr instanceof Expr.In in) {
      return new Expr.In(restate(in.operand()), in.items());
    }
    return Trees.mapChildren(expr, this::restate);
  }

  private void requireGrouped(Expr.Input column) {
    if (!ungrouped.get(column.index()) || grouped.get(column.index())) {
      return;
    }
    if (!isDetermined(column)) {
      throw Planning.error(
          SqlStates.GROUPING_ERROR,
          "column "
              + Names.quote(column.name())
              + " must appear in the GROUP BY clause or be used in an aggregate function",
          scope.positionOf(column));
    }
    addKey(Conditions.nullable(column));
  }

  /** Whether a group has one value of the column: it is nested in a key, or beside a unique one. */
  private boolean isDetermined(Expr.Input column) {
    Columns.Origin origin = planning.columns().origin(column);
    if (origin == null) {
      return false;
    }
    for (int parent = origin.parent(); parent >= 0; parent = planning.columns().parent(parent)) {
      if (grouped.get(parent)) {
        return true;
      }
    }
    Node.Scan scan = origin.scan();
    if (scan == null) {
      return false;
    }
    Set<ColumnPath> present = new HashSet<>();
    for (int i = 0; i < scan.paths().size(); i++) {
      if (grouped.get(scan.columns().get(i).index()) && !scan.columns().get(i).nullable()) {
        present.add(scan.paths().get(i));
      }
    }
    return scan.table().rules().indexes().stream()
        .filter(Index::isUnique)
        .anyMatch(
            index -> index.keys().stream().allMatch(key -> present.contains(key.value().column())));
  }

  /** Call it after everything above has been restated, which can add keys. */
  Node aggregate(Node input) {
    List<Expr.Input> columns =
        Node.concat(List.copyOf(keys.values()), scope.aggregates().results());
    List<Expr> values = List.copyOf(keys.keySet());
    List<AggregateCall> calls = scope.aggregates().calls();
    List<Expr> evaluated = new Node.Aggregate(input, columns, values, calls).expressions();
    return new Node.Aggregate(
        planning.subqueries().attach(input, evaluated), columns, values, calls);
  }
}
