package dev.tertium.engine.internal.hash;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * An unchanging copy of a table's keys of one or two longs, in which a search reads one entry and
 * never branches. It takes about half the cache that the table's chains do.
 */
final class PerfectIndex {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());
  private static final int SINGLE_BYTES = Long.BYTES + Integer.BYTES;
  private static final int PAIR_BYTES = SINGLE_BYTES + Long.BYTES;

  private final PerfectHash function;
  private final int size;

  /** For each slot, the key and then its id, which is 0 in a free slot. */
  private final byte[] entries;

  private PerfectIndex(PerfectHash function, int size, byte[] entries) {
    this.function = function;
    this.size = size;
    this.entries = entries;
  }

  /**
   * Null if the keys' hashes do not allow it.
   *
   * @param keys {@code width} longs for each id
   * @param blank an id that has no key, or 0
   */
  static @Nullable PerfectIndex of(long[] keys, int width, int size, int blank) {
    long[] hashes = new long[blank == 0 ? size : size - 1];
    for (int id = 1, count = 0; id <= size; id++) {
      if (id != blank) {
        hashes[count++] =
            width == 1 ? Chains.hash(keys[id]) : Chains.hash(keys[2 * id], keys[2 * id + 1]);
      }
    }
    PerfectHash function = PerfectHash.of(hashes);
    if (function == null) {
      return null;
    }
    int stride = width == 1 ? SINGLE_BYTES : PAIR_BYTES;
    byte[] entries = new byte[function.slots() * stride];
    for (int id = 1, count = 0; id <= size; id++) {
      if (id != blank) {
        int at = function.slot(hashes[count++]) * stride;
        LONGS.set(entries, at, keys[width * id]);
        LONGS.set(entries, at + stride - SINGLE_BYTES, keys[width * id + width - 1]);
        INTS.set(entries, at + stride - Integer.BYTES, id);
      }
    }
    return new PerfectIndex(function, size, entries);
  }

  /** No less than it takes to build the index. */
  static long bytesFor(int width, int size) {
    return (size + 2L * Long.SIZE) * (3 + width) * 9;
  }

  /** The last id that it has. */
  int size() {
    return size;
  }

  /** The entries are read in a short loop of their own, so that many cache misses overlap. */
  void find(long[] probe, int from, int to, int[] ids) {
    for (int row = from; row < to; row++) {
      ids[row] = function.slot(Chains.hash(probe[row])) * SINGLE_BYTES;
    }
    byte[] all = entries;
    for (int row = from; row < to; row++) {
      int at = ids[row];
      ids[row] =
          (int) INTS.get(all, at + Long.BYTES) & onesIfZero((long) LONGS.get(all, at) ^ probe[row]);
    }
  }

  void find(long[] firsts, long[] seconds, int from, int to, int[] ids) {
    for (int row = from; row < to; row++) {
      ids[row] = function.slot(Chains.hash(firsts[row], seconds[row])) * PAIR_BYTES;
    }
    byte[] all = entries;
    for (int row = from; row < to; row++) {
      int at = ids[row];
      long difference =
          ((long) LONGS.get(all, at) ^ firsts[row])
              | ((long) LONGS.get(all, at + Long.BYTES) ^ seconds[row]);
      ids[row] = (int) INTS.get(all, at + 2 * Long.BYTES) & onesIfZero(difference);
    }
  }

  private static int onesIfZero(long value) {
    return (int) (((value - 1) & ~value) >> 63);
  }
}
