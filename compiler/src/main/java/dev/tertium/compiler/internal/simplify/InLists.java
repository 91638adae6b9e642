package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns {@code x = 1 OR x = 2} into IN, and {@code x <> 1 AND x <> 2} into NOT IN. */
final class InLists {
  private InLists() {}

  static List<Expr> merge(Junction junction, List<Expr> operands) {
    Map<Expr, Integer> places = new HashMap<>();
    Map<Integer, List<Expr.In>> groups = new HashMap<>();
    List<Expr> merged = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      Expr.In test = membership(junction, operand);
      if (test == null || !Trees.isDeterministic(test.operand())) {
        merged.add(operand);
        continue;
      }
      int place = places.computeIfAbsent(test.operand(), tested -> merged.size());
      if (place == merged.size()) {
        merged.add(operand);
      }
      groups.computeIfAbsent(place, first -> new ArrayList<>()).add(test);
    }
    groups.forEach(
        (place, tests) -> {
          if (tests.size() > 1) {
            List<Expr> items = tests.stream().flatMap(test -> test.items().stream()).toList();
            Expr in = new Expr.In(tests.get(0).operand(), items);
            merged.set(place, junction == Junction.OR ? in : new Expr.Not(in));
          }
        });
    return merged;
  }

  /** The IN test that the operand is under OR, or that it denies under AND. */
  private static Expr.@Nullable In membership(Junction junction, Expr operand) {
    Comparison wanted = junction == Junction.OR ? Comparison.EQUAL : Comparison.NOT_EQUAL;
    if (operand instanceof Expr.Compare compare) {
      return compare.operator() == wanted && compare.right() instanceof Expr.Literal
          ? new Expr.In(compare.left(), List.of(compare.right()))
          : null;
    }
    if (junction == Junction.OR) {
      return operand instanceof Expr.In in ? in : null;
    }
    return operand instanceof Expr.Not not && not.operand() instanceof Expr.In in ? in : null;
  }
}
