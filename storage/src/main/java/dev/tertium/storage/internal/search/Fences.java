package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.Ordering;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Finds a key's rank among a chunk's sorted rows, in few cache misses. Some keys are kept whole, as
 * fences. Each row between two fences keeps a byte that says how far along it lies, so a value is
 * read only where that byte is the same as the key's.
 */
final class Fences implements RankFinder {
  /** Between two fences lie at most this many rows, unless they all have one key. */
  private static final int STRETCH = 64;

  private static final int GROUP = 16;

  private final IntToLongFunction keyOfRow;
  private final char[] order;

  /** The last is the greatest key. */
  private final long[] keys;

  /** The first key of each {@link #GROUP} fences. */
  private final long[] groupKeys;

  /** The first rank of each fence's key. */
  private final char[] ranks;

  /** By rank, the leading byte of the distance from the fence before. Empty if all are fences. */
  private final byte[] places;

  /**
   * @param rowKeys what {@code keyOfRow} gives for each row
   * @param starts the first rank of each of the {@code distinct} keys
   */
  Fences(IntToLongFunction keyOfRow, long[] rowKeys, char[] order, int[] starts, int distinct) {
    this.keyOfRow = keyOfRow;
    this.order = order;
    ranks = choose(starts, distinct);
    keys = new long[ranks.length];
    Arrays.setAll(keys, fence -> rowKeys[order[ranks[fence]]]);
    groupKeys = new long[(keys.length + GROUP - 1) / GROUP];
    Arrays.setAll(groupKeys, group -> keys[group * GROUP]);
    places = new byte[keys.length == distinct ? 0 : order.length];
    for (int fence = 0; places.length > 0 && fence + 1 < keys.length; fence++) {
      int shift = shift(fence);
      for (int rank = ranks[fence]; rank < ranks[fence + 1]; rank++) {
        places[rank] = (byte) ((rowKeys[order[rank]] - keys[fence]) >>> shift);
      }
    }
  }

  private static char[] choose(int[] starts, int distinct) {
    char[] chosen = new char[distinct];
    int count = Math.min(distinct, 1);
    for (int i = 1; i < distinct; i++) {
      if (i == distinct - 1 || starts[i + 1] - chosen[count - 1] > STRETCH) {
        chosen[count++] = (char) starts[i];
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  /** The low bits that a distance from this fence loses, to fit a byte. */
  private int shift(int fence) {
    return Math.max(
        0, Long.SIZE - Byte.SIZE - Long.numberOfLeadingZeros(keys[fence + 1] - keys[fence]));
  }

  @Override
  public int before(long key) {
    int first = (countUpTo(groupKeys, 0, groupKeys.length, key) - 1) * GROUP;
    if (first < 0) {
      return 0;
    }
    int fence = first + countUpTo(keys, first + 1, Math.min(first + GROUP, keys.length), key);
    if (keys[fence] == key) {
      return ranks[fence];
    } else if (fence + 1 == keys.length) {
      return order.length;
    }
    int end = ranks[fence + 1];
    return places.length == 0 || end - ranks[fence] > STRETCH ? end : within(fence, end, key);
  }

  /** Unlike the steps of a binary search, these reads miss the cache at the same time. */
  private static int countUpTo(long[] keys, int from, int to, long key) {
    long above = 0;
    for (int i = from; i < to; i++) {
      above += Ordering.lessBit(key, keys[i]);
    }
    return to - from - (int) above;
  }

  private int within(int fence, int end, long key) {
    int shift = shift(fence);
    int place = (int) ((key - keys[fence]) >>> shift);
    int rank = ranks[fence];
    for (int i = rank; i < end; i++) {
      rank += (Byte.toUnsignedInt(places[i]) - place) >>> 31;
    }
    while (shift > 0
        && rank < end
        && places[rank] == (byte) place
        && keyOfRow.applyAsLong(order[rank]) < key) {
      rank++;
    }
    return rank;
  }

  @Override
  public int touch() {
    return groupKeys.length + keys.length + ranks.length + places.length;
  }

  @Override
  public long retainedBytes() {
    return ((long) keys.length + groupKeys.length) * Long.BYTES
        + (long) ranks.length * Character.BYTES
        + places.length;
  }
}
