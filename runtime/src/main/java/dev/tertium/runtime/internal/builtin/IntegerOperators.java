package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;

/** Checked arithmetic and bitwise operators. An INTEGER is held in a {@code long}. */
public final class IntegerOperators {
  private IntegerOperators() {}

  @SqlFunction(value = "+(INTEGER, INTEGER): INTEGER", canFail = true)
  public static long addInteger(long left, long right) {
    return toInteger(left + right);
  }

  @SqlFunction(value = "+(BIGINT, BIGINT): BIGINT", canFail = true)
  public static long add(long left, long right) {
    long sum = left + right;
    if (((left ^ sum) & (right ^ sum)) < 0) {
      throw Failures.outOfRange("bigint");
    }
    return sum;
  }

  @SqlFunction(value = "-(INTEGER, INTEGER): INTEGER", canFail = true)
  public static long subtractInteger(long left, long right) {
    return toInteger(left - right);
  }

  @SqlFunction(value = "-(BIGINT, BIGINT): BIGINT", canFail = true)
  public static long subtract(long left, long right) {
    long difference = left - right;
    if (((left ^ right) & (left ^ difference)) < 0) {
      throw Failures.outOfRange("bigint");
    }
    return difference;
  }

  @SqlFunction(value = "*(INTEGER, INTEGER): INTEGER", canFail = true)
  public static long multiplyInteger(long left, long right) {
    return toInteger(left * right);
  }

  @SqlFunction(value = "*(BIGINT, BIGINT): BIGINT", canFail = true)
  public static long multiply(long left, long right) {
    long product = left * right;
    if (Math.multiplyHigh(left, right) != product >> 63) {
      throw Failures.outOfRange("bigint");
    }
    return product;
  }

  @SqlFunction(value = "/(INTEGER, INTEGER): INTEGER", canFail = true)
  public static long divideInteger(long left, long right) {
    if (right == 0) {
      throw Failures.divisionByZero();
    }
    return right == -1 ? toInteger(-left) : (int) left / (int) right;
  }

  @SqlFunction(value = "/(BIGINT, BIGINT): BIGINT", canFail = true)
  public static long divide(long left, long right) {
    if (right == 0) {
      throw Failures.divisionByZero();
    }
    return right == -1 ? negate(left) : left / right;
  }

  @SqlFunction(
      value = {
        "%(INTEGER, INTEGER): INTEGER",
        "%(BIGINT, BIGINT): BIGINT",
        "mod(INTEGER, INTEGER): INTEGER",
        "mod(BIGINT, BIGINT): BIGINT"
      },
      canFail = true)
  public static long remainder(long left, long right) {
    if (right == 0) {
      throw Failures.divisionByZero();
    }
    return left % right;
  }

  @SqlFunction({"+(INTEGER): INTEGER", "+(BIGINT): BIGINT", "$cast(INTEGER): BIGINT"})
  public static long identity(long value) {
    return value;
  }

  @SqlFunction(value = "-(INTEGER): INTEGER", canFail = true)
  public static long negateInteger(long value) {
    return toInteger(-value);
  }

  @SqlFunction(value = "-(BIGINT): BIGINT", canFail = true)
  public static long negate(long value) {
    return subtract(0, value);
  }

  @SqlFunction(value = "abs(INTEGER): INTEGER", canFail = true)
  public static long absInteger(long value) {
    return toInteger(Math.abs(value));
  }

  @SqlFunction(value = "abs(BIGINT): BIGINT", canFail = true)
  public static long abs(long value) {
    if (value == Long.MIN_VALUE) {
      throw Failures.outOfRange("bigint");
    }
    return Math.abs(value);
  }

  @SqlFunction({"&(INTEGER, INTEGER): INTEGER", "&(BIGINT, BIGINT): BIGINT"})
  public static long and(long left, long right) {
    return left & right;
  }

  @SqlFunction({"|(INTEGER, INTEGER): INTEGER", "|(BIGINT, BIGINT): BIGINT"})
  public static long or(long left, long right) {
    return left | right;
  }

  @SqlFunction({
    "^(INTEGER, INTEGER): INTEGER",
    "^(BIGINT, BIGINT): BIGINT",
    "#(INTEGER, INTEGER): INTEGER",
    "#(BIGINT, BIGINT): BIGINT"
  })
  public static long xor(long left, long right) {
    return left ^ right;
  }

  @SqlFunction({"~(INTEGER): INTEGER", "~(BIGINT): BIGINT"})
  public static long not(long value) {
    return ~value;
  }

  @SqlFunction("<<(INTEGER, INTEGER): INTEGER")
  public static long shiftLeftInteger(long value, long bits) {
    int shifted = (int) value << bits;
    return shifted;
  }

  @SqlFunction("<<(BIGINT, INTEGER): BIGINT")
  public static long shiftLeft(long value, long bits) {
    return value << bits;
  }

  @SqlFunction(">>(INTEGER, INTEGER): INTEGER")
  public static long shiftRightInteger(long value, long bits) {
    return (int) value >> bits;
  }

  @SqlFunction(">>(BIGINT, INTEGER): BIGINT")
  public static long shiftRight(long value, long bits) {
    return value >> bits;
  }

  @SqlFunction(value = "$cast(BIGINT): INTEGER", canFail = true)
  public static long toInteger(long value) {
    if ((int) value != value) {
      throw Failures.outOfRange("integer");
    }
    return value;
  }

  @SqlFunction("$cast(BOOLEAN): INTEGER")
  public static long fromBoolean(boolean value) {
    return value ? 1 : 0;
  }

  @SqlFunction("$cast(INTEGER): BOOLEAN")
  public static boolean toBoolean(long value) {
    return value != 0;
  }

  @SqlFunction({"$cast(INTEGER): DOUBLE", "$cast(BIGINT): DOUBLE"})
  public static double toDouble(long value) {
    return (double) value;
  }
}
