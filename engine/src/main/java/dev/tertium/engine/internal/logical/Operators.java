package dev.tertium.engine.internal.logical;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers questions about trees of {@link Node}s. */
public final class Operators {
  private Operators() {}

  /** The numbers of the columns that the node gives. */
  public static BitSet given(Node node) {
    return numbers(node.columns());
  }

  public static BitSet numbers(Collection<Expr.Input> columns) {
    BitSet numbers = new BitSet();
    columns.forEach(column -> numbers.set(column.index()));
    return numbers;
  }

  /** The columns of enclosing queries that the tree reads, each once. */
  public static Collection<Expr.Input> outerColumns(Node node) {
    Map<Integer, Expr.Input> outer = new LinkedHashMap<>();
    for (Node input : node.inputs()) {
      outerColumns(input).forEach(column -> outer.put(column.index(), column));
    }
    for (Expr expression : node.expressions()) {
      Trees.inputs(expression).forEach(column -> outer.put(column.index(), column));
    }
    if (!outer.isEmpty()) {
      for (Node input : node.inputs()) {
        input.columns().forEach(column -> outer.remove(column.index()));
      }
    }
    return outer.values();
  }

  /** Whether the tree reads any of these columns of an enclosing query. */
  public static boolean reads(Node node, BitSet columns) {
    return numbers(outerColumns(node)).intersects(columns);
  }

  /** Whether some row could make the tree raise an error. */
  public static boolean canFail(Node node) {
    if (node instanceof Node.Shared shared) {
      return shared.query().canFail();
    }
    return (node instanceof Node.Join join
            && join.kind() == JoinKind.SINGLE
            && !(join.right() instanceof Node.Aggregate))
        || (node instanceof Node.Apply apply && apply.answer() == Plan.Answer.SCALAR)
        || node.expressions().stream().anyMatch(Trees::canFail)
        || node.inputs().stream().anyMatch(Operators::canFail);
  }

  /** Whether a value over the node's columns can be NULL, given the conditions that rows passed. */
  public static boolean canBeNull(Node node, Expr value) {
    if (!Trees.canBeNull(value)) {
      return false;
    } else if (node instanceof Node.Project project) {
      // Only a column is followed, since an expression could double with each projection.
      return !(value instanceof Expr.Input)
          || canBeNull(
              project.input(),
              Conditions.substitute(value, project.columns(), project.expressions()));
    } else if (node instanceof Node.Filter filter
        && value instanceof Expr.Input column
        && Conditions.rejectsNulls(
            Conditions.and(filter.expressions()), numbers(List.of(column)))) {
      return false;
    }
    return !(node instanceof Node.Selection selection) || canBeNull(selection.input(), value);
  }

  public static boolean hasAtMostOneRow(Node node) {
    if (node instanceof Node.Aggregate aggregate && aggregate.keys().isEmpty()) {
      return true;
    } else if (node instanceof Node.Values values) {
      return values.rows().size() <= 1;
    } else if (node instanceof Node.Limit limit
        && Nodes.constant(limit.count()) instanceof Long count
        && count <= 1) {
      return true;
    }
    return (node instanceof Node.Selection || node instanceof Node.Project)
        && hasAtMostOneRow(node.inputs().get(0));
  }

  /** Moves to {@code pulled} the conjuncts on outer columns that could as well stand above. */
  public static Node pullUp(Node node, BitSet outerColumns, List<Expr> pulled) {
    if (node instanceof Node.Filter filter) {
      List<Expr> kept = new ArrayList<>();
      for (Expr conjunct : filter.expressions()) {
        (Conditions.reads(conjunct, outerColumns) ? pulled : kept).add(conjunct);
      }
      return Node.Filter.of(pullUp(filter.input(), outerColumns, pulled), kept);
    } else if (node instanceof Node.Join join
        && join.kind() != JoinKind.RIGHT
        && join.kind() != JoinKind.FULL
        && join.kind() != JoinKind.SINGLE) {
      Node left = pullUp(join.left(), outerColumns, pulled);
      Node right =
          join.kind() == JoinKind.INNER ? pullUp(join.right(), outerColumns, pulled) : join.right();
      return join.with(left, right, join.conjuncts());
    } else if (node instanceof Node.Extend extend && !Trees.canFail(extend.value())) {
      Node input = pullUp(extend.input(), outerColumns, pulled);
      return new Node.Extend(input, extend.column(), extend.value());
    }
    return node;
  }

  /** Whether the tree gives the same rows each time. A WITH query does, since it runs once. */
  public static boolean isDeterministic(Node node) {
    return node.expressions().stream().allMatch(Trees::isDeterministic)
        && node.inputs().stream().allMatch(Operators::isDeterministic);
  }

  /** A join, or another operator that adds columns to rows, over another first input. */
  public static Node withInput(Node node, Node input) {
    if (node instanceof Node.Extend extend) {
      return new Node.Extend(input, extend.column(), extend.value());
    } else if (node instanceof Node.Unnest unnest) {
      return new Node.Unnest(
          input, unnest.array(), unnest.outer(), unnest.element(), unnest.position());
    } else if (node instanceof Node.Apply apply) {
      return new Node.Apply(input, apply.subquery(), apply.answer(), apply.guard(), apply.column());
    } else if (node instanceof Node.Lateral lateral) {
      return new Node.Lateral(input, lateral.right(), lateral.outer(), lateral.position());
    }
    Node.Join join = (Node.Join) node;
    return join.with(input, join.right(), join.conjuncts());
  }
}
