package dev.tertium.runtime.internal.kernel.compare;

import static java.util.Objects.requireNonNull;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.search.BitSlices;
import dev.tertium.storage.internal.search.SlicedSum;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.Statistics;
import java.util.Arrays;

/**
 * A test of whether a sum of integer columns, each times a constant, lies in a range. That covers
 * column against column and most arithmetic in conditions. On narrow stored chunks it is worked out
 * on the bit planes, by adders, and no value is read. Where few rows are left, only their values
 * are.
 */
public final class LinearTest {
  /** Past this many passes over a plane, decoding the values is quicker. */
  private static final int MAX_PASSES = 160;

  private static final int MAX_BITS = 40;

  /** With at most one row in this many left, their values take less reading than the planes. */
  private static final int SPARSE = 64;

  private final int[] registers;
  private final long[] factors;
  private final double headroom;
  private final long low;
  private final long high;
  private final GridTest rounded;

  /**
   * No step of the original expression can fail while the columns' magnitudes, times their
   * factors', add up to at most {@code headroom}.
   */
  public LinearTest(
      int[] registers, long[] factors, double headroom, long low, long high, GridTest rounded) {
    this.rounded = rounded;
    this.registers = registers.clone();
    this.factors = factors.clone();
    this.headroom = headroom;
    this.low = low;
    this.high = high;
  }

  /**
   * Writes the rows of {@code mask} inside and outside the range, and clears {@code rest}. If the
   * chunk does not suit, it leaves the work to {@link GridTest#select}.
   */
  public static void select(
      Frame frame, LinearTest test, long[] mask, long[] inside, long[] outside, long[] rest) {
    int words = frame.words();
    boolean safe = test.cannotFail(frame);
    if (safe && !Words.exceeds(mask, words, frame.rows() / SPARSE)) {
      frame.used(Technique.LISTED_ROWS);
      GridTest.present(frame, test.registers, mask, outside);
      test.decideRows(frame, outside, inside);
    } else if (safe && test.decide(frame, inside)) {
      frame.used(Technique.SLICED_ARITHMETIC);
      GridTest.present(frame, test.registers, mask, outside);
      Words.and(inside, outside, inside, words);
    } else {
      GridTest.select(frame, test.rounded, mask, inside, outside, rest);
      return;
    }
    Words.andNot(outside, inside, outside, words);
    Words.zero(rest, words);
  }

  /** Whether all the columns are stored integers that leave room for the arithmetic. */
  private boolean cannotFail(Frame frame) {
    double magnitude = 0;
    for (int i = 0; i < registers.length; i++) {
      Register column = frame.register(registers[i]);
      Statistics bounds =
          column.from() == 0 && column.vector() instanceof IntegerVector integers
              ? integers.statistics()
              : null;
      if (bounds == null) {
        return false;
      }
      magnitude +=
          Math.abs((double) factors[i]) * Math.max(-(double) bounds.min(), (double) bounds.max());
    }
    return magnitude <= headroom;
  }

  private void decideRows(Frame frame, long[] mask, long[] hits) {
    int[] rows = frame.spareInts();
    long[] sums = frame.spareLongs(0);
    int count = Words.toRows(mask, frame.words(), rows);
    Arrays.fill(sums, 0, count, 0);
    for (int i = 0; i < registers.length; i++) {
      ((IntegerVector) frame.register(registers[i]).vector()).addTo(sums, factors[i], rows, count);
    }
    Words.zero(hits, frame.words());
    for (int i = 0; i < count; i++) {
      long beyond = Ordering.lessBit(sums[i], low) | Ordering.lessBit(high, sums[i]);
      hits[rows[i] >>> 6] |= (beyond ^ 1) << rows[i];
    }
  }

  private boolean decide(Frame frame, long[] hits) {
    double span = 0;
    int additions = 0;
    for (int i = 0; i < registers.length; i++) {
      Register column = frame.register(registers[i]);
      if (!column.isNarrowStored()) {
        return false;
      }
      span += Math.abs((double) factors[i]) * allOnes(column);
      additions += Long.bitCount(Math.abs(factors[i]));
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros((long) span);
    if (bits > MAX_BITS || (additions - 1) * bits > MAX_PASSES) {
      return false;
    }
    boolean indexed = true;
    for (int register : registers) {
      indexed &= frame.register(register).planes() != null;
    }
    if (indexed) {
      compare(frame, bits, (long) span, hits);
    }
    return indexed;
  }

  private static long allOnes(Register column) {
    return Long.highestOneBit((column.bounds().max() - column.bounds().min()) * 2 + 1) - 1;
  }

  private void compare(Frame frame, int bits, long span, long[] hits) {
    int words = frame.words();
    SlicedSum sum = frame.sum(bits);
    long least = 0;

    for (int i = 0; i < registers.length; i++) {
      Register column = frame.register(registers[i]);
      long[][] planes = requireNonNull(column.planes());
      BitSlices.prefetch(planes, hits);

      // Subtracting a code is adding its complement, from a lower start.
      boolean negative = factors[i] < 0;
      least += factors[i] * (column.bounds().min() + (negative ? allOnes(column) : 0));
      for (long times = Math.abs(factors[i]); times != 0; times &= times - 1) {
        int shift = Long.numberOfTrailingZeros(times);
        sum.add(planes, negative, shift);
      }
    }
    if (high < least || low > least + span || low > high) {
      Words.zero(hits, words);
      return;
    }

    long first = low <= least ? SlicedSearch.OPEN : low - least;
    long last = high >= least + span ? SlicedSearch.OPEN : high - least;
    SlicedSearch.between(frame, sum.planes(), bits, first, last, hits);
  }
}
