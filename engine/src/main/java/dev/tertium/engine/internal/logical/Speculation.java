package dev.tertium.engine.internal.logical;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;

/**
 * Decides whether a plan may evaluate something that can fail on more rows than need it.
 *
 * <p>A row may raise an error only if its result depends on the part that failed. Taken literally,
 * that would keep every sum, which can overflow, above the joins and out of the hash keys. So a
 * statement is first planned as if nothing failed. If that plan took such a liberty and does fail,
 * the statement is planned again without any, and the second outcome stands.
 */
public final class Speculation {
  private final boolean allowed;
  private boolean used;

  public Speculation(boolean allowed) {
    this.allowed = allowed;
  }

  /** Asks for the liberty. Call it only when about to use it. */
  public boolean take() {
    used |= allowed;
    return allowed;
  }

  /** Whether a condition may be evaluated earlier than it was written. */
  public boolean mayMove(Expr condition) {
    return Trees.isDeterministic(condition) && (!Trees.canFail(condition) || take());
  }

  public boolean wasUsed() {
    return used;
  }
}
