package dev.tertium.compiler.internal.row;

import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.stream.Stream;

/**
 * How an input is read: by one step after another from an argument, until one gives null.
 *
 * @param getters the host's steps
 * @param conversions the steps from the host's value to a lane value, unboxed
 * @param present whether the conversions never give NULL, so that IS NULL can do without them
 * @param canFail whether a step can raise a {@link SqlException}
 */
record RowInput(
    int argument,
    List<MethodHandle> getters,
    List<MethodHandle> conversions,
    boolean present,
    boolean canFail) {
  /** An input whose getters give the lane value. */
  static RowInput ofLane(int argument, List<MethodHandle> getters) {
    return new RowInput(argument, getters, List.of(), true, false);
  }

  /** The class that the host's getters give. */
  Class<?> hostClass() {
    return getters.isEmpty() ? Object.class : getters.get(getters.size() - 1).type().returnType();
  }

  List<MethodHandle> steps() {
    return Stream.concat(getters.stream(), conversions.stream()).toList();
  }

  /** The same getters, with other steps after them that cannot fail or give NULL. */
  RowInput convertedBy(MethodHandle... steps) {
    return new RowInput(argument, getters, List.of(steps), true, false);
  }
}
