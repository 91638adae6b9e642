package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.storage.internal.vector.BufferVector;

/**
 * Tests 64 values in plain arrays, with no branch on any of them. Bit {@code j} of a result is for
 * the value at {@code at + j}.
 */
public interface Scan {
  /** Whether {@code value - low}, unsigned and wrapping, is at most {@code span}, which is >= 0. */
  long within(long[] values, int at, long low, long span);

  /** As for longs, where both ends of the range fit an int. */
  long within(int[] values, int at, long low, long span);

  /** As for longs, on each value's {@link #rawKey}. */
  long within(double[] values, int at, long low, long span);

  /** As for an array of its values. A vector scan needs {@link BufferVector#isNative}. */
  long within(BufferVector values, int at, long low, long span);

  long less(long[] left, long[] right, int at);

  long equal(long[] left, long[] right, int at);

  /** In SQL's order, where NaN is the last value. */
  long less(double[] left, double[] right, int at);

  long equal(double[] left, double[] right, int at);

  /** {@link Ordering#key} without its care for -0.0, which is -1 here, and for the many NaNs. */
  static long rawKey(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ ((bits >> 63) >>> 1);
  }
}
