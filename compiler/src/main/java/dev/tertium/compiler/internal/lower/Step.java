package dev.tertium.compiler.internal.lower;

import java.util.List;

/** One statement of a generated class. Steps hold no literal, so equal steps are one shape. */
public sealed interface Step {
  /**
   * Calls a kernel. The class of each parameter tells what its operand is: the number of a plane, a
   * register or a constant, or else the value itself.
   */
  record Invoke(Kernel kernel, List<Integer> operands) implements Step {}

  /** Runs the body if the plane has any row. */
  record Guard(int plane, List<Step> body) implements Step {}
}
