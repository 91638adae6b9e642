package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;

/** Numbers pairs of longs from 1, by hash. */
final class PairTable {
  private final Memory memory;
  private final Chains chains;

  /** The two halves of each id's key, side by side. */
  private long[] keys = new long[2];

  private int size;

  /** An id that has no key, or 0. */
  private int blank;

  PairTable(Memory memory) {
    this.memory = memory;
    this.chains = new Chains(memory);
  }

  int size() {
    return size;
  }

  /** Takes the next id for no key. At most once. */
  int skipId() {
    keys = memory.grow(keys, 2L * size + 4);
    blank = ++size;
    return blank;
  }

  private static long hash(long first, long second) {
    return Chains.hash(first ^ Long.rotateLeft(second * 0xC2B2AE3D27D4EB4FL, 29));
  }

  /** Looks up every row, in passes as {@link LongTable} does. */
  void find(long[] firsts, long[] seconds, int rows, int[] ids, int[] pending) {
    int[] heads = chains.heads;
    int shift = chains.shift;
    for (int row = 0; row < rows; row++) {
      ids[row] = heads[(int) (hash(firsts[row], seconds[row]) >>> shift)];
    }
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int head = ids[row];
      int differs = differs(head & ~Chains.MORE, firsts[row], seconds[row]);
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
        ids[row] = id;
        pending[left] = row;
        left += (differs(id, firsts[row], seconds[row]) & -id) >>> 31;
      }
      count = left;
    }
  }

  /** All ones if the id has another key, and else zero. */
  private int differs(int id, long first, long second) {
    long difference = (keys[2 * id] ^ first) | (keys[2 * id + 1] ^ second);
    return (int) ((difference | -difference) >> 63);
  }

  /** The id of one key, or 0 if it is missing and not to be added. */
  int number(long first, long second, boolean adding) {
    long hash = hash(first, second);
    int id = chains.first(hash);
    while (id != 0 && differs(id, first, second) != 0) {
      id = chains.next[id];
    }
    if (id != 0 || !adding) {
      return id;
    }
    if (!chains.hasRoomFor(size + 1L)) {
      rehash();
    }
    id = ++size;
    keys = memory.grow(keys, 2L * id + 2);
    keys[2 * id] = first;
    keys[2 * id + 1] = second;
    chains.link(id, hash);
    return id;
  }

  private void rehash() {
    chains.reset(size + 1L);
    for (int id = 1; id <= size; id++) {
      if (id != blank) {
        chains.link(id, hash(keys[2 * id], keys[2 * id + 1]));
      }
    }
  }
}
