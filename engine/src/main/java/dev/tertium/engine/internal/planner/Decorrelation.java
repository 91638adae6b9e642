package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a subquery into a join, by moving its conditions on the outer row up into that join. */
final class Decorrelation {
  private final Columns columns;
  private final Node outer;
  private final BitSet outerColumns;

  Decorrelation(Columns columns, Node outer) {
    this.columns = columns;
    this.outer = outer;
    this.outerColumns = Operators.given(outer);
  }

  /** An operator that has rows exactly if the given one has. */
  static Node rowsOf(Node node) {
    boolean idle =
        node instanceof Node.Project
            || node instanceof Node.Distinct
            || node instanceof Node.Sort
            || (node instanceof Node.Limit limit
                && Nodes.isNull(limit.offset())
                && Nodes.constant(limit.count()) instanceof Long count
                && count > 0);
    return idle ? rowsOf(node.inputs().get(0)) : node;
  }

  /** The outer rows with the subquery's column added, or null if that takes more than a join. */
  @Nullable Node join(Subquery subquery) {
    boolean scalar = subquery.answer() == Plan.Answer.SCALAR;
    Node node = subquery.node();
    Expr value = subquery.value();
    if (!Operators.reads(node, outerColumns)) {
      return scalar ? null : mark(subquery, node, List.of(), value);
    }
    while (!scalar && (node instanceof Node.Distinct || node instanceof Node.Sort)) {
      node = node.inputs().get(0);
    }
    if (node instanceof Node.Project project) {
      value = Conditions.substitute(value, project.columns(), project.expressions());
      node = project.input();
    }
    if (!Trees.isDeterministic(value)) {
      return null;
    } else if (node instanceof Node.Aggregate aggregate && aggregate.keys().isEmpty()) {
      return grouped(subquery, aggregate, value);
    }
    List<Expr> conjuncts = new ArrayList<>();
    Node free = Operators.pullUp(node, outerColumns, conjuncts);
    if (Operators.reads(free, outerColumns)) {
      return null;
    }
    return scalar
        ? single(subquery, free, conjuncts, value)
        : mark(subquery, free, conjuncts, value);
  }

  private Node mark(Subquery subquery, Node inner, List<Expr> conjuncts, Expr test) {
    return new Node.Join(JoinKind.MARK, outer, inner, conjuncts, test, subquery.column());
  }

  /** Without a key, running the subquery for each distinct outer row tries fewer pairs. */
  private @Nullable Node single(Subquery subquery, Node inner, List<Expr> conjuncts, Expr value) {
    BitSet innerColumns = Operators.given(inner);
    if (Conditions.reads(value, outerColumns)
        || conjuncts.stream()
            .allMatch(on -> Conditions.key(on, outerColumns, innerColumns) == null)) {
      return null;
    }
    Node values = new Node.Extend(inner, subquery.column(), value);
    return new Node.Join(JoinKind.SINGLE, outer, values, conjuncts);
  }

  /** Aggregates for all outer rows at once, grouped by what the equalities compare them with. */
  private @Nullable Node grouped(Subquery subquery, Node.Aggregate aggregate, Expr value) {
    List<Expr> conjuncts = new ArrayList<>();
    Node free = Operators.pullUp(aggregate.input(), outerColumns, conjuncts);
    BitSet innerColumns = Operators.given(free);
    List<Expr> keys = new ArrayList<>();
    List<Expr.Input> keyColumns = new ArrayList<>();
    List<Expr> on = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      Plan.Key key = Conditions.key(conjunct, outerColumns, innerColumns);
      if (key != null) {
        String name = key.right() instanceof Expr.Input input ? input.name() : "key";
        Expr.Input column = columns.create(name, key.right());
        keys.add(key.right());
        keyColumns.add(column);
        on.add(
            key.nullSafe()
                ? new Expr.NotDistinct(key.left(), column)
                : new Expr.Compare(Comparison.EQUAL, key.left(), column));
      } else if (Conditions.reads(conjunct, innerColumns)) {
        return null;
      } else {
        on.add(conjunct);
      }
    }
    List<Expr.Input> results = aggregate.columns();
    Node groups =
        new Node.Aggregate(free, Node.concat(keyColumns, results), keys, aggregate.calls());
    if (Operators.reads(groups, outerColumns)) {
      return null;
    }
    return new Node.Extend(
        new Node.Join(JoinKind.SINGLE, outer, groups, on),
        subquery.column(),
        Conditions.substitute(value, results, aggregate.resultsOrEmpty()));
  }

  /** A LATERAL subquery without its conditions on the outer columns, or null if more reads them. */
  static @Nullable Node lateral(Node subquery, BitSet outerColumns, List<Expr> conjuncts) {
    if (!(subquery instanceof Node.Project project)) {
      return null;
    }
    List<Expr> pulled = new ArrayList<>();
    Node input = Operators.pullUp(project.input(), outerColumns, pulled);
    BitSet innerColumns = Operators.given(input);
    for (Expr.Input column : Trees.inputs(Conditions.and(pulled))) {
      if (innerColumns.get(column.index())) {
        innerColumns.clear(column.index());
        project.columns().add(column);
        project.expressions().add(column);
      }
    }
    conjuncts.addAll(pulled);
    Node free = new Node.Project(input, project.columns(), project.expressions());
    return Operators.reads(free, outerColumns) ? null : free;
  }
}
