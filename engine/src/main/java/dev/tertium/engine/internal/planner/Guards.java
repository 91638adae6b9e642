package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Finds the subqueries in an expression, each with the conditions under which a row needs it. */
final class Guards {
  private final Predicate<Expr> holdsSubquery;
  private final BiConsumer<Expr.Input, List<Expr>> found;
  private final List<Expr> guard = new ArrayList<>();

  /** The enclosing Lets, innermost first, whose values a condition may use. */
  private final Deque<Expr.Let> lets = new ArrayDeque<>();

  Guards(Predicate<Expr> holdsSubquery, BiConsumer<Expr.Input, List<Expr>> found) {
    this.holdsSubquery = holdsSubquery;
    this.found = found;
  }

  void visit(Expr expr) {
    if (!holdsSubquery.test(expr)) {
      return;
    }
    int known = guard.size();
    if (expr instanceof Expr.Input column) {
      found.accept(column, List.copyOf(guard));
    } else if (expr instanceof Expr.Case choice) {
      for (Expr.When arm : choice.arms()) {
        visit(arm.condition());
        int before = guard.size();
        assume(arm.condition());
        visit(arm.result());
        forget(before);
        assume(new Expr.Not(new Expr.IsTrue(arm.condition())));
      }
      visit(choice.otherwise());
    } else if (expr instanceof Expr.Coalesce coalesce) {
      for (Expr operand : coalesce.operands()) {
        visit(operand);
        assume(new Expr.IsNull(operand));
      }
    } else if (expr instanceof Expr.And and) {
      junction(and.operands(), Expr.Not::new);
    } else if (expr instanceof Expr.Or or) {
      junction(or.operands(), UnaryOperator.identity());
    } else if (expr instanceof Expr.Let let) {
      visit(let.value());
      lets.push(let);
      visit(let.body());
      lets.pop();
    } else {
      Trees.children(expr).forEach(this::visit);
    }
    forget(known);
  }

  /** An operand for which {@code decides} is TRUE settles the result, wherever it stands. */
  private void junction(List<Expr> operands, UnaryOperator<Expr> decides) {
    List<Expr> plainFirst = new ArrayList<>(operands);
    plainFirst.sort(Comparator.comparing(holdsSubquery::test));
    for (Expr operand : plainFirst) {
      visit(operand);
      if (!Trees.canFail(operand)) {
        assume(new Expr.Not(new Expr.IsTrue(decides.apply(operand))));
      }
    }
  }

  private void assume(Expr condition) {
    Expr closed = condition;
    for (Expr.Let let : lets) {
      closed = new Expr.Let(let.id(), let.value(), closed);
    }
    if (Trees.isDeterministic(closed)) {
      guard.add(closed);
    }
  }

  private void forget(int size) {
    guard.subList(size, guard.size()).clear();
  }
}
