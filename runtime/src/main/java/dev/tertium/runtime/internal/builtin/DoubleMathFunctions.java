package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.runtime.internal.number.DoubleDigits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.RoundingMode;
import java.util.concurrent.ThreadLocalRandom;

/** Mathematical functions of DOUBLEs, which fail where PostgreSQL's do. */
public final class DoubleMathFunctions {
  private static final double RADIANS_PER_DEGREE = Math.PI / 180;

  /** No double has a digit further than this from the point. */
  private static final int FURTHEST_DIGIT = 400;

  private DoubleMathFunctions() {}

  @SqlFunction({"ceil(DOUBLE): DOUBLE", "ceiling(DOUBLE): DOUBLE"})
  public static double ceil(double value) {
    return Math.ceil(value);
  }

  @SqlFunction("floor(DOUBLE): DOUBLE")
  public static double floor(double value) {
    return Math.floor(value);
  }

  @SqlFunction("round(DOUBLE): DOUBLE")
  public static double round(double value) {
    return Math.rint(value);
  }

  @SqlFunction(value = "round(DOUBLE, INTEGER): DOUBLE", canFail = true)
  public static double round(double value, int scale) {
    return toScale(value, scale, RoundingMode.HALF_UP);
  }

  @SqlFunction("trunc(DOUBLE): DOUBLE")
  public static double trunc(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  @SqlFunction(value = "trunc(DOUBLE, INTEGER): DOUBLE", canFail = true)
  public static double trunc(double value, int scale) {
    return toScale(value, scale, RoundingMode.DOWN);
  }

  /** Rounds the digits that the value prints with, so that 2.675 goes to 2.68. */
  private static double toScale(double value, int scale, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return value;
    }
    int bounded = Math.max(-FURTHEST_DIGIT, Math.min(scale, FURTHEST_DIGIT));
    return DecimalCasts.toDouble(Decimals.round(DoubleDigits.shortest(value), bounded, mode));
  }

  @SqlFunction("sign(DOUBLE): DOUBLE")
  public static double sign(double value) {
    return value > 0 ? 1 : value < 0 ? -1 : 0;
  }

  @SqlFunction(value = "sqrt(DOUBLE): DOUBLE", canFail = true)
  public static double sqrt(double value) {
    if (value < 0) {
      throw Failures.negativeRoot();
    }
    return Math.sqrt(value);
  }

  @SqlFunction("cbrt(DOUBLE): DOUBLE")
  public static double cbrt(double value) {
    return Math.cbrt(value);
  }

  @SqlFunction(value = "exp(DOUBLE): DOUBLE", canFail = true)
  public static double exp(double value) {
    return Double.isFinite(value) ? inRange(Math.exp(value)) : Math.exp(value);
  }

  @SqlFunction(value = "ln(DOUBLE): DOUBLE", canFail = true)
  public static double ln(double value) {
    return Math.log(positive(value));
  }

  @SqlFunction(
      value = {"log(DOUBLE): DOUBLE", "log10(DOUBLE): DOUBLE"},
      canFail = true)
  public static double log10(double value) {
    return Math.log10(positive(value));
  }

  @SqlFunction(
      value = {"power(DOUBLE, DOUBLE): DOUBLE", "pow(DOUBLE, DOUBLE): DOUBLE"},
      canFail = true)
  public static double power(double base, double exponent) {
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    if (base == 0 ? exponent < 0 : base < 0 && Math.floor(exponent) < exponent) {
      throw Failures.undefinedPower(base == 0);
    }
    double result = Math.pow(base, exponent);
    return base != 0 && Double.isFinite(base) && Double.isFinite(exponent)
        ? inRange(result)
        : result;
  }

  @SqlFunction("pi(): DOUBLE")
  public static double pi() {
    return Math.PI;
  }

  @SqlFunction(value = "random(): DOUBLE", deterministic = false)
  public static double random() {
    return ThreadLocalRandom.current().nextDouble();
  }

