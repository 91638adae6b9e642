package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Memory;

/** For each group a count, and a sum in 128 bits. A group beyond its size has nothing. */
final class WideSums {
  private final Memory memory;

  /** For each group, the count and then the low word of the sum, read as signed. */
  private long[] state = {};

  /** For each group, what the sum has more than that, in units of 2^64. Empty until needed. */
  private long[] wraps = {};

  WideSums(Memory memory) {
    this.memory = memory;
  }

  /** Makes room for the groups up to this one. */
  void grow(int groups) {
    state = memory.grow(state, 2L * groups + 2);
  }

  boolean isUnused() {
    return state.length == 0;
  }

  void add(int[] groups, int rows, long[] numbers) {
    for (int row = 0; row < rows; row++) {
      add(groups[row], 1, numbers[row]);
    }
  }

  void add(int group, long count, long number) {
    long[] sums = state;
    long before = sums[2 * group + 1];
    long after = before + number;
    sums[2 * group] += count;
    sums[2 * group + 1] = after;
    if (((before ^ after) & (number ^ after)) < 0) {
      addHigh(group, (number >> 63) | 1);
    }
  }

  void addHigh(int group, long high) {
    if (high != 0) {
      wraps = memory.grow(wraps, group + 1L);
      wraps[group] += high;
    }
  }

  long count(int group) {
    return 2L * group < state.length ? state[2 * group] : 0;
  }

  long low(int group) {
    return 2L * group < state.length ? state[2 * group + 1] : 0;
  }

  long high(int group) {
    return group < wraps.length ? wraps[group] : 0;
  }
}
