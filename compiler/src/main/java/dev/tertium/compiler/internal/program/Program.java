package dev.tertium.compiler.internal.program;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.Limits;
import org.jspecify.annotations.Nullable;

/** A typed expression and what is wanted of it. It becomes code once its parameters are bound. */
public final class Program {
  /** What a run computes. */
  enum Goal {
    FILTER,
    TRUTH,
    VALUE,
    SUM
  }

  final Goal goal;
  final Expr expr;
  final Limits limits;

  private Program(Goal goal, Expr expr, Limits limits) {
    this.goal = goal;
    this.expr = expr;
    this.limits = limits;
  }

  /** For {@link Run#select}: only the TRUE rows, under a filter's rule for errors. */
  public static Program filter(Expr expr, Limits limits) {
    return new Program(Goal.FILTER, expr, limits);
  }

  /** For {@link Run#truth}. */
  public static Program truth(Expr expr, Limits limits) {
    return new Program(Goal.TRUTH, expr, limits);
  }

  /** For {@link Run#evaluate}, {@link Run#borrow} and {@link Run#sum}. */
  public static Program value(Expr expr, Limits limits) {
    return new Program(Goal.VALUE, expr, limits);
  }

  /** As {@link #value}, where only {@link Run#sum} is likely, so other code waits to be needed. */
  public static Program sum(Expr expr, Limits limits) {
    return new Program(Goal.SUM, expr, limits);
  }

  /** Gives the parameters their lane values. */
  public BoundProgram bind(@Nullable Object[] arguments) {
    return new BoundProgram(this, arguments.clone());
  }
}