  @SqlFunction(value = "degrees(DOUBLE): DOUBLE", canFail = true)
  public static double degrees(double radians) {
    return DoubleOperators.divide(radians, RADIANS_PER_DEGREE);
  }

  @SqlFunction(value = "radians(DOUBLE): DOUBLE", canFail = true)
  public static double radians(double degrees) {
    return DoubleOperators.multiply(degrees, RADIANS_PER_DEGREE);
  }

  @SqlFunction(value = "sin(DOUBLE): DOUBLE", canFail = true)
  public static double sin(double value) {
    return Math.sin(within(Double.MAX_VALUE, value));
  }

  @SqlFunction(value = "cos(DOUBLE): DOUBLE", canFail = true)
  public static double cos(double value) {
    return Math.cos(within(Double.MAX_VALUE, value));
  }

  @SqlFunction(value = "tan(DOUBLE): DOUBLE", canFail = true)
  public static double tan(double value) {
    return Math.tan(within(Double.MAX_VALUE, value));
  }

  @SqlFunction(value = "cot(DOUBLE): DOUBLE", canFail = true)
  public static double cot(double value) {
    return 1 / tan(value);
  }

  @SqlFunction(value = "asin(DOUBLE): DOUBLE", canFail = true)
  public static double asin(double value) {
    return Math.asin(within(1, value));
  }

  @SqlFunction(value = "acos(DOUBLE): DOUBLE", canFail = true)
  public static double acos(double value) {
    return Math.acos(within(1, value));
  }

  @SqlFunction("atan(DOUBLE): DOUBLE")
  public static double atan(double value) {
    return Math.atan(value);
  }

  @SqlFunction("atan2(DOUBLE, DOUBLE): DOUBLE")
  public static double atan2(double y, double x) {
    return Math.atan2(y, x);
  }

  @SqlFunction("sinh(DOUBLE): DOUBLE")
  public static double sinh(double value) {
    return Math.sinh(value);
  }

  @SqlFunction("cosh(DOUBLE): DOUBLE")
  public static double cosh(double value) {
    return Math.cosh(value);
  }

  @SqlFunction("tanh(DOUBLE): DOUBLE")
  public static double tanh(double value) {
    return Math.tanh(value);
  }

  @SqlFunction(value = "width_bucket(DOUBLE, DOUBLE, DOUBLE, INTEGER): INTEGER", canFail = true)
  public static long widthBucket(double value, double first, double last, long count) {
    checkBuckets(
        count,
        !Double.isNaN(value) && Double.isFinite(first) && Double.isFinite(last) && first != last);
    if (first > last) {
      return widthBucket(-value, -first, -last, count);
    }
    if (value < first || value >= last) {
      return value < first ? 0 : IntegerOperators.toInteger(count + 1);
    }
    double share =
        Double.isInfinite(last - first)
            ? (value / 2 - first / 2) / (last / 2 - first / 2)
            : (value - first) / (last - first);
    return Math.min((long) (count * share) + 1, count);
  }

  static void checkBuckets(long count, boolean validBounds) {
    if (count <= 0 || !validBounds) {
      throw SqlException.ofValue(
          SqlStates.INVALID_ARGUMENT_FOR_WIDTH_BUCKET,
          "width_bucket needs a number, two finite bounds that differ, and a count above zero");
    }
  }

  private static double positive(double value) {
    if (value <= 0) {
      throw Failures.logarithmOf(value == 0);
    }
    return value;
  }

  private static double within(double bound, double value) {
    if (Math.abs(value) > bound) {
      throw Failures.outOfRange("input is");
    }
    return value;
  }

  private static double inRange(double result) {
    if (result == 0 || Double.isInfinite(result)) {
      throw result == 0 ? DoubleOperators.underflow() : DoubleOperators.overflow();
    }
    return result;
  }
}
