package dev.tertium.runtime.internal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The decimal digits of a double, as PostgreSQL gives them and the same on every JDK. */
public final class DoubleDigits {
  /** Any decimal of this many digits survives a trip through a normal double. */
  private static final int SAFE_DIGITS = 15;

  private static final BigDecimal HALF = new BigDecimal("0.5");

  private DoubleDigits() {}

  /** The shortest text that reads back as the same value. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    BigDecimal digits = shortest(Math.abs(value));
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < SAFE_DIGITS) {
      return sign + digits.toPlainString();
    }
    return sign
        + digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** The finite value to 15 digits, which is what a cast to DECIMAL keeps. */
  public static BigDecimal rounded(double value) {
    BigDecimal few = fewDigits(value);
    if (few != null) {
      return few;
    }
    MathContext context = new MathContext(SAFE_DIGITS, RoundingMode.HALF_EVEN);
    return Decimals.plain(new BigDecimal(value, context).stripTrailingZeros());
  }

  /** The fewest digits that lie nearer to the finite value than to any other double. */
  public static BigDecimal shortest(double value) {
    BigDecimal few = fewDigits(value);
    if (few != null) {
      return few;
    }
    if (value < 0) {
      return shortest(-value).negate();
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal low = exact.add(new BigDecimal(Math.nextDown(value))).multiply(HALF);
    BigDecimal high = exact.add(new BigDecimal(Math.ulp(value)).multiply(HALF));
    for (int digits = value < Double.MIN_NORMAL ? 1 : SAFE_DIGITS; ; digits++) {
      // The gap below a power of two is narrower, so there the digit above may serve instead.
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal candidate = exact.round(new MathContext(digits, mode));
        if (candidate.compareTo(low) > 0 && candidate.compareTo(high) < 0) {
          return candidate.stripTrailingZeros();
        }
      }
    }
  }

  /** The quick way, for a value that is the nearest double to a short decimal. */
  private static @Nullable BigDecimal fewDigits(double value) {
    double power = 1;
    for (int scale = 0; scale <= 22; scale++, power *= 10) {
      double unscaled = Math.rint(value * power);
      if (Math.abs(unscaled) >= 1e15) {
        return null;
      }
      if (unscaled / power == value) {
        return BigDecimal.valueOf((long) unscaled, scale);
      }
    }
    return null;
  }
}
