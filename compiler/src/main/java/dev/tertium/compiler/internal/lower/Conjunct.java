package dev.tertium.compiler.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.internal.Lane;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An operand of AND, which may be negated, because OR is lowered as NOT of AND of NOTs.
 *
 * @param range if present, the condition is that {@code expr}, a number, lies in this range
 */
record Conjunct(Expr expr, boolean negated, @Nullable KeyRange range) {
  /** The operands, cheapest first, with two bounds on one column made into one range. */
  static List<Conjunct> of(List<Expr> operands, boolean negated) {
    List<Conjunct> conjuncts = new ArrayList<>();
    Map<Expr, Integer> ranged = new HashMap<>();
    for (Expr operand : operands) {
      Expr.Compare bound = asBound(operand, negated);
      if (bound == null) {
        conjuncts.add(new Conjunct(operand, negated, null));
        continue;
      }
      KeyRange range =
          KeyRange.of(bound.operator(), requireNonNull(Folding.constant(bound.right())));
      Integer earlier = ranged.putIfAbsent(bound.left(), conjuncts.size());
      if (earlier == null) {
        conjuncts.add(new Conjunct(bound.left(), false, range));
      } else {
        KeyRange both = range.intersect(requireNonNull(conjuncts.get(earlier).range()));
        conjuncts.set(earlier, new Conjunct(bound.left(), false, both));
      }
    }
    Map<Integer, List<Conjunct>> byCost = new TreeMap<>();
    for (Conjunct conjunct : conjuncts) {
      byCost.computeIfAbsent(cost(conjunct.expr()), cost -> new ArrayList<>()).add(conjunct);
    }
    conjuncts.clear();
    byCost.values().forEach(conjuncts::addAll);
    return conjuncts;
  }

  /** The operand as a comparison that holds a column of numbers to a range. */
  private static Expr.@Nullable Compare asBound(Expr operand, boolean negated) {
    if (!(operand instanceof Expr.Compare written)) {
      return null;
    }
    Expr.Compare compare = Predicates.constantLast(written);
    Comparison operator = negated ? compare.operator().negated() : compare.operator();
    Object constant = Folding.constant(compare.right());
    Expr column = Predicates.withoutRetype(compare.left());
    return (constant instanceof Long || constant instanceof Double)
            && operator != Comparison.NOT_EQUAL
            && (column instanceof Expr.Input || column instanceof Expr.Local)
        ? new Expr.Compare(operator, column, compare.right())
        : null;
  }

  /**
   * Tests of numbers against constants come first, then those of text, then comparisons of two
   * values, then LIKE, arithmetic and other calls.
   */
  private static int cost(Expr expr) {
    int cost = 0;
    if (expr instanceof Expr.Call call) {
      cost = call.function().name().equals("like") ? 3 : Lane.of(call.type()) == Lane.LONG ? 4 : 5;
    } else if (expr instanceof Expr.Input input) {
      cost = Lane.of(input.type()) == Lane.OBJECT ? 1 : 0;
    } else if (expr instanceof Expr.Compare compare) {
      cost = Predicates.constantLast(compare).right() instanceof Expr.Literal ? 0 : 2;
    }
    for (Expr child : expr instanceof Expr.In in ? List.of(in.operand()) : Trees.children(expr)) {
      cost = Math.max(cost, cost(child));
    }
    return cost;
  }
}
