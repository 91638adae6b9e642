package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;

/**
 * The buckets of a hash table over ids. Most searches end at a bucket's head, which also tells
 * whether other ids follow, so that a batch of them needs no branch.
 */
final class Chains {
  /** The bit of a head that is set if the bucket has more ids. */
  static final int MORE = Integer.MIN_VALUE;

  private static final int MAX_BITS = 30;

  /** Beyond this many keys the table is out of cache anyway, and may as well be fuller. */
  private static final int SPARSE_KEYS = 1 << 18;

  private final Memory memory;
  int[] heads = new int[2];
  int[] next = new int[1];

  /** A hash's bucket is its highest bits. */
  int shift = Long.SIZE - 1;

  Chains(Memory memory) {
    this.memory = memory;
  }

  /** Spreads keys that follow a pattern as well as random ones, over the high bits. */
  static long hash(long key) {
    long product = key * 0x9E3779B97F4A7C15L;
    return (product ^ (product >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  boolean hasRoomFor(long keys) {
    return heads.length >= bucketsFor(keys) || heads.length == 1 << MAX_BITS;
  }

  /** Empties the buckets, and makes enough of them. */
  void reset(long keys) {
    int bits = Math.min(MAX_BITS, Long.SIZE - Long.numberOfLeadingZeros(bucketsFor(keys)));
    memory.release((long) Integer.BYTES * heads.length);
    heads = memory.newInts(1 << bits);
    shift = Long.SIZE - bits;
  }

  private static long bucketsFor(long keys) {
    return Math.max(1, Math.max(keys, Math.min(2 * keys, 2L * SPARSE_KEYS)));
  }

  void link(int id, long hash) {
    next = memory.grow(next, id + 1L);
    int bucket = (int) (hash >>> shift);
    int first = heads[bucket] & ~MORE;
    next[id] = first;
    heads[bucket] = id | (-first & MORE);
  }

  int first(long hash) {
    return heads[(int) (hash >>> shift)] & ~MORE;
  }
}
