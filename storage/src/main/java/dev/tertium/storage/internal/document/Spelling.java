package dev.tertium.storage.internal.document;

import dev.tertium.storage.internal.json.JsonBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/**
 * A small number that, with a double, gives back the decimal of up to 17 digits that was rounded to
 * it. It holds the decimal's scale and, past the 15 digits that a double always keeps, the low bits
 * of its digits.
 */
final class Spelling {
  /** The first unscaled value that is too long to spell. */
  private static final long DIGITS_LIMIT = 100_000_000_000_000_000L;

  private static final long KEPT_LIMIT = 1_000_000_000_000_000L;
  private static final int SCALE_BIAS = 400;
  private static final int SCALES = 2 * SCALE_BIAS;

  /** Rounding to a double and scaling it back is off by less than 20 in 17 digits. */
  private static final int LOW_VALUES = 64;

  /** Far more than the relative error of a correction to a quotient. */
  private static final double MARGIN = 0x1p-40;

  private static final double[] EXACT_POWERS =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  private Spelling() {}

  /** The nearest double to digits without a sign that have a spelling, or NaN if it is in doubt. */
  static double quickDouble(long digits, int scale) {
    if (digits < 0 || digits >= DIGITS_LIMIT || scale < 0 || scale >= EXACT_POWERS.length) {
      return Double.NaN;
    }
    double rounded = (double) digits;
    double power = EXACT_POWERS[scale];
    double quotient = rounded / power;
    if (digits <= 1L << 53) {
      return quotient;
    }
    double error =
        (Math.fma(-quotient, power, rounded) + (double) (digits - (long) rounded)) / power;
    double nearest = quotient + error * (1 + MARGIN);
    return nearest == quotient + error * (1 - MARGIN) ? nearest : Double.NaN;
  }

  /** Whether a decimal that rounds to {@code nearest} has a spelling. */
  static boolean exists(long digits, int scale, double nearest) {
    double size = Math.abs(nearest);
    return digits >= 0
        && digits < DIGITS_LIMIT
        && Math.abs(scale) < SCALE_BIAS
        && (digits == 0 || (size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE));
  }

  static int of(long digits, int scale) {
    int low = digits < KEPT_LIMIT ? 0 : 1 + (int) (digits % LOW_VALUES);
    return low * SCALES + scale + SCALE_BIAS;
  }

  static void write(double value, int spelling, JsonBuilder out) {
    if (!Double.isFinite(value) || Double.compare(value, -0.0) == 0) {
      out.number(value);
      return;
    }
    int scale = spelling % SCALES - SCALE_BIAS;
    long digits =
        scale >= 0 && scale < EXACT_POWERS.length
            ? Math.round(Math.abs(value) * EXACT_POWERS[scale])
            : new BigDecimal(Math.abs(value))
                .setScale(scale, RoundingMode.HALF_EVEN)
                .unscaledValue()
                .longValue();
    int low = spelling / SCALES - 1;
    if (low >= 0) {
      digits += Math.floorMod(low - digits + LOW_VALUES / 2, LOW_VALUES) - LOW_VALUES / 2;
    }
    out.decimal(value < 0 ? -digits : digits, scale);
  }
}
