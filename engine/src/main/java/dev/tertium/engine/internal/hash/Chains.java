package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;

/**
 * The buckets of a hash table over ids, each a chain from its newest id to its oldest. A bucket's
 * head also tells whether other ids follow, and has a bit for each key's tag. So most searches end
 * there, and a batch of them needs no branch.
 */
final class Chains {
  /** The bit of a head that is set if the bucket has more ids. */
  static final int MORE = Integer.MIN_VALUE;

  /** The rows to search before adding any, so that what was read for them is still in cache. */
  static final int SLICE = 1024;

  private static final int MAX_BITS = 30;

  /** Tags take the bits from this one down that ids leave free. */
  private static final int TOP_TAG = 30;

  /** Beyond this many keys the table is out of cache anyway, and may as well be fuller. */
  private static final int SPARSE_KEYS = 1 << 18;

  private final Memory memory;
  private int[] heads = new int[2];
  int[] next = new int[1];

  /** A hash's bucket is its highest bits, and its tag is its lowest. */
  private int shift = Long.SIZE - 1;

  private int tagMask;
  private int idMask = (1 << TOP_TAG) - 1;

  Chains(Memory memory) {
    this.memory = memory;
  }

  /** Spreads keys that follow a pattern as well as random ones. */
  static long hash(long key) {
    long product = key * 0x9E3779B97F4A7C15L;
    return (product ^ (product >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  static long hash(long first, long second) {
    return hash(first ^ Long.rotateLeft(second * 0xC2B2AE3D27D4EB4FL, 29));
  }

  boolean hasRoomFor(long keys) {
    return heads.length > (keys < SPARSE_KEYS ? 2 * keys : keys + keys / 4);
  }

  /** Empties the buckets, and makes enough of them. */
  void reset(long keys) {
    // A large table grows fourfold, since every key that is linked again misses the cache.
    long buckets =
        keys < SPARSE_KEYS
            ? 2 * keys + 1
            : Math.max(keys + keys / 4, Math.min(2L * heads.length, 1L << (MAX_BITS - 1)));
    int bits = Long.SIZE - Long.numberOfLeadingZeros(buckets);
    if (bits > MAX_BITS) {
      throw new SqlException(
          SqlStates.PROGRAM_LIMIT_EXCEEDED, "a join or group cannot hold " + keys + " keys");
    }
    memory.release((long) Integer.BYTES * heads.length);
    heads = memory.newInts(1 << bits);
    shift = Long.SIZE - bits;
    int tags = Integer.highestOneBit(TOP_TAG + 1 - bits);
    tagMask = tags - 1;
    idMask = (1 << (TOP_TAG + 1 - tags)) - 1;
  }

  /** Lets the ids up to this one be linked. There must be room for them. */
  void admit(long id) {
    next = memory.grow(next, id + 1);
  }

  void link(int id, long hash) {
    int bucket = (int) (hash >>> shift);
    int head = heads[bucket];
    int first = head & idMask;
    next[id] = first;
    heads[bucket] = (head ^ first) | id | (-first & MORE) | 1 << tag(hash);
  }

  int first(long hash) {
    return heads[(int) (hash >>> shift)] & idMask;
  }

  /** Gives each key its bucket's first id with {@link #MORE}, or 0 if the key cannot be there. */
  void heads(long[] hashes, int from, int to, int[] out) {
    for (int row = from; row < to; row++) {
      out[row] = head(hashes[row]);
    }
  }

  /** The id that follows one in its chain, with {@link #MORE}; or 0. */
  int after(int link) {
    int id = next[link & ~MORE];
    return id | (-id & MORE);
  }

  /**
   * What is known once an id's key was compared: the id if there is no difference, else the same
   * link if the chain goes on, and else 0.
   */
  static int tried(int link, long difference) {
    int differs = (int) ((difference | -difference) >> 63);
    return link & ((~differs & ~MORE) | (differs & link >> 31));
  }

  /**
   * Lists the rows whose search goes on, and counts them. This is a loop of its own, because a
   * store whose address waits for a cache miss holds up the loads after it.
   */
  static int undecided(int[] links, int from, int to, int[] rows) {
    int count = 0;
    for (int row = from; row < to; row++) {
      rows[count] = row;
      count += links[row] >>> 31;
    }
    return count;
  }

  /** The same, among the rows that are listed. */
  static int undecided(int[] links, int[] rows, int listed) {
    int count = 0;
    for (int i = 0; i < listed; i++) {
      int row = rows[i];
      rows[count] = row;
      count += links[row] >>> 31;
    }
    return count;
  }

  /** As {@link #heads}, for one key. */
  int head(long hash) {
    int head = heads[(int) (hash >>> shift)];
    return head & (idMask | MORE) & -((head >>> tag(hash)) & 1);
  }

  private int tag(long hash) {
    return TOP_TAG - ((int) hash & tagMask);
  }
}
