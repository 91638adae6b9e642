package dev.tertium.runtime.internal.builtin;

import java.util.List;

/** The classes whose {@link SqlFunction} methods are the built-in functions. */
public final class BuiltIns {
  public static final List<Class<?>> CLASSES =
      List.of(
          IntegerOperators.class,
          DoubleOperators.class,
          DecimalOperators.class,
          DecimalCasts.class,
          ExactMathFunctions.class,
          DoubleMathFunctions.class,
          TextCasts.class,
          SubstringFunctions.class,
          StringFunctions.class,
          LikeFunctions.class);

  private BuiltIns() {}
}
