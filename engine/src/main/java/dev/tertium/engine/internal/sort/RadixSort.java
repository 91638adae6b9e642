package dev.tertium.engine.internal.sort;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Threads;
import java.util.function.IntPredicate;

/**
 * A stable sort of rows by long keys, in which both arrays move together. Threads may work on
 * ranges that do not overlap.
 */
final class RadixSort {
  private static final int INSERTION_ROWS = 20;
  private static final int MAX_DIGIT_BITS = 11;

  /** A range of this many rows is out of cache, and its buckets are worth other threads' time. */
  private static final int LARGE_ROWS = 1 << 15;

  private final long[] keys;
  private final int[] rows;
  private final int wanted;
  private final long[] spareKeys;
  private final int[] spareRows;
  private final Threads threads;

  /** Rows that belong at {@code wanted} or later are only put after the others. */
  RadixSort(long[] keys, int[] rows, int wanted, Memory memory, Threads threads) {
    this.keys = keys;
    this.rows = rows;
    this.wanted = wanted;
    this.spareKeys = memory.newLongs(keys.length);
    this.spareRows = memory.newInts(keys.length);
    this.threads = threads;
  }

  /** Splits a range by the highest bits in which its keys differ, and then each bucket. */
  void sort(int from, int to) {
    if (from >= wanted) {
      return;
    }
    if (to - from <= INSERTION_ROWS) {
      insert(from, to);
      return;
    }
    threads.check();
    long min = keys[from];
    long max = min;
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    if (min == max) {
      return;
    }
    int bits = Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(max - min) - bits);
    int[] ends = split(from, to, min, shift, (int) ((max - min) >>> shift) + 1);
    if (shift == 0) {
      return;
    }
    if (to - from < LARGE_ROWS) {
      sortBuckets(from, ends);
      return;
    }
    threads.forEach(
        ends.length - 1,
        worker ->
            digit -> {
              worker.check();
              sort(digit == 0 ? from : ends[digit - 1], ends[digit]);
            });
  }

  /** Returns where each digit's bucket ends, and one element more. */
  private int[] split(int from, int to, long min, int shift, int digits) {
    int[] next = new int[digits + 1];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - min) >>> shift) + 1]++;
    }
    next[0] = from;
    for (int digit = 0; digit < digits; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = from; i < to; i++) {
      int at = next[(int) ((keys[i] - min) >>> shift)]++;
      spareKeys[at] = keys[i];
      spareRows[at] = rows[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareRows, from, rows, from, to - from);
    return next;
  }

  /** Neighbouring small buckets take one pass of insertion together, in which no row moves far. */
  private void sortBuckets(int from, int[] ends) {
    int unsorted = from;
    int start = from;
    for (int digit = 0; digit < ends.length && start < wanted; start = ends[digit++]) {
      if (ends[digit] - start > INSERTION_ROWS) {
        insert(unsorted, start);
        sort(start, ends[digit]);
        unsorted = ends[digit];
      }
    }
    insert(unsorted, start);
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
        spareRows[from + back++] = rows[i];
      }
    }
    System.arraycopy(spareRows, from, rows, front, back);
    return front;
  }
}
