package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import java.util.List;

/** Moves NOT towards the leaves, where a comparison absorbs it and a column costs nothing. */
final class NotPushDown {
  private NotPushDown() {}

  /** The simplified negation of a simplified condition. */
  static Expr negate(Expr condition) {
    if (condition instanceof Expr.Not not) {
      return not.operand();
    } else if (condition instanceof Expr.Literal literal) {
      return literal.value() instanceof Boolean truth ? Nodes.truth(!truth) : literal;
    } else if (condition instanceof Expr.Compare compare) {
      return new Expr.Compare(compare.operator().negated(), compare.left(), compare.right());
    } else if (condition instanceof Expr.And and) {
      return Junction.OR.of(negateEach(and.operands()));
    } else if (condition instanceof Expr.Or or) {
      return Junction.AND.of(negateEach(or.operands()));
    } else if (condition instanceof Expr.Let let) {
      return new Expr.Let(let.id(), let.value(), negate(let.body()));
    }
    return new Expr.Not(condition);
  }

  private static List<Expr> negateEach(List<Expr> conditions) {
    return conditions.stream().map(NotPushDown::negate).toList();
  }
}
