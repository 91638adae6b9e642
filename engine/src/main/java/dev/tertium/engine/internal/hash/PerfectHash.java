package dev.tertium.engine.internal.hash;

import dev.tertium.nullbitmap.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * Gives each of a fixed set of hashes a slot of its own, with few to spare. A hash's upper bits
 * choose a bucket, whose pilot was searched for so that the bucket's hashes land on free slots. The
 * pilot's high bits scatter them, and its low six move them together, so that the search can try 64
 * pilots in one word.
 */
final class PerfectHash {
  private static final int MOVES = Long.SIZE - 1;
  private static final int KEYS_A_BUCKET = 4;

  /** Hashes that crowd a bucket more than this are not random enough to place. */
  private static final int MAX_BUCKET = 32;

  private final char[] pilots;
  private final int range;

  private PerfectHash(int count) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count / KEYS_A_BUCKET | 1);
    this.pilots = new char[1 << bits];
    this.range = count + count / 8 + Long.SIZE;
  }

  /** Null if some of the first {@code count} hashes cannot be told apart. */
  static @Nullable PerfectHash of(long[] hashes, int count) {
    PerfectHash function = new PerfectHash(count);
    return function.place(hashes, count) ? function : null;
  }

  int slots() {
    return range + MOVES;
  }

  /** Any other hash gets some slot too. */
  int slot(long hash) {
    int pilot = pilots[bucket(hash)];
    return scatter((int) hash, pilot) + (pilot & MOVES);
  }

  private int bucket(long hash) {
    return (int) (hash >>> Integer.SIZE) & (pilots.length - 1);
  }

  private int scatter(int hash, int pilot) {
    return (int) ((Integer.toUnsignedLong(hash * (pilot | MOVES)) * range) >>> Integer.SIZE);
  }

  private boolean place(long[] hashes, int count) {
    int[] starts = new int[pilots.length + 1];
    for (int i = 0; i < count; i++) {
      starts[bucket(hashes[i])]++;
    }
    int[] order = largestFirst(starts);
    if (order == null) {
      return false;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    int[] members = new int[count];
    for (int i = 0; i < count; i++) {
      members[--starts[bucket(hashes[i])]] = (int) hashes[i];
    }
    long[] taken = new long[Words.forRows(slots()) + 1];
    for (int bucket : order) {
      int pilot = findPilot(members, starts[bucket], starts[bucket + 1], taken);
      if (pilot < 0) {
        return false;
      }
      pilots[bucket] = (char) pilot;
    }
    return true;
  }

  private int @Nullable [] largestFirst(int[] sizes) {
    int[] places = new int[MAX_BUCKET + 2];
    for (int bucket = 0; bucket < pilots.length; bucket++) {
      if (sizes[bucket] > MAX_BUCKET) {
        return null;
      }
      places[MAX_BUCKET - sizes[bucket] + 1]++;
    }
    for (int i = 1; i < places.length; i++) {
      places[i] += places[i - 1];
    }
    int[] order = new int[pilots.length];
    for (int bucket = 0; bucket < pilots.length; bucket++) {
      order[places[MAX_BUCKET - sizes[bucket]]++] = bucket;
    }
    return order;
  }

  /** Takes slots for one bucket, and returns its pilot or -1. */
  private int findPilot(int[] members, int from, int to, long[] taken) {
    for (int seed = 0; seed <= Character.MAX_VALUE; seed += Long.SIZE) {
      long blocked = 0;
      for (int i = from; i < to; i++) {
        int slot = scatter(members[i], seed);
        blocked |= (taken[slot >>> 6] >>> slot) | (taken[(slot >>> 6) + 1] << 1 << ~slot);
      }
      if (blocked != -1) {
        int pilot = seed + Long.numberOfTrailingZeros(~blocked);
        if (take(members, from, to, pilot, taken)) {
          return pilot;
        }
      }
    }
    return -1;
  }

  /** Takes free slots, unless two members want the same one. */
  private boolean take(int[] members, int from, int to, int pilot, long[] taken) {
    for (int i = from; i < to; i++) {
      int slot = scatter(members[i], pilot) + (pilot & MOVES);
      if (Words.get(taken, slot)) {
        for (int earlier = from; earlier < i; earlier++) {
          Words.clear(taken, scatter(members[earlier], pilot) + (pilot & MOVES));
        }
        return false;
      }
      Words.set(taken, slot);
    }
    return true;
  }
}
