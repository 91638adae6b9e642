package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.storage.internal.Ordering;

/**
 * Scans in plain Java. Each answer is a sign bit, because HotSpot turns a conditional into a branch
 * after one lopsided column, and then mispredicts on the next. Two halves run side by side.
 */
final class ScalarScan implements Scan {
  private static final int HALF = Long.SIZE / 2;

  /** The sign bit is set unless {@code 0 <= distance <= span}. */
  static long outside(long distance, long span) {
    return (distance | (span - distance)) >>> 63;
  }

  @Override
  public long within(long[] values, int at, long low, long span) {
    long lower = 0;
    long upper = 0;
    for (int j = HALF - 1; j >= 0; j--) {
      lower = lower * 2 + outside(values[at + j] - low, span);
      upper = upper * 2 + outside(values[at + HALF + j] - low, span);
    }
    return ~(lower | (upper << HALF));
  }

  @Override
  public long within(int[] values, int at, long low, long span) {
    long lower = 0;
    long upper = 0;
    for (int j = HALF - 1; j >= 0; j--) {
      lower = lower * 2 + outside(values[at + j] - low, span);
      upper = upper * 2 + outside(values[at + HALF + j] - low, span);
    }
    return ~(lower | (upper << HALF));
  }

  @Override
  public long within(double[] values, int at, long low, long span) {
    long lower = 0;
    long upper = 0;
    for (int j = HALF - 1; j >= 0; j--) {
      lower = lower * 2 + outside(Scan.rawKey(values[at + j]) - low, span);
      upper = upper * 2 + outside(Scan.rawKey(values[at + HALF + j]) - low, span);
    }
    return ~(lower | (upper << HALF));
  }

  @Override
  public long less(long[] left, long[] right, int at) {
    long hits = 0;
    for (int j = Long.SIZE - 1; j >= 0; j--) {
      hits = hits * 2 + Ordering.lessBit(left[at + j], right[at + j]);
    }
    return hits;
  }

  @Override
  public long equal(long[] left, long[] right, int at) {
    long misses = 0;
    for (int j = Long.SIZE - 1; j >= 0; j--) {
      misses = misses * 2 + outside(left[at + j] - right[at + j], 0);
    }
    return ~misses;
  }
}
