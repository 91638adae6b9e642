package dev.tertium.runtime.internal.kernel.dense;

import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Unscaled;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.storage.Limit;
import dev.tertium.storage.internal.Lane;
import org.jspecify.annotations.Nullable;

/**
 * DECIMAL arithmetic whose type is too wide for a long, as in {@code bigint * 0.9}, done on longs
 * all the same where the values' bounds allow.
 */
final class DecimalLoops {
  /** Digits that the limit must allow, so that no result here can be past it. */
  private static final int MOST_DIGITS = Lane.SHORT_DECIMAL_DIGITS + 1;

  private DecimalLoops() {}

  static @Nullable DenseLoop of(ScalarFunction function) {
    return switch (function.toString()) {
      case "$cast(INTEGER): DECIMAL", "$cast(BIGINT): DECIMAL" ->
          (frame, arguments, mask, out) -> widen(frame, arguments.get(0), 0, mask, out);
      case "$long_decimal(BIGINT, INTEGER): DECIMAL" ->
          (frame, arguments, mask, out) ->
              widen(frame, arguments.get(0), scale(arguments), mask, out);
      case "$cast(DECIMAL): DOUBLE" ->
          (frame, arguments, mask, out) ->
              arguments.get(0).form() == Register.Form.SCALED
                  && toDoubles(frame, arguments.get(0), arguments.get(0).scale(), mask, out);
      case "$short_to_double(BIGINT, INTEGER): DOUBLE" ->
          (frame, arguments, mask, out) ->
              toDoubles(frame, arguments.get(0), scale(arguments), mask, out);
      case "+(DECIMAL, DECIMAL): DECIMAL" ->
          (frame, arguments, mask, out) -> combine(frame, IntegerLoop.Operator.ADD, arguments, out);
      case "-(DECIMAL, DECIMAL): DECIMAL" ->
          (frame, arguments, mask, out) ->
              combine(frame, IntegerLoop.Operator.SUBTRACT, arguments, out);
      case "*(DECIMAL, DECIMAL): DECIMAL" ->
          (frame, arguments, mask, out) ->
              combine(frame, IntegerLoop.Operator.MULTIPLY, arguments, out);
      case "/(DECIMAL, DECIMAL): DECIMAL" -> new DecimalDivision();
      default -> null;
    };
  }

  /** The binder passes the scale of a short DECIMAL as a constant. */
  private static int scale(Arguments arguments) {
    return ((Long) arguments.get(1).objectAt(0)).intValue();
  }

  private static boolean widen(
      Frame frame, Register unscaled, int scale, long[] mask, Register out) {
    double magnitude = unscaled.bounds().magnitude(mask);
    if (magnitude > Unscaled.SAFE) {
      return false;
    }
    System.arraycopy(unscaled.longs(mask), 0, out.holdScaled(scale, magnitude), 0, frame.rows());
    return true;
  }

  /** Below 2^53 both operands of the division are exact, so it rounds only once. */
  private static boolean toDoubles(
      Frame frame, Register unscaled, int scale, long[] mask, Register out) {
    if (unscaled.bounds().magnitude(mask) >= 0x1p53) {
      return false;
    }
    double[] values = out.doubleArray();
    IntegerLoop.toDoubles(unscaled.longs(mask), values, frame.rows());
    double unit = Math.pow(10, scale);
    for (int i = 0, rows = frame.rows(); i < rows; i++) {
      values[i] /= unit;
    }
    out.bounds().boundExponent(Long.SIZE);
    return true;
  }

  private static boolean combine(
      Frame frame, IntegerLoop.Operator operator, Arguments arguments, Register out) {
    Register left = arguments.get(0);
    Register right = arguments.get(1);
    boolean product = operator == IntegerLoop.Operator.MULTIPLY;
    int leftScale = product ? Unscaled.scale(left) : Unscaled.commonScale(left, right);
    int rightScale = product ? Unscaled.scale(right) : leftScale;
    if (leftScale < 0 || rightScale < 0 || frame.limits().get(Limit.DECIMAL_DIGITS) < MOST_DIGITS) {
      return false;
    }
    double first = Unscaled.magnitude(left, leftScale);
    double second = Unscaled.magnitude(right, rightScale);
    double magnitude = product ? first * second : first + second;
    int scale = product ? leftScale + rightScale : leftScale;
    if (magnitude > Unscaled.SAFE || scale > Lane.SHORT_DECIMAL_DIGITS) {
      return false;
    }
    IntegerLoop.combine(
        operator,
        Unscaled.at(frame, left, leftScale, 0),
        Unscaled.at(frame, right, rightScale, 1),
        out.holdScaled(scale, magnitude),
        frame.rows());
    frame.used(Technique.SCALED_DECIMALS);
    return true;
  }
}
