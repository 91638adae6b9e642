package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.NumberVector;

/**
 * Finds the rows of a stored chunk whose keys lie in a range. Each end of the range is first turned
 * into a <em>place</em> in the index's order, from 0 to {@link #count}. NULLs have no place.
 */
public sealed interface RangeIndex permits RankIndex, IntervalPlanes {
  static RangeIndex of(NumberVector vector) {
    long[] keys = new long[vector.size()];
    if (vector instanceof DoubleVector reals) {
      for (int row = 0; row < keys.length; row++) {
        keys[row] = reals.keyAt(row);
      }
    } else {
      vector.readLongs(0, keys.length, keys);
    }
    IntervalPlanes few = IntervalPlanes.of(keys, vector.validity());
    return few != null ? few : new RankIndex(keys, vector.validity(), vector::keyAt);
  }

  /** The place after the greatest key. */
  int count();

  /** The place after all smaller keys. */
  int before(long key);

  /** The place after this key and all smaller ones. */
  default int upTo(long key) {
    return key == Long.MAX_VALUE ? count() : before(key + 1);
  }

  /** Whether this very plane holds the rows that have a place. */
  boolean covers(long[] valid);

  /**
   * Flips the rows between two places, in a plane that has room for the whole chunk. Bits past the
   * last row or past {@code words} become arbitrary.
   */
  void toggle(int from, int to, long[] out, int words);

  /** As {@link Vector#touch}. */
  int touch();

  long retainedBytes();
}
