package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlException;

/** Builds intervals with a check on the range of each part. */
public final class Intervals {
  private Intervals() {}

  public static Interval of(long months, long days, long micros) {
    // PostgreSQL keeps the two extremes for its infinities.
    boolean extreme =
        (months == Integer.MAX_VALUE && days == months && micros == Long.MAX_VALUE)
            || (months == Integer.MIN_VALUE && days == months && micros == Long.MIN_VALUE);
    if ((int) months != months || (int) days != days || extreme) {
      throw outOfRange();
    }
    return new Interval((int) months, (int) days, micros);
  }

  /** Adds two counts of microseconds. */
  public static long add(long left, long right) {
    try {
      return Math.addExact(left, right);
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  public static long subtract(long left, long right) {
    try {
      return Math.subtractExact(left, right);
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  /** Cuts off a fraction, and checks that the rest fits in a signed number of {@code bits}. */
  public static long whole(double value, int bits) {
    double bound = Math.scalb(1.0, bits - 1);
    if (value >= -bound && value < bound) {
      return (long) value;
    }
    throw outOfRange();
  }

  private static SqlException outOfRange() {
    return Failures.timeOutOfRange("interval");
  }
}
