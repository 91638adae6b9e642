package dev.tertium.engine.internal.join;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The test of an IN or ANY, as the equalities between the two sides, which can be hashed, and the
 * conjuncts that are left.
 */
record SplitTest(List<Plan.Key> equalities, List<Expr> rest) {
  static SplitTest of(Expr test, int leftWidth) {
    SplitTest split = new SplitTest(new ArrayList<>(), new ArrayList<>());
    for (Expr conjunct : Trees.conjuncts(test)) {
      Plan.Key key = null;
      if (conjunct instanceof Expr.Compare compare && compare.operator() == Comparison.EQUAL) {
        key = key(compare.left(), compare.right(), leftWidth);
        key = key != null ? key : key(compare.right(), compare.left(), leftWidth);
      }
      if (key != null) {
        split.equalities.add(key);
      } else if (!Condition.isTrue(conjunct)) {
        split.rest.add(conjunct);
      }
    }
    return split;
  }

  private static Plan.@Nullable Key key(Expr left, Expr right, int leftWidth) {
    boolean apart =
        Trees.inputs(left).stream().allMatch(input -> input.index() < leftWidth)
            && Trees.inputs(right).stream().allMatch(input -> input.index() >= leftWidth);
    return apart ? new Plan.Key(left, shift(right, leftWidth), false) : null;
  }

  private static Expr shift(Expr expr, int by) {
    return expr instanceof Expr.Input input
        ? new Expr.Input(input.index() - by, input.type(), input.nullable(), input.name())
        : Trees.mapChildren(expr, child -> shift(child, by));
  }
}
