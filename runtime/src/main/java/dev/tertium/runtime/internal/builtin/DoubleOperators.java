package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;

/** DOUBLE arithmetic, in which finite operands never turn into an infinity or vanish to zero. */
public final class DoubleOperators {
  private DoubleOperators() {}

  @SqlFunction(value = "+(DOUBLE, DOUBLE): DOUBLE", canFail = true)
  public static double add(double left, double right) {
    double sum = left + right;
    return Double.isInfinite(sum) ? infinite(sum, left, right) : sum;
  }

  @SqlFunction(value = "-(DOUBLE, DOUBLE): DOUBLE", canFail = true)
  public static double subtract(double left, double right) {
    double difference = left - right;
    return Double.isInfinite(difference) ? infinite(difference, left, right) : difference;
  }

  @SqlFunction(value = "*(DOUBLE, DOUBLE): DOUBLE", canFail = true)
  public static double multiply(double left, double right) {
    double product = left * right;
    if (product == 0 && left != 0 && right != 0) {
      throw underflow();
    }
    return Double.isInfinite(product) ? infinite(product, left, right) : product;
  }

  @SqlFunction(value = "/(DOUBLE, DOUBLE): DOUBLE", canFail = true)
  public static double divide(double left, double right) {
    if (right == 0 && !Double.isNaN(left)) {
      throw Failures.divisionByZero();
    }
    double quotient = left / right;
    if (quotient == 0 && left != 0 && !Double.isInfinite(right)) {
      throw underflow();
    }
    return Double.isInfinite(quotient) ? infinite(quotient, left, right) : quotient;
  }

  /** PostgreSQL has this for DECIMAL alone, but loaded numbers with a fraction are DOUBLE. */
  @SqlFunction(
      value = {"%(DOUBLE, DOUBLE): DOUBLE", "mod(DOUBLE, DOUBLE): DOUBLE"},
      canFail = true)
  public static double remainder(double left, double right) {
    if (right == 0 && !Double.isNaN(left)) {
      throw Failures.divisionByZero();
    }
    return left % right;
  }

  @SqlFunction("+(DOUBLE): DOUBLE")
  public static double identity(double value) {
    return value;
  }

  @SqlFunction("-(DOUBLE): DOUBLE")
  public static double negate(double value) {
    return -value;
  }

  @SqlFunction("abs(DOUBLE): DOUBLE")
  public static double abs(double value) {
    return Math.abs(value);
  }

  @SqlFunction(value = "$cast(DOUBLE): INTEGER", canFail = true)
  public static long toInteger(double value) {
    double rounded = Math.rint(value);
    if (rounded >= Integer.MIN_VALUE && rounded <= Integer.MAX_VALUE) {
      return (long) rounded;
    }
    throw Failures.outOfRange("integer");
  }

  @SqlFunction(value = "$cast(DOUBLE): BIGINT", canFail = true)
  public static long toBigint(double value) {
    double rounded = Math.rint(value);
    if (rounded >= -0x1p63 && rounded < 0x1p63) {
      return (long) rounded;
    }
    throw Failures.outOfRange("bigint");
  }

  private static double infinite(double result, double left, double right) {
    if (Double.isInfinite(left) || Double.isInfinite(right)) {
      return result;
    }
    throw overflow();
  }

  static SqlException overflow() {
    return SqlException.ofValue(
        SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "value out of range: overflow");
  }

  static SqlException underflow() {
    return SqlException.ofValue(
        SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "value out of range: underflow");
  }
}
