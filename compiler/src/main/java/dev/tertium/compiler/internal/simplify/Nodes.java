package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** Small constructors and tests that the binder and the rules share. */
public final class Nodes {
  private Nodes() {}

  /** The same lane value under {@code type}, in as few nodes as can be. */
  public static Expr retype(Expr expr, SqlType type) {
    if (expr.type().equals(type)) {
      return expr;
    } else if (expr instanceof Expr.Literal literal) {
      return new Expr.Literal(type, literal.value());
    } else if (expr instanceof Expr.Retype retype) {
      return retype(retype.operand(), type);
    }
    return new Expr.Retype(expr, type);
  }

  /** Whether using the expression twice costs no more than using it once. */
  public static boolean isFree(Expr expr) {
    return expr instanceof Expr.Input
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Parameter
        || (expr instanceof Expr.Retype retype && isFree(retype.operand()));
  }

  public static boolean isNull(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.value() == null;
  }

  /** The lane value of a literal, or null for NULL and for anything but a literal. */
  public static @Nullable Object constant(Expr expr) {
    return expr instanceof Expr.Literal literal ? literal.value() : null;
  }

  public static Expr.Literal truth(boolean value) {
    return value ? Expr.Literal.TRUE : Expr.Literal.FALSE;
  }

  /** Whether every row gives a value: no NULL and no failure. */
  static boolean alwaysHasValue(Expr expr) {
    return !Trees.canBeNull(expr) && !Trees.canFail(expr);
  }
}
