package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Computes what does not depend on the row. A constant that fails stays as it is, so that it raises
 * its error only for a row that needs it.
 */
public final class ConstantFolding {
  private ConstantFolding() {}

  /** The literal that a node over literals comes to, or else the node. */
  public static Expr fold(Expr node, Limits limits) {
    if (node instanceof Expr.Parameter
        || node instanceof Expr.Local
        || node instanceof Expr.Input) {
      return node;
    }
    boolean strict =
        node instanceof Expr.Compare
            || (node instanceof Expr.Call call && !call.function().rules().calledOnNull());
    boolean constant = !(node instanceof Expr.Call call) || call.function().rules().deterministic();
    for (Expr operand : node instanceof Expr.Call call ? call.arguments() : Trees.children(node)) {
      if (strict && Nodes.isNull(operand)) {
        return new Expr.Literal(node.type(), null);
      }
      constant &= operand instanceof Expr.Literal;
    }
    if (!constant) {
      return node;
    }
    Object outcome = Evaluator.ofConstants(limits, new Object[0]).outcome(node);
    return outcome instanceof SqlException ? node : new Expr.Literal(node.type(), outcome);
  }

  /** Folds without knowing the limits, so a call that depends on them is left to the program. */
  static Expr fold(Expr node) {
    boolean limited =
        node instanceof Expr.Call call
            && dependsOnLimits(call.function())
            && call.arguments().stream().noneMatch(Nodes::isNull);
    return limited ? node : fold(node, Limits.defaults());
  }

  private static boolean dependsOnLimits(ScalarFunction function) {
    for (int i = 0; i < function.parameters().size(); i++) {
      if (Prepared.class.isAssignableFrom(function.javaParameter(i))) {
        return true;
      }
    }
    return function.takesLimits();
  }

  /** Drops the arms that no row can take. */
  static Expr pruneArms(Expr.Case choice) {
    List<Expr.When> arms = new ArrayList<>(choice.arms().size());
    Expr otherwise = choice.otherwise();
    for (Expr.When arm : choice.arms()) {
      if (arm.condition() instanceof Expr.IsTrue test) {
        arms.add(new Expr.When(test.operand(), arm.result()));
      } else if (!(arm.condition() instanceof Expr.Literal literal)) {
        arms.add(arm);
      } else if (Objects.equals(literal.value(), true)) {
        otherwise = arm.result();
        break;
      }
    }
    return arms.isEmpty() ? otherwise : new Expr.Case(arms, otherwise, choice.type());
  }
}
