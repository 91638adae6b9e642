package dev.tertium.engine.internal.sort;

import dev.tertium.engine.internal.pipeline.Memory;
import java.util.function.IntPredicate;

/** A stable sort of rows by long keys, in which both arrays move together. */
final class RadixSort {
  private static final int INSERTION_ROWS = 48;
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private final long[] keys;
  private final int[] rows;
  private final long[] spareKeys;
  private final int[] spareRows;
  private final Runnable check;

  RadixSort(long[] keys, int[] rows, Memory memory, Runnable check) {
    this.keys = keys;
    this.rows = rows;
    this.spareKeys = memory.newLongs(keys.length);
    this.spareRows = memory.newInts(keys.length);
    this.check = check;
  }

  /** Splits a range by the highest bits in which its keys differ, and then each bucket. */
  void sort(int from, int to) {
    if (to - from <= INSERTION_ROWS) {
      insert(from, to);
      return;
    }
    check.run();
    long min = keys[from];
    long max = min;
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    if (min == max) {
      return;
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(max - min) - DIGIT_BITS);
    int[] next = new int[DIGITS + 1];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - min) >>> shift) + 1]++;
    }
    next[0] = from;
    for (int digit = 0; digit < DIGITS; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = from; i < to; i++) {
      int at = next[(int) ((keys[i] - min) >>> shift)]++;
      spareKeys[at] = keys[i];
      spareRows[at] = rows[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareRows, from, rows, from, to - from);
    for (int digit = 0, start = from; shift > 0 && digit < DIGITS; start = next[digit++]) {
      sort(start, next[digit]);
    }
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int row = rows[i];
      int at = i;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        rows[at] = rows[at - 1];
      }
      keys[at] = key;
      rows[at] = row;
    }
  }

  /** Moves the rows that pass the test to the front, stably, and returns where the others start. */
  int partition(int from, int to, IntPredicate first) {
    int front = from;
    int back = 0;
    for (int i = from; i < to; i++) {
      if (first.test(rows[i])) {
        rows[front++] = rows[i];
      } else {
        spareRows[back++] = rows[i];
      }
    }
    System.arraycopy(spareRows, 0, rows, front, back);
    return front;
  }
}
