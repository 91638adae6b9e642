package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a cross product out from under operators that work row by row, such as a subquery, an
 * UNNEST or a left join. In {@code a JOIN b ON b.id = (SELECT ... a.k)} the subquery moves onto
 * {@code a}, and its answer becomes the key of the join.
 */
final class Regrouping {
  /** The operators above the inner joins, lowest first. */
  private final Deque<Node> steps = new ArrayDeque<>();

  private final List<Expr> conjuncts = new ArrayList<>();

  /** The inputs of the inner joins, and then the groups of them that equalities connect. */
  private final List<Node> parts = new ArrayList<>();

  private Regrouping() {}

  /** The same rows in a better grouping, or null. {@code above} will filter them. */
  static @Nullable Node of(
      Node node, List<Expr> above, Speculation speculation, Estimates estimates) {
    return isRowByRow(node) ? new Regrouping().regroup(node, above, speculation, estimates) : null;
  }

  private static boolean isRowByRow(Node node) {
    return node instanceof Node.Join join
        ? join.kind() != JoinKind.INNER
            && join.kind() != JoinKind.RIGHT
            && join.kind() != JoinKind.FULL
        : node instanceof Node.Extend
            || node instanceof Node.Apply
            || node instanceof Node.Unnest
            || node instanceof Node.Lateral;
  }

  private @Nullable Node regroup(
      Node top, List<Expr> above, Speculation speculation, Estimates estimates) {
    Node node = top;
    for (; isRowByRow(node) || node instanceof Node.Filter; node = node.inputs().get(0)) {
      if (node instanceof Node.Filter filter) {
        conjuncts.addAll(filter.expressions());
      } else {
        steps.push(Operators.withInput(node, Node.ONE_ROW));
      }
    }
    collect(node);
    Node.concat(conjuncts, above).forEach(this::connect);
    if (parts.size() == 1
        || partsRead(Operators.outerColumns(steps.element())).size() > 1
        || !Operators.isDeterministic(top)) {
      return null;
    }
    if (steps.stream().anyMatch(Operators::canFail)
        && !speculation.take()
        && estimates.rows(Node.Filter.of(node, conjuncts)) <= Estimates.AFFORDABLE_PAIRS) {
      return null;
    }
    while (!steps.isEmpty()) {
      List<Integer> read = partsRead(Operators.outerColumns(steps.element()));
      if (read.size() > 1) {
        break;
      }
      int part = read.isEmpty() ? 0 : read.get(0);
      parts.set(part, Operators.withInput(steps.pop(), parts.get(part)));
    }
    Node rows = parts.stream().reduce(Regrouping::product).orElseThrow();
    for (Node step : steps) {
      rows = Operators.withInput(step, rows);
    }
    return Node.Filter.of(rows, conjuncts);
  }

  private void collect(Node node) {
    if (node instanceof Node.Join join && join.kind() == JoinKind.INNER) {
      conjuncts.addAll(join.conjuncts());
      join.inputs().forEach(this::collect);
    } else if (node instanceof Node.Filter filter) {
      conjuncts.addAll(filter.expressions());
      collect(filter.input());
    } else {
      parts.add(node);
    }
  }

  private void connect(Expr conjunct) {
    Plan.Key key = parts.size() == 1 ? null : Conditions.equality(conjunct);
    if (key != null) {
      List<Integer> left = partsRead(Trees.inputs(key.left()));
      List<Integer> right = partsRead(Trees.inputs(key.right()));
      if (left.size() == 1 && right.size() == 1 && !left.equals(right)) {
        int first = Math.min(left.get(0), right.get(0));
        Node second = parts.remove(Math.max(left.get(0), right.get(0)));
        parts.set(first, product(parts.get(first), second));
      }
    }
  }

  private List<Integer> partsRead(Collection<Expr.Input> columns) {
    BitSet numbers = Operators.numbers(columns);
    return IntStream.range(0, parts.size())
        .filter(part -> Operators.given(parts.get(part)).intersects(numbers))
        .boxed()
        .toList();
  }

  private static Node product(Node left, Node right) {
    return new Node.Join(JoinKind.INNER, left, right, List.of());
  }
}
