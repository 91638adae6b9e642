package dev.tertium.engine.internal.logical;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Weakens a conjunct that can fail into one that cannot, and so may be tested early. */
public final class Forgiving {
  private Forgiving() {}

  /**
   * A condition that is TRUE wherever the conjunct is TRUE or fails, or null if none is known. A
   * failure becomes NULL in it, so no part that can fail may stand where NULL is told from values.
   */
  public static @Nullable Expr of(Expr conjunct) {
    if (!Trees.isDeterministic(conjunct) || Trees.contains(conjunct, Forgiving::hidesFailure)) {
      return null;
    }
    List<Expr> tests = new ArrayList<>();
    for (Expr.Input column : Trees.inputs(conjunct)) {
      if (Conditions.rejectsNulls(conjunct, Operators.numbers(List.of(column)))) {
        tests.add(new Expr.Not(new Expr.IsNull(column)));
      }
    }
    tests.add(new Expr.Not(new Expr.IsTrue(new Expr.Not(nullOnFailure(conjunct)))));
    return Conditions.and(tests);
  }

  private static boolean hidesFailure(Expr part) {
    boolean passesNullOn =
        Conditions.isStrict(part)
            || part instanceof Expr.In
            || part instanceof Expr.And
            || part instanceof Expr.Or;
    return !passesNullOn && Trees.canFail(part);
  }

  private static Expr nullOnFailure(Expr expr) {
    Expr mapped = Trees.mapChildren(expr, Forgiving::nullOnFailure);
    return mapped instanceof Expr.Call call && call.function().rules().canFail()
        ? new Expr.Call(call.function().orNull(), call.arguments(), call.type())
        : mapped;
  }
}
