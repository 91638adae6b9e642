package dev.tertium.runtime.internal.builtin;

import static dev.tertium.runtime.internal.number.Decimals.checked;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.DecimalPowers;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Mathematical functions of DECIMALs and integers. */
public final class ExactMathFunctions {
  private static final int MAX_SCALE = 16_383;

  private ExactMathFunctions() {}

  @SqlFunction(value = "round(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal round(Limits limits, BigDecimal value) {
    return toScale(limits, value, 0, RoundingMode.HALF_UP);
  }

  @SqlFunction(value = "round(DECIMAL, INTEGER): DECIMAL", canFail = true)
  public static BigDecimal round(Limits limits, BigDecimal value, int scale) {
    return toScale(limits, value, scale, RoundingMode.HALF_UP);
  }

  /** Without this, an integer would go to the DOUBLE overload, which PostgreSQL lacks. */
  @SqlFunction(
      value = {"round(INTEGER, INTEGER): DECIMAL", "round(BIGINT, INTEGER): DECIMAL"},
      canFail = true)
  public static BigDecimal round(Limits limits, long value, int scale) {
    return round(limits, BigDecimal.valueOf(value), scale);
  }

  @SqlFunction(value = "trunc(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal trunc(Limits limits, BigDecimal value) {
    return toScale(limits, value, 0, RoundingMode.DOWN);
  }

  @SqlFunction(value = "trunc(DECIMAL, INTEGER): DECIMAL", canFail = true)
  public static BigDecimal trunc(Limits limits, BigDecimal value, int scale) {
    return toScale(limits, value, scale, RoundingMode.DOWN);
  }

  @SqlFunction(
      value = {"trunc(INTEGER, INTEGER): DECIMAL", "trunc(BIGINT, INTEGER): DECIMAL"},
      canFail = true)
  public static BigDecimal trunc(Limits limits, long value, int scale) {
    return trunc(limits, BigDecimal.valueOf(value), scale);
  }

  @SqlFunction(
      value = {"ceil(DECIMAL): DECIMAL", "ceiling(DECIMAL): DECIMAL"},
      canFail = true)
  public static BigDecimal ceil(Limits limits, BigDecimal value) {
    return toScale(limits, value, 0, RoundingMode.CEILING);
  }

  @SqlFunction(value = "floor(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal floor(Limits limits, BigDecimal value) {
    return toScale(limits, value, 0, RoundingMode.FLOOR);
  }

  private static BigDecimal toScale(Limits limits, BigDecimal value, int scale, RoundingMode mode) {
    int bounded = Math.min(Math.max(scale, Integer.MIN_VALUE / 2), MAX_SCALE);
    return checked(limits, Decimals.round(checked(limits, value), bounded, mode));
  }

  @SqlFunction("sign(DECIMAL): DECIMAL")
  public static BigDecimal sign(BigDecimal value) {
    return BigDecimal.valueOf(value.signum());
  }

  @SqlFunction("scale(DECIMAL): INTEGER")
  public static long scale(BigDecimal value) {
    return Math.max(0, value.scale());
  }

  @SqlFunction("min_scale(DECIMAL): INTEGER")
  public static long minScale(BigDecimal value) {
    return scale(value.stripTrailingZeros());
  }

  @SqlFunction(value = "trim_scale(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal trimScale(Limits limits, BigDecimal value) {
    return checked(limits, value.stripTrailingZeros());
  }

  @SqlFunction(value = "sqrt(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal sqrt(Limits limits, BigDecimal value) {
    return checked(limits, DecimalPowers.sqrt(checked(limits, value)));
  }

  @SqlFunction(value = "exp(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal exp(Limits limits, BigDecimal value) {
    return checked(limits, DecimalPowers.exp(checked(limits, value)));
  }

  @SqlFunction(value = "ln(DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal ln(Limits limits, BigDecimal value) {
    return checked(limits, DecimalPowers.ln(checked(limits, value)));
  }

