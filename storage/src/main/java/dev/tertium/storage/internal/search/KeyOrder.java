package dev.tertium.storage.internal.search;

import java.util.Arrays;

/** Sorts the rows of a chunk by 64-bit keys. Rows with one key stay in order. */
final class KeyOrder {
  private static final int ROW_BITS = Character.SIZE;
  private static final int DIGIT_BITS = 10;
  private static final int DIGITS = 3;

  /** Fewer rows than this do not repay the counters of a radix sort. */
  private static final int RADIX_ROWS = 256;

  private final long[] keys;

  /** Each is a row, under as many leading bits of its key as one round sorts by. */
  private final long[] items;

  private final long[] spare;

  private KeyOrder(long[] keys, int[] rows, int count) {
    this.keys = keys;
    this.items = new long[count];
    this.spare = new long[count];
    Arrays.setAll(items, i -> rows[i]);
  }

  /** The first {@code count} of some ascending rows, in the order of {@code keys[row]}. */
  static char[] of(long[] keys, int[] rows, int count) {
    KeyOrder sorter = new KeyOrder(keys, rows, count);
    sorter.sort(0, count);
    char[] order = new char[count];
    for (int i = 0; i < count; i++) {
      order[i] = (char) sorter.items[i];
    }
    return order;
  }

  /** Sorts by the leading bits in which the keys differ, and then each run that shares those. */
  private void sort(int from, int to) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[(char) items[i]]);
      max = Math.max(max, keys[(char) items[i]]);
    }
    if (min >= max) {
      return;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
    int dropped = Math.max(0, bits - DIGITS * DIGIT_BITS);
    for (int i = from; i < to; i++) {
      char row = (char) items[i];
      items[i] = ((keys[row] - min) >>> dropped) << ROW_BITS | row;
    }
    if (to - from < RADIX_ROWS) {
      Arrays.sort(items, from, to);
    } else {
      for (int bit = 0; bit < bits - dropped; bit += DIGIT_BITS) {
        distribute(from, to, ROW_BITS + bit);
      }
    }
    if (dropped > 0) {
      sortRuns(from, to);
    }
  }

  private void distribute(int from, int to, int shift) {
    int[] next = new int[1 << DIGIT_BITS];
    for (int i = from; i < to; i++) {
      next[(int) (items[i] >>> shift) & (next.length - 1)]++;
    }
    for (int digit = 0, start = from; digit < next.length; digit++) {
      int size = next[digit];
      next[digit] = start;
      start += size;
    }
    for (int i = from; i < to; i++) {
      spare[next[(int) (items[i] >>> shift) & (next.length - 1)]++] = items[i];
    }
    System.arraycopy(spare, from, items, from, to - from);
  }

  private void sortRuns(int from, int to) {
    for (int start = from, end = from + 1; end <= to; end++) {
      if (end == to || (items[end] ^ items[start]) >>> ROW_BITS != 0) {
        if (end - start > 1) {
          sort(start, end);
        }
        start = end;
      }
    }
  }
}
