package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import java.util.ArrayList;
import java.util.List;

/** AND and OR, whose rules mirror each other. */
enum Junction {
  AND,
  OR;

  /** The simplest junction of simplified operands. */
  Expr of(List<Expr> operands) {
    List<Expr> flat = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      if (operand instanceof Expr.And and && this == AND) {
        flat.addAll(and.operands());
      } else if (operand instanceof Expr.Or or && this == OR) {
        flat.addAll(or.operands());
      } else {
        flat.add(operand);
      }
    }
    List<Expr> kept = new ArrayList<>(flat.size());
    boolean unknown = false;
    for (Expr operand : RangeMerging.merge(this, InLists.merge(this, flat))) {
      if (!(operand instanceof Expr.Literal literal)) {
        kept.add(operand);
      } else if (literal.value() == null) {
        unknown = true;
      } else if (literal.equals(decisive())) {
        return literal;
      }
    }
    if (unknown) {
      kept.add(Expr.Literal.UNKNOWN);
    }
    if (kept.size() < 2) {
      return kept.isEmpty() ? Nodes.truth(this == AND) : kept.get(0);
    }
    return this == AND ? new Expr.And(kept) : CommonConjuncts.ofValue(new Expr.Or(kept));
  }

  /** The operand that settles the result whatever the others are. */
  Expr.Literal decisive() {
    return Nodes.truth(this == OR);
  }
}
