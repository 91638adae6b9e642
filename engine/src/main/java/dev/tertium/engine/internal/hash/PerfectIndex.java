package dev.tertium.engine.internal.hash;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An unchanging copy of a table's keys of one or two longs, in which a search reads one slot and
 * never branches. It takes about half the cache that the table's chains do.
 */
final class PerfectIndex {
  private final PerfectHash function;
  private final int size;

  /** The key and the id at each slot. A free slot has the id 0. */
  private final long[] keys;

  private final int[] ids;

  private PerfectIndex(PerfectHash function, int width, int size) {
    this.function = function;
    this.size = size;
    this.keys = new long[width * function.slots()];
    this.ids = new int[function.slots()];
  }

  /**
   * Null if the keys' hashes do not allow it.
   *
   * @param keys {@code width} longs for each id
   * @param blank the ids that have no key
   */
  static @Nullable PerfectIndex of(long[] keys, int width, int size, IntPredicate blank) {
    long[] hashes = new long[size];

    int count = 0;
    for (int id = 1; id <= size; id++) {
      hashes[count] =
          width == 1 ? Chains.hash(keys[id]) : Chains.hash(keys[2 * id], keys[2 * id + 1]);

      count += blank.test(id) ? 0 : 1;
    }
    PerfectHash function = PerfectHash.of(hashes, count);
    if (function == null) {
      return null;
    }
    PerfectIndex index = new PerfectIndex(function, width, size);
    for (int id = 1, i = 0; id <= size; id++) {
      if (!blank.test(id)) {
        int slot = function.slot(hashes[i++]);
        index.keys[width * slot] = keys[width * id];
        index.keys[width * slot + width - 1] = keys[width * id + width - 1];
        index.ids[slot] = id;
      }
    }
    return index;
  }

  /** No less than it takes to build the index. */
  static long bytesFor(int width, int size) {
    return (size + 2L * Long.SIZE) * (3 + width) * 9;
  }

  /** The last id that it has. */
  int size() {
    return size;
  }

  /** The keys are read in a short loop of their own, so that many cache misses overlap. */
  void find(long[] probe, long[] hashes, int from, int to, int[] out) {
    slots(hashes, from, to, out);
    for (int row = from; row < to; row++) {
      int slot = out[row];
      out[row] = ids[slot] & onesIfZero(keys[slot] ^ probe[row]);
    }
  }

  void find(long[] firsts, long[] seconds, long[] hashes, int from, int to, int[] out) {
    slots(hashes, from, to, out);
    for (int row = from; row < to; row++) {
      int slot = out[row];
      out[row] =
          ids[slot]
              & onesIfZero((keys[2 * slot] ^ firsts[row]) | (keys[2 * slot + 1] ^ seconds[row]));
    }
  }

  private void slots(long[] hashes, int from, int to, int[] out) {
    for (int row = from; row < to; row++) {
      out[row] = function.slot(hashes[row]);
    }
  }

  private static int onesIfZero(long value) {
    return (int) (((value - 1) & ~value) >> 63);
  }
}
