package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;

/** Numbers longs from 1: by direct addressing while they lie close together, and else by hash. */
final class LongTable {
  /** A direct table of this many slots stays in cache, so it may be nearly empty. */
  private static final long CACHED_SLOTS = 1 << 18;

  private final Memory memory;
  private final Chains chains;

  /** The key of each id. */
  private long[] keys = new long[1];

  private int size;

  /** An id that has no key, or 0. */
  private int blank;

  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;
  private boolean isDirect = true;

  /** The id of each key, by its distance from the base. */
  private int[] direct = new int[1];

  private long base;

  LongTable(Memory memory) {
    this.memory = memory;
    this.chains = new Chains(memory);
  }

  int size() {
    return size;
  }

  boolean isDirect() {
    return isDirect;
  }

  boolean excludes(long low, long high) {
    return low > max || high < min;
  }

  /** Takes the next id for no key. At most once. */
  int skipId() {
    keys = memory.grow(keys, size + 2L);
    blank = ++size;
    return blank;
  }

  /** Looks up every row, and then, if adding, adds the wanted rows that are missing. */
  void number(long[] probe, int rows, long[] wanted, boolean adding, int[] ids, int[] scratch) {
    if (isDirect) {
      findDirect(probe, rows, ids);
    } else {
      findHashed(probe, rows, ids, scratch);
    }
    int missing = adding ? Ids.missing(ids, rows, wanted, scratch) : 0;
    if (missing == 0) {
      return;
    }
    for (int i = 0; i < missing; i++) {
      min = Math.min(min, probe[scratch[i]]);
      max = Math.max(max, probe[scratch[i]]);
    }
    makeRoom((long) size + missing);
    for (int i = 0; i < missing; i++) {
      ids[scratch[i]] = add(probe[scratch[i]]);
    }
  }

  private void findDirect(long[] probe, int rows, int[] ids) {
    int[] slots = direct;
    long first = base;
    long length = slots.length;
    for (int row = 0; row < rows; row++) {
      long slot = probe[row] - first;
      int inside = (int) (((slot - length) & ~slot) >> 63);
      ids[row] = slots[(int) slot & inside] & inside;
    }
  }

  /** Each pass has loads that do not wait for each other, so that cache misses overlap. */
  private void findHashed(long[] probe, int rows, int[] ids, int[] pending) {
    int[] heads = chains.heads;
    int shift = chains.shift;
    for (int row = 0; row < rows; row++) {
      ids[row] = heads[(int) (Chains.hash(probe[row]) >>> shift)];
    }
    long[] stored = keys;
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int head = ids[row];
      long difference = stored[head & ~Chains.MORE] ^ probe[row];
      int differs = (int) ((difference | -difference) >> 63);
      ids[row] = head & (~differs | head >> 31) & ~Chains.MORE;
      pending[count] = row;
      count += (head & differs) >>> 31;
    }
    int[] next = chains.next;
    while (count > 0) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        int row = pending[i];
        int id = next[ids[row]];
        long difference = stored[id] ^ probe[row];
        ids[row] = id;
        pending[left] = row;
        left += (int) ((difference | -difference) >>> 63) & (-id >>> 31);
      }
      count = left;
    }
  }

  private int add(long key) {
    int id;
    if (isDirect) {
      id = direct[(int) (key - base)];
    } else {
      id = chains.first(Chains.hash(key));
      while (id != 0 && keys[id] != key) {
        id = chains.next[id];
      }
    }
    if (id == 0) {
      id = ++size;
      if (id == keys.length) {
        keys = memory.grow(keys, id + 1L);
      }
      keys[id] = key;
      link(id);
    }
    return id;
  }

  private void link(int id) {
    if (isDirect) {
      direct[(int) (keys[id] - base)] = id;
    } else {
      chains.link(id, Chains.hash(keys[id]));
    }
  }

  /** Lays the table out anew unless it can take that many keys between min and max. */
  private void makeRoom(long count) {
    long span = max - min;
    boolean fits =
        isDirect
            ? isBelow(span, direct.length) && isBelow(min - base, direct.length - span)
            : chains.hasRoomFor(count);
    if (fits) {
      return;
    }
    isDirect = isBelow(span, Math.max(Math.min(32 * count, CACHED_SLOTS), 4 * count));
    memory.release((long) Integer.BYTES * direct.length);
    // Slack on both sides makes growth geometric for keys that come in order.
    long slack = size == 0 ? 0 : span / 2 + 1;
    direct = memory.newInts(isDirect ? span + 1 + 2 * slack : 0);
    base = min - slack;
    chains.reset(isDirect ? 0 : count);
    for (int id = 1; id <= size; id++) {
      if (id != blank) {
        link(id);
      }
    }
  }

  private static boolean isBelow(long unsigned, long bound) {
    return unsigned >= 0 && unsigned < bound;
  }
}
