package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns {@code (x AND a) OR (x AND b)} into {@code x AND (a OR b)}, so that x is tested once, and
 * can serve as a join's key or an index's range.
 */
public final class CommonConjuncts {
  private CommonConjuncts() {}

  /** For a value, which would change where one part is UNKNOWN and another fails. */
  static Expr ofValue(Expr.Or or) {
    return Trees.canFail(or) || !Trees.isDeterministic(or) ? or : ofFilter(or);
  }

  /** For a filter, whose operands are simplified. A part that can fail stays in its arm. */
  public static Expr ofFilter(Expr.Or or) {
    List<Expr> arms = or.operands();
    Set<Expr> common = new LinkedHashSet<>(Trees.conjuncts(arms.get(0)));
    for (int i = 1; i < arms.size() && !common.isEmpty(); i++) {
      common.retainAll(new HashSet<>(Trees.conjuncts(arms.get(i))));
    }
    common.removeIf(part -> Trees.canFail(part) || !Trees.isDeterministic(part));
    if (common.isEmpty()) {
      return or;
    }
    List<Expr> rests = new ArrayList<>();
    for (Expr arm : arms) {
      rests.add(
          Junction.AND.of(
              Trees.conjuncts(arm).stream().filter(part -> !common.contains(part)).toList()));
    }
    List<Expr> factors = new ArrayList<>(common);
    factors.add(Junction.OR.of(rests));
    return Junction.AND.of(factors);
  }
}
