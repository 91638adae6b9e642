package dev.tertium.storage.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's rank in one read, where a chunk's keys lie on few evenly spaced steps: small
 * integers, dates, dictionary codes, whole amounts of money.
 */
final class Tally implements RankFinder {
  private final long least;
  private final long greatest;
  private final long step;

  /** For each step, the number of rows on the steps before it. The last counts all the rows. */
  private final char[] ranks;

  private Tally(long least, long greatest, long step, char[] ranks) {
    this.least = least;
    this.greatest = greatest;
    this.step = step;
    this.ranks = ranks;
  }

  /**
   * Returns null if it would take more than a byte a row.
   *
   * @param starts the first rank of each of the {@code distinct} keys, and then the number of rows
   */
  static @Nullable Tally of(long[] rowKeys, char[] order, int[] starts, int distinct) {
    int mostSteps = rowKeys.length / Character.BYTES;
    if (distinct == 0 || distinct > mostSteps) {
      return null;
    }
    long least = rowKeys[order[0]];
    long greatest = rowKeys[order[order.length - 1]];
    long span = greatest - least;
    long step = Math.max(span, 1);
    for (int i = 1; i < distinct && step > 1 && span > 0; i++) {
      step = commonDivisor(rowKeys[order[starts[i]]] - least, step);
    }
    if (span < 0 || span / step >= mostSteps) {
      return null;
    }
    char[] ranks = new char[(int) (span / step) + 2];
    for (int i = 0, from = 0; i <= distinct; i++) {
      int to =
          i == distinct ? ranks.length : (int) ((rowKeys[order[starts[i]]] - least) / step) + 1;
      Arrays.fill(ranks, from, to, (char) starts[i]);
      from = to;
    }
    return new Tally(least, greatest, step, ranks);
  }

  private static long commonDivisor(long one, long other) {
    return other == 0 ? one : commonDivisor(other, one % other);
  }

  @Override
  public int before(long key) {
    if (key <= least) {
      return 0;
    }
    return ranks[key > greatest ? ranks.length - 1 : (int) ((key - least - 1) / step) + 1];
  }

  @Override
  public int touch() {
    return ranks.length;
  }

  @Override
  public long retainedBytes() {
    return (long) ranks.length * Character.BYTES;
  }
}
