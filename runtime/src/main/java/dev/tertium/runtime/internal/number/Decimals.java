package dev.tertium.runtime.internal.number;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * PostgreSQL's rules for the scale of a DECIMAL. Several of them go by its storage, which is in
 * groups of four digits either side of the point.
 */
public final class Decimals {
  /** The least significant digits of a result that cannot be exact. */
  public static final int SIGNIFICANT_DIGITS = 16;

  /** The most digits after the point in a result that cannot be exact. */
  static final int MAX_INEXACT_SCALE = 1000;

  public static final int GROUP_DIGITS = 4;

  private Decimals() {}

  /**
   * Returns the value with a scale that is not negative, if it is within the limit on digits. A
   * host's or a document's value may have any exponent, so operands pass through here too.
   */
  public static BigDecimal checked(Limits limits, BigDecimal value) {
    long whole = value.signum() == 0 ? 0 : Math.max(0, wholeDigits(value));
    limits.check(Limit.DECIMAL_DIGITS, whole + Math.max(0, value.scale()));
    return plain(value);
  }

  static BigDecimal plain(BigDecimal value) {
    return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
  }

  /** The digits before the point, or minus the zeros just after it. */
  public static long wholeDigits(BigDecimal value) {
    return (long) value.precision() - value.scale();
  }

  /** As {@code setScale}, but quick for a value far below the last digit that is kept. */
  public static BigDecimal round(BigDecimal value, int scale, RoundingMode mode) {
    if (wholeDigits(value) < -1L - scale) {
      return BigDecimal.valueOf(value.signum(), scale + 2).setScale(scale, mode);
    }
    return value.setScale(scale, mode);
  }

  /** The quotient, to at least 16 significant digits. AVG uses this too. */
  public static BigDecimal divide(BigDecimal left, BigDecimal right) {
    if (right.signum() == 0) {
      throw Failures.divisionByZero();
    }
    int weight = weight(left) - weight(right) - (firstGroup(left) <= firstGroup(right) ? 1 : 0);
    return left.divide(
        right, inexactScale(weight * GROUP_DIGITS, left, right), RoundingMode.HALF_UP);
  }

  /** The scale of an inexact result whose first digit is near {@code 10^magnitude}. */
  static int inexactScale(int magnitude, BigDecimal left, BigDecimal right) {
    int scale = Math.max(SIGNIFICANT_DIGITS - magnitude, Math.max(left.scale(), right.scale()));
    return Math.min(Math.max(scale, 0), MAX_INEXACT_SCALE);
  }

  /** The power of 10,000 of the first group that is not zero. */
  static int weight(BigDecimal value) {
    return value.signum() == 0 ? 0 : (int) Math.floorDiv(wholeDigits(value) - 1, GROUP_DIGITS);
  }

  private static int firstGroup(BigDecimal value) {
    return Math.abs(value.scaleByPowerOfTen(-GROUP_DIGITS * weight(value)).intValue());
  }

  public static SqlException notFinite() {
    return Failures.unsupported("a DECIMAL cannot be NaN or infinite");
  }
}
