package dev.tertium.runtime.internal.builtin;

import java.util.List;

/** The classes whose {@link SqlFunction} methods are the built-in functions. */
public final class BuiltIns {
  public static final List<Class<?>> CLASSES =
      List.of(IntegerOperators.class, DoubleOperators.class, LikeFunctions.class);

  private BuiltIns() {}
}