  @SqlFunction(
      value = {"log(DECIMAL): DECIMAL", "log10(DECIMAL): DECIMAL"},
      canFail = true)
  public static BigDecimal log10(Limits limits, BigDecimal value) {
    return log(limits, BigDecimal.TEN, value);
  }

  @SqlFunction(value = "log(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal log(Limits limits, BigDecimal base, BigDecimal value) {
    return checked(limits, DecimalPowers.log(checked(limits, base), checked(limits, value)));
  }

  @SqlFunction(
      value = {"power(DECIMAL, DECIMAL): DECIMAL", "pow(DECIMAL, DECIMAL): DECIMAL"},
      canFail = true)
  public static BigDecimal power(Limits limits, BigDecimal base, BigDecimal exponent) {
    return checked(
        limits, DecimalPowers.power(limits, checked(limits, base), checked(limits, exponent)));
  }

  @SqlFunction(value = "factorial(BIGINT): DECIMAL", canFail = true)
  public static BigDecimal factorial(Limits limits, long value) {
    if (value < 0) {
      throw SqlException.ofValue(
          SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "factorial of a negative number is undefined");
    }
    BigInteger product = BigInteger.ONE;
    double digits = 1;
    for (long factor = 2; factor <= value; factor++) {
      digits += Math.log10((double) factor);
      limits.check(Limit.DECIMAL_DIGITS, (long) digits);
      product = product.multiply(BigInteger.valueOf(factor));
      if (factor % 512 == 0) {
        Supervision.check();
      }
    }
    return new BigDecimal(product);
  }

  @SqlFunction(value = "gcd(INTEGER, INTEGER): INTEGER", canFail = true)
  public static long gcdInteger(long left, long right) {
    return IntegerOperators.toInteger(gcd(left, right));
  }

  @SqlFunction(value = "gcd(BIGINT, BIGINT): BIGINT", canFail = true)
  public static long gcd(long left, long right) {
    return right == 0 ? IntegerOperators.abs(left) : gcd(right, left % right);
  }

  @SqlFunction(value = "gcd(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal gcd(Limits limits, BigDecimal left, BigDecimal right) {
    int scale = Math.max(checked(limits, left).scale(), checked(limits, right).scale());
    BigInteger first = left.scaleByPowerOfTen(scale).toBigInteger();
    return new BigDecimal(first.gcd(right.scaleByPowerOfTen(scale).toBigInteger()), scale);
  }

  @SqlFunction(value = "lcm(INTEGER, INTEGER): INTEGER", canFail = true)
  public static long lcmInteger(long left, long right) {
    return IntegerOperators.toInteger(lcm(left, right));
  }

  @SqlFunction(value = "lcm(BIGINT, BIGINT): BIGINT", canFail = true)
  public static long lcm(long left, long right) {
    return left == 0 || right == 0
        ? 0
        : IntegerOperators.abs(IntegerOperators.multiply(left / gcd(left, right), right));
  }

  @SqlFunction(value = "lcm(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal lcm(Limits limits, BigDecimal left, BigDecimal right) {
    BigDecimal divisor = gcd(limits, left, right);
    return divisor.signum() == 0
        ? divisor
        : checked(
            limits,
            left.multiply(right).abs().divide(divisor, divisor.scale(), RoundingMode.UNNECESSARY));
  }

  @SqlFunction(value = "width_bucket(DECIMAL, DECIMAL, DECIMAL, INTEGER): INTEGER", canFail = true)
  public static long widthBucket(
      Limits limits, BigDecimal value, BigDecimal first, BigDecimal last, long count) {
    BigDecimal offset = DecimalOperators.subtract(limits, value, first);
    BigDecimal width = DecimalOperators.subtract(limits, last, first);
    DoubleMathFunctions.checkBuckets(count, width.signum() != 0);
    if (offset.signum() == -width.signum()) {
      return 0;
    }
    if (offset.abs().compareTo(width.abs()) >= 0) {
      return IntegerOperators.toInteger(count + 1);
    }
    return offset
            .multiply(BigDecimal.valueOf(count))
            .divide(width, 0, RoundingMode.DOWN)
            .longValue()
        + 1;
  }
}
