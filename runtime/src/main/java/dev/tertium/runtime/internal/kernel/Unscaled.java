package dev.tertium.runtime.internal.kernel;

import dev.tertium.storage.internal.Lane;
import java.math.BigDecimal;
import java.util.Arrays;

/** Reads long DECIMALs as longs, where a register is SCALED or a constant of few digits. */
public final class Unscaled {
  /** Magnitudes are worked out in doubles, whose rounding this leaves room for. */
  public static final double SAFE = 0x1p62;

  private Unscaled() {}

  /** The register's scale, or -1 if it has no such form. */
  public static int scale(Register register) {
    if (register.form() == Register.Form.SCALED) {
      return register.scale();
    }
    return register.form() == Register.Form.CONSTANT
            && register.constant() instanceof BigDecimal number
            && Math.max(number.precision(), number.scale()) <= Lane.SHORT_DECIMAL_DIGITS
        ? Math.max(number.scale(), -1)
        : -1;
  }

  /** The larger of two scales, or -1 unless both registers fit at it with room for their sum. */
  public static int commonScale(Register left, Register right) {
    if (scale(left) < 0 || scale(right) < 0) {
      return -1;
    }
    int scale = Math.max(scale(left), scale(right));
    return magnitude(left, scale) + magnitude(right, scale) <= SAFE ? scale : -1;
  }

  /** A size that no value exceeds at a scale of at least its own. */
  public static double magnitude(Register register, int scale) {
    double own =
        register.form() == Register.Form.SCALED
            ? register.bounds().max()
            : Math.abs(constant(register));
    return own * Math.pow(10, scale - scale(register));
  }

  /** The values at a scale where they fit, in the register's array or one of the frame's spares. */
  public static long[] at(Frame frame, Register register, int scale, int spare) {
    long factor = (long) Math.pow(10, scale - scale(register));
    if (register.form() == Register.Form.SCALED && factor == 1) {
      return register.longArray();
    }
    long[] out = frame.spareLongs(spare);
    if (register.form() == Register.Form.CONSTANT) {
      Arrays.fill(out, 0, frame.rows(), constant(register) * factor);
    } else {
      long[] values = register.longArray();
      for (int i = 0, rows = frame.rows(); i < rows; i++) {
        out[i] = values[i] * factor;
      }
    }
    return out;
  }

  private static long constant(Register register) {
    return ((BigDecimal) register.objectAt(0)).unscaledValue().longValue();
  }
}
