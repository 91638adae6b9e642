package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Binds {@code a + b - c ...}, which is as deep as it is long. A long chain is cut into stretches,
 * each of which hands its value to the next through a Let, so that no later stage recurses far.
 */
final class OperatorChain {
  private static final int STRETCH = 32;

  private final Binder binder;
  private final List<Expression.Binary> links = new ArrayList<>(1);
  private final List<Expr> rightOperands = new ArrayList<>(1);

  private OperatorChain(Binder binder) {
    this.binder = binder;
  }

  static Expr bind(Expression.Binary last, Binder binder) {
    return new OperatorChain(binder).endingIn(last);
  }

  private Expr endingIn(Expression.Binary last) {
    links.add(last);
    Expression start = last.left();
    Expr taken = null;
    while (start instanceof Expression.Binary link && (taken = binder.intercept(link)) == null) {
      links.add(link);
      start = link.left();
    }
    Collections.reverse(links);
    int depth = Math.min(links.size() - 1, STRETCH) + links.size() / STRETCH;
    try {
      binder.descend(depth);
      Expr first = taken != null ? taken : binder.untyped(start);
      for (Expression.Binary link : links) {
        rightOperands.add(binder.untyped(link.right()));
      }
      return apply(first, 0);
    } finally {
      binder.ascend(depth);
    }
  }

  private Expr apply(Expr first, int from) {
    int to = Math.min(from + STRETCH, links.size());
    Expr value = first;
    for (int i = from; i < to; i++) {
      // The binder has seen to the empty string in the first operand, and will in the result.
      Expr left = i == 0 ? value : binder.coercions().emptyAsNull(value);
      try {
        value = binder.calls().call(links.get(i).operator(), List.of(left, rightOperands.get(i)));
      } catch (SqlException e) {
        throw e.atPosition(links.get(i).position());
      }
    }
    return to == links.size() ? value : binder.share(value, use -> apply(use, to));
  }
}
