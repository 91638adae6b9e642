package dev.tertium.runtime.internal.kernel.call;

import static java.util.Objects.requireNonNull;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integer arithmetic on every row at once, in loops that HotSpot vectorises, where the bounds of
 * the operands prove that no valid row overflows.
 */
public final class DenseArithmetic {
  /** The operators that have such a loop. */
  public enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY
  }

  /** With fewer than one row in this many wanted, the row loop is quicker. */
  private static final int SPARSE = 8;

  /** Bounds are worked out in doubles, whose rounding this leaves room for. */
  private static final double SAFE = 0x1p62;

  private DenseArithmetic() {}

  /** The operator that {@code function} is, if it is one of the built-in integer ones. */
  public static @Nullable Operator operator(ScalarFunction function) {
    SqlType type = function.result();
    if ((!type.equals(SqlType.BIGINT) && !type.equals(SqlType.INTEGER))
        || !function.parameters().equals(List.of(type, type))) {
      return null;
    }
    return switch (function.name()) {
      case "+" -> Operator.ADD;
      case "-" -> Operator.SUBTRACT;
      case "*" -> Operator.MULTIPLY;
      default -> null;
    };
  }

  /** The magnitude up to which a result of {@code function} is sure to fit its type. */
  public static double safeMagnitude(ScalarFunction function) {
    return function.result().equals(SqlType.INTEGER) ? Integer.MAX_VALUE : SAFE;
  }

  /** Computes {@code out} and returns true, or returns false if that is unsafe or not worth it. */
  static boolean apply(
      Frame frame, Invocation call, Register left, Register right, long[] mask, Register out) {
    int rows = frame.rows();
    if (Words.count(mask, frame.words()) < rows / SPARSE) {
      return false;
    }
    double first = magnitude(left, mask);
    double second = magnitude(right, mask);
    double magnitude = call.dense == Operator.MULTIPLY ? first * second : first + second;
    if (magnitude > safeMagnitude(call.function)) {
      return false;
    }
    long[] a = left.longs(mask);
    long[] b = right.longs(mask);
    switch (requireNonNull(call.dense)) {
      case ADD -> add(a, b, out.longArray(), rows);
      case SUBTRACT -> subtract(a, b, out.longArray(), rows);
      case MULTIPLY -> multiply(a, b, out.longArray(), rows);
    }
    long bound = (long) (magnitude * (1 + 0x1p-40)) + 1;
    out.bound(-bound, bound);
    frame.used(Technique.DENSE_ARITHMETIC);
    return true;
  }

  private static double magnitude(Register register, long[] mask) {
    if (register.isBounded()) {
      return Math.max(-(double) register.min(), (double) register.max());
    }
    long[] values = register.longs(mask);
    long bits = 0;
    for (int i = 0, rows = register.rows(); i < rows; i++) {
      bits |= values[i] ^ (values[i] >> 63);
    }
    return bits + 1.0;
  }

  private static void add(long[] left, long[] right, long[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] + right[i];
    }
  }

  private static void subtract(long[] left, long[] right, long[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] - right[i];
    }
  }

  private static void multiply(long[] left, long[] right, long[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = left[i] * right[i];
    }
  }
}
