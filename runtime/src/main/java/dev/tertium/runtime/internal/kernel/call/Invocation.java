package dev.tertium.runtime.internal.kernel.call;

import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.dense.DenseLoop;
import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** A call in a program: the function, its loop, and the registers that hold its arguments. */
public final class Invocation {
  final ScalarFunction function;
  final SqlType type;
  final RowLoop loop;
  final int[] registers;
  final @Nullable DenseLoop dense;

  /** The one argument that is not a literal, if results can be kept for a dictionary, or -1. */
  final int variable;

  public Invocation(
      ScalarFunction function, SqlType type, RowLoop loop, int[] registers, int variable) {
    this.function = function;
    this.type = type;
    this.loop = loop;
    this.registers = registers.clone();
    this.dense = DenseLoop.of(function);
    ScalarFunction.Rules rules = function.rules();
    this.variable = rules.deterministic() && !rules.calledOnNull() ? variable : -1;
  }

  @Override
  public String toString() {
    return function.toString();
  }
}
