package dev.tertium.engine.internal.index;

import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/** A segment of keys that map to {@code long} in order: numbers, times and booleans. */
final class NumberSegment extends Segment {
  /** A search goes through every such key first, which touches few cache lines. */
  private static final int STRIDE = 64;

  private static final int DIGITS = 256;

  private final long[] keys;
  private final long[] fences;

  private NumberSegment(Vector source, int[] rows, long[] keys) {
    super(source, rows);
    this.keys = keys;
    this.fences = new long[(keys.length + STRIDE - 1) / STRIDE];
    Arrays.setAll(fences, i -> keys[i * STRIDE]);
  }

  /** Sorts by radix, over only the bytes in which the keys differ. */
  static NumberSegment of(Vector source, int[] present) {
    Lane lane = Lane.of(source.type());
    int[] rows = present;
    long[] keys = new long[rows.length];
    long differing = 0;
    boolean ascending = true;
    for (int i = 0; i < rows.length; i++) {
      keys[i] = keyAt(source, lane, rows[i]);
      differing |= keys[i] ^ keys[0];
      ascending &= i == 0 || keys[i - 1] <= keys[i];
    }
    for (int shift = 0; !ascending && shift < Long.SIZE; shift += Byte.SIZE) {
      if ((differing >>> shift) % DIGITS != 0) {
        int[] movedRows = new int[rows.length];
        long[] movedKeys = new long[rows.length];
        int[] places = places(keys, shift);
        for (int i = 0; i < rows.length; i++) {
          int place = places[digit(keys[i], shift)]++;
          movedRows[place] = rows[i];
          movedKeys[place] = keys[i];
        }
        rows = movedRows;
        keys = movedKeys;
      }
    }
    return new NumberSegment(source, rows, keys);
  }

  private static int[] places(long[] keys, int shift) {
    int[] places = new int[DIGITS + 1];
    for (long key : keys) {
      places[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      places[digit] += places[digit - 1];
    }
    return places;
  }

  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }

  static long keyAt(Vector source, Lane lane, int row) {
    return switch (lane) {
      case BOOLEAN -> source.booleanAt(row) ? 1 : 0;
      case DOUBLE -> Ordering.key(source.doubleAt(row));
      default -> source.longAt(row);
    };
  }

  static long keyOf(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Double number ? Ordering.key(number) : (Long) value;
  }

  @Override
  int count(Object value, boolean orEqual, int from) {
    long key = keyOf(value);
    if (orEqual && key == Long.MAX_VALUE) {
      return keys.length;
    }
    long least = orEqual ? key + 1 : key;
    if (from == keys.length || (from > 0 && keys[from] >= least)) {
      return from;
    }
    int fence = firstAtLeast(fences, 0, fences.length, least);
    int end = Math.min(keys.length, fence * STRIDE);
    return firstAtLeast(keys, Math.max(from, end - STRIDE), end, least);
  }

  private static int firstAtLeast(long[] sorted, int low, int high, long least) {
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
