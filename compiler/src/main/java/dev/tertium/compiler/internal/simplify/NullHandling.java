package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.List;

/** Removes the handling of NULL where none can occur, as for NOT NULL columns. */
final class NullHandling {
  private NullHandling() {}

  static Expr remove(Expr node) {
    if (node instanceof Expr.IsNull test) {
      return isNull(test.operand());
    } else if (node instanceof Expr.IsTrue test) {
      return isTrue(test.operand());
    } else if (node instanceof Expr.NotDistinct same) {
      return same.left() instanceof Expr.Literal
          ? notDistinct(same.right(), same.left())
          : notDistinct(same.left(), same.right());
    } else if (node instanceof Expr.Coalesce coalesce) {
      return coalesce(coalesce);
    }
    return node;
  }

  private static Expr isNull(Expr operand) {
    if (operand instanceof Expr.Retype retype) {
      return isNull(retype.operand());
    }
    return Nodes.alwaysHasValue(operand) ? Expr.Literal.FALSE : new Expr.IsNull(operand);
  }

  private static Expr isTrue(Expr operand) {
    return Trees.canBeNull(operand) ? new Expr.IsTrue(operand) : operand;
  }

  private static Expr notDistinct(Expr left, Expr right) {
    if (Nodes.isNull(right)) {
      return isNull(left);
    }
    if (right instanceof Expr.Literal || (!Trees.canBeNull(left) && !Trees.canBeNull(right))) {
      return isTrue(ComparisonRules.compare(new Expr.Compare(Comparison.EQUAL, left, right)));
    }
    return new Expr.NotDistinct(left, right);
  }

  private static Expr coalesce(Expr.Coalesce coalesce) {
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : coalesce.operands()) {
      if (!Nodes.isNull(operand)) {
        operands.add(operand);
      }
      if (!Trees.canBeNull(operand)) {
        break;
      }
    }
    if (operands.size() < 2) {
      return operands.isEmpty() ? new Expr.Literal(coalesce.type(), null) : operands.get(0);
    }
    if (operands.size() == 2 && operands.get(1).equals(Expr.Literal.FALSE)) {
      return new Expr.IsTrue(operands.get(0));
    }
    return new Expr.Coalesce(operands, coalesce.type());
  }
}
