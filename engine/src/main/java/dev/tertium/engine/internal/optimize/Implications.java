package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Conditions that follow from others, and can narrow a join's input where those cannot. */
final class Implications {
  private Implications() {}

  /** From {@code a = 5} among the known and {@code a = b} among the links follows {@code b = 5}. */
  static List<Expr> constantTests(List<Expr> known, List<Expr> links) {
    Map<Integer, Expr> constants = new HashMap<>();
    for (Expr conjunct : known) {
      if (conjunct instanceof Expr.Compare compare
          && compare.operator() == Comparison.EQUAL
          && compare.left() instanceof Expr.Input column
          && (compare.right() instanceof Expr.Literal
              || compare.right() instanceof Expr.Parameter)) {
        constants.put(column.index(), compare.right());
      }
    }
    List<Expr> tests = new ArrayList<>();
    for (int before = -1; !constants.isEmpty() && before < tests.size(); ) {
      before = tests.size();
      for (Expr link : links) {
        if (link instanceof Expr.Compare compare
            && compare.operator() == Comparison.EQUAL
            && compare.left() instanceof Expr.Input left
            && compare.right() instanceof Expr.Input right) {
          copy(left, right, constants, tests);
          copy(right, left, constants, tests);
        }
      }
    }
    return tests;
  }

  private static void copy(
      Expr.Input from, Expr.Input to, Map<Integer, Expr> constants, List<Expr> tests) {
    Expr constant = constants.get(from.index());
    if (constant != null && constants.putIfAbsent(to.index(), constant) == null) {
      tests.add(new Expr.Compare(Comparison.EQUAL, to, constant));
    }
  }

  /**
   * From {@code (a AND x) OR (b AND y)} follows {@code a OR b}, where those are the wanted parts.
   */
  static List<Expr> ofEveryArm(Expr.Or or, Predicate<Expr> wanted) {
    List<Expr> arms = new ArrayList<>();
    for (Expr arm : or.operands()) {
      List<Expr> parts =
          Trees.conjuncts(arm).stream()
              .filter(
                  part -> wanted.test(part) && !Trees.canFail(part) && Trees.isDeterministic(part))
              .toList();
      if (parts.isEmpty()) {
        return List.of();
      }
      arms.add(Conditions.and(parts));
    }
    return Conditions.split(new Expr.Or(arms));
  }
}
