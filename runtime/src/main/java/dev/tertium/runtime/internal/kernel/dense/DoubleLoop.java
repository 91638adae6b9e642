package dev.tertium.runtime.internal.kernel.dense;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.runtime.internal.kernel.compare.KeySet;
import dev.tertium.runtime.internal.kernel.compare.KeyTests;
import org.jspecify.annotations.Nullable;

/** DOUBLE arithmetic on operands whose exponents rule out overflow and underflow. */
public enum DoubleLoop implements DenseLoop {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE;

  private static final int SAFE_EXPONENT = 1000;

  /** A difference that is not zero is at least the last digit of an operand. */
  private static final int SIGNIFICAND_BITS = 53;

  private static final KeySet ZERO = KeySet.range(0, 0);

  static @Nullable DenseLoop of(ScalarFunction function) {
    return switch (function.name() + function.parameters().size()) {
      case "+2" -> ADD;
      case "-2" -> SUBTRACT;
      case "*2" -> MULTIPLY;
      case "/2" -> DIVIDE;
      default -> null;
    };
  }

  @Override
  public boolean apply(Frame frame, Arguments arguments, long[] mask, Register out) {
    Register left = arguments.get(0);
    Register right = arguments.get(1);
    int first = left.bounds().exponent(mask);
    int second = right.bounds().exponent(mask);
    int exponent =
        this == ADD || this == SUBTRACT
            ? Math.max(first, second) + SIGNIFICAND_BITS
            : first + second;
    if (exponent > SAFE_EXPONENT) {
      return false;
    }
    double[] a = left.doubles(mask);
    double[] b = right.doubles(mask);
    switch (this) {
      case ADD -> add(a, b, out.doubleArray(), frame.rows());
      case SUBTRACT -> subtract(a, b, out.doubleArray(), frame.rows());
      case MULTIPLY -> multiply(a, b, out.doubleArray(), frame.rows());
      case DIVIDE -> divide(a, b, out.doubleArray(), frame.rows());
    }
    out.bounds().boundExponent(exponent);
    frame.used(Technique.DENSE_DOUBLES);
    if (this != DIVIDE) {
      return true;
    }
    // The row loop fails the rows that divide by zero.
    KeyTests.select(frame, right.bounds().zeros(), ZERO, false, mask, mask);
    return !Words.any(mask, frame.words());
  }

  private static void add(double[] left, double[] right, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] + right[i];
    }
  }

  private static void subtract(double[] left, double[] right, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] - right[i];
    }
  }

  private static void multiply(double[] left, double[] right, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] * right[i];
    }
  }

  private static void divide(double[] left, double[] right, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] / right[i];
    }
  }
}
