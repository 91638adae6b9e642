package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;

/** Brings comparisons into the form {@code operand op constant}, which has the fastest code. */
final class ComparisonRules {
  private ComparisonRules() {}

  static Expr compare(Expr.Compare compare) {
    boolean swap = isFixed(compare.left()) && !isFixed(compare.right());
    Comparison operator = swap ? compare.operator().mirrored() : compare.operator();
    Expr left = swap ? compare.right() : compare.left();
    Expr right = swap ? compare.left() : compare.right();
    boolean equality = operator == Comparison.EQUAL || operator == Comparison.NOT_EQUAL;
    if (equality && Nodes.constant(right) instanceof Boolean truth) {
      return truth == (operator == Comparison.EQUAL) ? left : NotPushDown.negate(left);
    }
    return new Expr.Compare(operator, left, right);
  }

  static Expr in(Expr.In in) {
    if (Nodes.isNull(in.operand()) || in.items().stream().allMatch(Nodes::isNull)) {
      return Expr.Literal.UNKNOWN;
    }
    return in.items().size() == 1
        ? compare(new Expr.Compare(Comparison.EQUAL, in.operand(), in.items().get(0)))
        : in;
  }

  private static boolean isFixed(Expr operand) {
    return operand instanceof Expr.Literal || operand instanceof Expr.Parameter;
  }
}
