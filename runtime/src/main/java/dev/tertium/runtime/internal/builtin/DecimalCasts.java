package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.runtime.internal.number.DoubleDigits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Casts between DECIMAL and other numbers, and to a declared precision and scale. */
public final class DecimalCasts {
  private static final long[] POWERS = new long[Lane.SHORT_DECIMAL_DIGITS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  private DecimalCasts() {}

  @SqlFunction({"$cast(INTEGER): DECIMAL", "$cast(BIGINT): DECIMAL"})
  public static BigDecimal fromInteger(long value) {
    return BigDecimal.valueOf(value);
  }

  @SqlFunction(value = "$cast(DOUBLE): DECIMAL", canFail = true)
  public static BigDecimal fromDouble(double value) {
    if (!Double.isFinite(value)) {
      throw Decimals.notFinite();
    }
    return DoubleDigits.rounded(value);
  }

  @SqlFunction(value = "$cast(DECIMAL): INTEGER", canFail = true)
  public static long toInteger(BigDecimal value) {
    return IntegerOperators.toInteger(toWhole(value, "integer"));
  }

  @SqlFunction(value = "$cast(DECIMAL): BIGINT", canFail = true)
  public static long toBigint(BigDecimal value) {
    return toWhole(value, "bigint");
  }

  private static long toWhole(BigDecimal value, String type) {
    if (value.signum() == 0 || Decimals.wholeDigits(value) <= POWERS.length) {
      BigInteger whole = Decimals.round(value, 0, RoundingMode.HALF_UP).unscaledValue();
      if (whole.bitLength() < Long.SIZE) {
        return whole.longValue();
      }
    }
    throw Failures.outOfRange(type);
  }

  @SqlFunction(value = "$cast(DECIMAL): DOUBLE", canFail = true)
  public static double toDouble(BigDecimal value) {
    double nearest = value.doubleValue();
    if (Double.isInfinite(nearest) || (nearest == 0 && value.signum() != 0)) {
      throw Failures.outOfRange("double");
    }
    return nearest;
  }

  @SqlFunction(value = "$decimal(DECIMAL, INTEGER, INTEGER): DECIMAL", canFail = true)
  public static BigDecimal fit(BigDecimal value, int precision, int scale) {
    if (value.signum() == 0 || Decimals.wholeDigits(value) <= precision - scale) {
      BigDecimal rounded = Decimals.round(value, scale, RoundingMode.HALF_UP);
      if (rounded.precision() <= precision) {
        return rounded;
      }
    }
    throw overflow(precision, scale);
  }

  @SqlFunction(value = "$short_decimal(DECIMAL, INTEGER, INTEGER): BIGINT", canFail = true)
  public static long toUnscaled(BigDecimal value, int precision, int scale) {
    return fit(value, precision, scale).scaleByPowerOfTen(scale).longValue();
  }

  @SqlFunction("$long_decimal(BIGINT, INTEGER): DECIMAL")
  public static BigDecimal fromUnscaled(long unscaled, int scale) {
    return BigDecimal.valueOf(unscaled, scale);
  }

  /** Moves an unscaled value to another scale, rounding half away from zero. */
  @SqlFunction(value = "$rescale(BIGINT, INTEGER, INTEGER, INTEGER): BIGINT", canFail = true)
  public static long rescale(long unscaled, int from, int precision, int scale) {
    long kept = unscaled;
    if (scale < from) {
      long unit = POWERS[from - scale];
      kept = unscaled / unit + unscaled % unit * 2 / unit;
    }
    int added = Math.max(0, scale - from);
    long bound = POWERS[precision - added];
    if (kept >= bound || kept <= -bound) {
      throw overflow(precision, scale);
    }
    return kept * POWERS[added];
  }

  /** Below 2^53 both operands of the division are exact, so it rounds only once. */
  @SqlFunction("$short_to_double(BIGINT, INTEGER): DOUBLE")
  public static double unscaledToDouble(long unscaled, int scale) {
    return unscaled < 1L << 53 && unscaled > -(1L << 53)
        ? (double) unscaled / (double) POWERS[scale]
        : BigDecimal.valueOf(unscaled, scale).doubleValue();
  }

  private static SqlException overflow(int precision, int scale) {
    return SqlException.ofValue(
        SqlStates.NUMERIC_VALUE_OUT_OF_RANGE,
        "numeric field overflow: a value of DECIMAL("
            + precision
            + ","
            + scale
            + ") must round to an absolute value less than 10^"
            + (precision - scale));
  }
}
