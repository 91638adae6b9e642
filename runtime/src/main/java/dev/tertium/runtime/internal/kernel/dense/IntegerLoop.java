package dev.tertium.runtime.internal.kernel.dense;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Unscaled;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.runtime.internal.time.Days;
import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * Integer arithmetic without overflow checks.
 *
 * @param safeMagnitude the size up to which a result is sure to fit its type
 */
public record IntegerLoop(Operator operator, double safeMagnitude) implements DenseLoop {
  /** The cast of an integer to DOUBLE. */
  public static final DenseLoop TO_DOUBLE = IntegerLoop::toDoubles;

  /** The operators that have such a loop. */
  public enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    AND,
    NEGATE,
    ABS
  }

  static @Nullable DenseLoop of(ScalarFunction function) {
    if (function.result().equals(SqlType.DOUBLE)) {
      return TO_DOUBLE;
    }
    Operator operator =
        switch (function.name() + function.parameters().size()) {
          case "+2" -> Operator.ADD;
          case "-2" -> Operator.SUBTRACT;
          case "*2" -> Operator.MULTIPLY;
          case "/2" -> Operator.DIVIDE;
          case "%2", "mod2" -> Operator.REMAINDER;
          case "&2" -> Operator.AND;
          case "-1" -> Operator.NEGATE;
          case "abs1" -> Operator.ABS;
          default -> null;
        };
    double safe =
        switch (function.result().kind()) {
          case INTEGER -> Integer.MAX_VALUE;
          case DATE -> Days.JULIAN_EPOCH;
          default -> Unscaled.SAFE;
        };
    return operator == null ? null : new IntegerLoop(operator, safe);
  }

  @Override
  public boolean apply(Frame frame, Arguments arguments, long[] mask, Register out) {
    Register left = arguments.get(0);
    boolean unary = operator == Operator.NEGATE || operator == Operator.ABS;
    Register right = unary ? left : arguments.get(1);
    double first = left.bounds().magnitude(mask);
    double second = unary ? 0 : right.bounds().magnitude(mask);
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    long divisor = divides && right.form() == Register.Form.CONSTANT ? right.bounds().min() : 0;
    double magnitude =
        switch (operator) {
          case MULTIPLY -> first * second;
          case DIVIDE -> first;
          case REMAINDER -> second;
          case ADD, SUBTRACT, AND, NEGATE, ABS -> first + second;
        };
    if (magnitude > safeMagnitude
        || (divides && (divisor <= 0 || Math.max(first, second) > Integer.MAX_VALUE))) {
      return false;
    }
    long[] values = left.longs(mask);
    if (divides) {
      divide(values, divisor, out.longArray(), frame.rows());
    } else {
      combine(operator, values, right.longs(mask), out.longArray(), frame.rows());
    }
    out.bounds().bound(magnitude);
    frame.used(Technique.DENSE_ARITHMETIC);
    return true;
  }

  /** Multiplies by a reciprocal, as Granlund and Montgomery do for signed 32-bit integers. */
  private void divide(long[] values, long divisor, long[] out, int rows) {
    int shift = Integer.SIZE - 1 + Long.SIZE - Long.numberOfLeadingZeros(divisor - 1);
    long reciprocal = (1L << shift) / divisor + 1;
    for (int i = 0; i < rows; i++) {
      out[i] = ((values[i] * reciprocal) >> shift) - (values[i] >> 63);
    }
    if (operator == Operator.REMAINDER) {
      remainders(values, divisor, out, rows);
    }
  }

  private static void remainders(long[] values, long divisor, long[] quotients, int rows) {
    for (int i = 0; i < rows; i++) {
      quotients[i] = values[i] - quotients[i] * divisor;
    }
  }

  /** Each loop is a method, so that HotSpot's profile of one does not make another look cold. */
  static void combine(Operator operator, long[] left, long[] right, long[] out, int rows) {
    switch (operator) {
      case ADD -> add(left, right, out, rows);
      case SUBTRACT -> subtract(left, right, out, rows);
      case MULTIPLY -> multiply(left, right, out, rows);
      case AND -> Words.and(left, right, out, rows);
      case NEGATE -> negate(left, -1L, out, rows);
      case ABS -> negate(left, 0L, out, rows);
      case DIVIDE, REMAINDER -> throw new IllegalArgumentException(operator + " needs a constant");
    }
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

  /** Negates the negative values, and the others too if {@code always} is all ones. */
  private static void negate(long[] values, long always, long[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      long flip = (values[i] >> 63) | always;
      out[i] = (values[i] ^ flip) - flip;
    }
  }

  private static boolean toDoubles(Frame frame, Arguments arguments, long[] mask, Register out) {
    toDoubles(arguments.get(0).longs(mask), out.doubleArray(), frame.rows());
    out.bounds().castFrom(arguments.get(0));
    return true;
  }

  static void toDoubles(long[] values, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = (double) values[i];
    }
  }
}
