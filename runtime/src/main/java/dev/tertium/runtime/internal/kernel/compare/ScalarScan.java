package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.BufferVector;

/**
 * Scans in plain Java. Each answer is a sign bit, because HotSpot turns a conditional into a branch
 * after one lopsided column, and then mispredicts on the next. The loops run forwards and reverse
 * their word: going backwards within a word defeats the prefetcher, and takes four times as long.
 */
final class ScalarScan implements Scan {
  /** 1 unless {@code 0 <= distance <= span}. */
  static long outside(long distance, long span) {
    return (distance | (span - distance)) >>> 63;
  }

  @Override
  public long within(long[] values, int at, long low, long span) {
    long misses = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      misses = misses * 2 + outside(values[at + j] - low, span);
    }
    return ~Long.reverse(misses);
  }

  @Override
  public long within(int[] values, int at, long low, long span) {
    long misses = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      misses = misses * 2 + outside(values[at + j] - low, span);
    }
    return ~Long.reverse(misses);
  }

  @Override
  public long within(double[] values, int at, long low, long span) {
    long misses = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      misses = misses * 2 + outside(Scan.rawKey(values[at + j]) - low, span);
    }
    return ~Long.reverse(misses);
  }

  @Override
  public long within(BufferVector values, int at, long low, long span) {
    long flips = values.holdsDoubles() ? Long.MAX_VALUE : 0;
    long misses = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      long bits = values.longAt(at + j);
      misses = misses * 2 + outside((bits ^ ((bits >> 63) & flips)) - low, span);
    }
    return ~Long.reverse(misses);
  }

  @Override
  public long less(long[] left, long[] right, int at) {
    long hits = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      hits = hits * 2 + Ordering.lessBit(left[at + j], right[at + j]);
    }
    return Long.reverse(hits);
  }

  /** Adding zero clears the sign of -0.0. A difference says nothing where it is NaN. */
  @Override
  public long less(double[] left, double[] right, int at) {
    long hits = 0;
    long nans = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      long difference = Double.doubleToRawLongBits(left[at + j] - right[at + j] + 0.0);
      hits = hits * 2 + (difference >>> 63);
      nans |= signIfNotFinite(difference);
    }
    return nans < 0 ? compareRows(left, false, right, at, -1L) : Long.reverse(hits);
  }

  @Override
  public long equal(long[] left, long[] right, int at) {
    long misses = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      misses = misses * 2 + outside(left[at + j] - right[at + j], 0);
    }
    return ~Long.reverse(misses);
  }

  @Override
  public long equal(double[] left, double[] right, int at) {
    long misses = 0;
    long nans = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      long difference = Double.doubleToRawLongBits(left[at + j] - right[at + j]);
      misses = misses * 2 + (-(difference & Long.MAX_VALUE) >>> 63);
      nans |= signIfNotFinite(difference);
    }
    return nans < 0 ? compareRows(left, true, right, at, -1L) : ~Long.reverse(misses);
  }

  /** One more than an exponent of all ones carries into the sign. */
  private static long signIfNotFinite(long doubleBits) {
    return doubleBits ^ (doubleBits + (1L << 52));
  }

  /** Tests only the rows of one word of a mask, for equality or else for less. */
  static long compareRows(double[] left, boolean equality, double[] right, int at, long rows) {
    long hits = 0;
    for (long word = rows; word != 0; word &= word - 1) {
      int bit = Long.numberOfTrailingZeros(word);
      long first = Ordering.key(left[at + bit]);
      long second = Ordering.key(right[at + bit]);
      hits |= (equality ? outside(first - second, 0) ^ 1 : Ordering.lessBit(first, second)) << bit;
    }
    return hits;
  }
}
