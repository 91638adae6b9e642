package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Improves the joins that ask only whether a left row has a match: semi, anti and mark. */
final class ExistenceJoins {
  /** A right side this small is not worth reducing. */
  private static final double FEW_ROWS = 8;

  private final PushDown pushDown;
  private final Columns columns;
  private final Speculation speculation;
  private final Estimates estimates;

  /** Semi joins that were moved, and whose right sides are not to be optimized again. */
  private final Set<Node> finished = Collections.newSetFromMap(new IdentityHashMap<>());

  ExistenceJoins(PushDown pushDown, Columns columns, Speculation speculation, Estimates estimates) {
    this.pushDown = pushDown;
    this.columns = columns;
    this.speculation = speculation;
    this.estimates = estimates;
  }

  /** Whether the node is the right side of a join that {@link #plan} has moved. */
  boolean isOptimized(Node node) {
    return finished.contains(node);
  }

  /** Takes a join of which only the right side is optimized. */
  Node plan(Node.Join join) {
    if (join.kind() == JoinKind.SEMI && isInner(join.left())) {
      BitSet read = Operators.numbers(Trees.inputs(Conditions.and(join.conjuncts())));
      read.and(Operators.given(join.left()));
      Node moved = read.isEmpty() ? null : below(join.left(), join, read);
      if (moved != null) {
        finished.add(join.right());
        return pushDown.optimize(moved);
      }
    }
    return extremes(join.with(pushDown.optimize(join.left()), join.right(), join.conjuncts()));
  }

  private static boolean isInner(Node node) {
    return node instanceof Node.Filter filter
        ? isInner(filter.input())
        : node instanceof Node.Join join && join.kind() == JoinKind.INNER;
  }

  /** Moves a semi join to the one input of inner joins that it reads, if it narrows that input. */
  private @Nullable Node below(Node node, Node.Join semi, BitSet read) {
    if (!isInner(node)) {
      boolean narrows = estimates.rows(semi.right()) < estimates.rows(node);
      return narrows && semi.conjuncts().stream().allMatch(speculation::mayMove)
          ? semi.with(node, semi.right(), semi.conjuncts())
          : null;
    } else if (node instanceof Node.Filter filter) {
      Node input = below(filter.input(), semi, read);
      return input == null ? null : new Node.Filter(input, filter.expressions());
    }
    Node.Join join = (Node.Join) node;
    boolean toLeft = Operators.given(join.left()).intersects(read);
    if (toLeft && Operators.given(join.right()).intersects(read)) {
      return null;
    }
    Node side = below(toLeft ? join.left() : join.right(), semi, read);
    return side == null
        ? null
        : join.with(toLeft ? side : join.left(), toLeft ? join.right() : side, join.conjuncts());
  }

  /**
   * Where one ordering is all that is tested, as in {@code x > ALL (...)}, only two right rows can
   * matter: the extreme one, and one with a NULL.
   */
  private Node extremes(Node.Join join) {
    boolean tested = join.conjuncts().isEmpty();
    if (!(Conditions.and(
                join.expressions().stream()
                    .filter(part -> !part.equals(Expr.Literal.TRUE))
                    .toList())
            instanceof Expr.Compare compare)
        || compare.operator() == Comparison.EQUAL
        || compare.operator() == Comparison.NOT_EQUAL
        || estimates.rows(join.right()) <= FEW_ROWS) {
      return join;
    }
    BitSet right = Operators.given(join.right());
    boolean flipped = Conditions.reads(compare.left(), right);
    Expr probe = flipped ? compare.right() : compare.left();
    Expr value = flipped ? compare.left() : compare.right();
    if (Conditions.reads(probe, right)
        || Conditions.reads(value, Operators.given(join.left()))
        || Types.isDocument(value.type())
        || !speculation.mayMove(value)) {
      return join;
    }
    boolean less =
        compare.operator() == Comparison.LESS || compare.operator() == Comparison.LESS_OR_EQUAL;
    AggregateFunction function = less != flipped ? AggregateFunction.MAX : AggregateFunction.MIN;
    Expr isNull = new Expr.IsNull(value);
    Expr.Input extreme = columns.create("extreme", value);
    Node rows =
        new Node.Aggregate(
            join.right(),
            List.of(columns.create("is null", isNull), extreme),
            List.of(isNull),
            List.of(new AggregateCall(function, List.of(value))));
    Expr test =
        new Expr.Compare(compare.operator(), flipped ? extreme : probe, flipped ? probe : extreme);
    return tested
        ? new Node.Join(join.kind(), join.left(), rows, List.of(), test, join.mark())
        : join.with(join.left(), rows, List.of(test));
  }
}
