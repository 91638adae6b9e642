package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import java.util.Arrays;

/**
 * A set of 64-bit keys, both as ascending ranges with gaps between them and as a structure that
 * tests one key in constant time. A DOUBLE's key is {@link Ordering#key}.
 */
public final class KeySet {
  private static final long MAX_BITMAP_SPAN = 1L << 25;

  /** Keys that lie this close are put in order through a bitmap, for less than a sort costs. */
  private static final long DENSE_SPAN_A_KEY = 512;

  private static final int FILTER_BITS_A_KEY = 64;
  private static final int MAX_FILTER_BITS = 1 << 26;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;
  private static final long[] NOTHING = {};

  /** The first and last key of each range. */
  private long[] bounds;

  private int ranges;

  /** A bit for each key from {@link #origin} on and one clear bit more, or a filter of hashes. */
  private long[] bitmap = NOTHING;

  private long origin;
  private long span;

  /** An open-addressed table whose empty slots hold the first key, if the bitmap is a filter. */
  private long[] table = NOTHING;

  private KeySet(long[] bounds, int ranges) {
    this.bounds = bounds;
    this.ranges = ranges;
  }

  /** The keys from {@code low} to {@code high}, both included. */
  public static KeySet range(long low, long high) {
    return new KeySet(new long[] {low, high}, low <= high ? 1 : 0);
  }

  /** The set of {@code keys}, which it overwrites. */
  public static KeySet of(long[] keys) {
    order(keys);

    KeySet set = new KeySet(new long[keys.length * 2], 0);
    for (long key : keys) {
      set.append(key);
    }
    if (set.ranges > 1) {
      set.index(keys);
    }
    return set;
  }

  /** Makes the keys ascend. Which of them are repeated may change. */
  private static void order(long[] keys) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (long key : keys) {
      least = Math.min(least, key);
      most = Math.max(most, key);
    }
    long distance = most - least;
    if (distance < 0 || distance >= Math.min(MAX_BITMAP_SPAN, keys.length * DENSE_SPAN_A_KEY)) {
      Arrays.sort(keys);
      return;
    }
    int span = (int) distance + 1;
    long[] present = new long[Words.forRows(span)];
    for (long key : keys) {
      Words.set(present, (int) (key - least));
    }
    int count = 0;
    for (int at = 0; at >= 0; at = Words.next(present, at + 1, span)) {
      keys[count++] = least + at;
    }
    Arrays.fill(keys, count, keys.length, most);
  }

  /** An empty set for {@link #assign}. */
  public static KeySet reusable() {
    return new KeySet(NOTHING, 0);
  }

  /** Becomes the set rows of a plane that has no bit past {@code rows}. */
  public void assign(long[] plane, int rows) {
    if (bounds.length <= rows) {
      bounds = new long[rows * 2 + 2];
      bitmap = new long[Words.forRows(bounds.length + 1)];
    }
    Arrays.fill(bitmap, 0L);
    Words.copy(plane, bitmap, Words.forRows(rows));
    span = rows;
    ranges = 0;
    for (int row = Words.next(plane, 0, rows); row >= 0; row = Words.next(plane, row + 1, rows)) {
      append(row);
    }
  }

  private void append(long key) {
    if (ranges == 0 || (key != high(ranges - 1) && key - 1 != high(ranges - 1))) {
      bounds[2 * ranges++] = key;
    }
    bounds[2 * ranges - 1] = key;
  }

  private void index(long[] keys) {
    origin = keys[0];
    span = keys[keys.length - 1] - origin + 1;
    if (span > 0 && span <= Math.min(MAX_BITMAP_SPAN, keys.length * 8192L)) {
      bitmap = new long[Words.forRows((int) span + 1)];
      for (long key : keys) {
        Words.set(bitmap, (int) (key - origin));
      }
      return;
    }
    int slots = Integer.highestOneBit(keys.length) * 4;
    bitmap =
        new long
            [(int)
                    Math.min(
                        MAX_FILTER_BITS, Math.max(1 << 14, (long) slots / 2 * FILTER_BITS_A_KEY))
                / Long.SIZE];
    table = new long[slots];
    Arrays.fill(table, origin);
    for (long key : keys) {
      Words.set(bitmap, (int) (hash(key) >>> filterShift()));
      table[slot(key)] = key;
    }
  }

  private static long hash(long key) {
    return (key ^ (key >>> 32)) * SPREAD;
  }

  private int filterShift() {
    return Long.numberOfLeadingZeros((long) bitmap.length * Long.SIZE - 1);
  }

  private int slot(long key) {
    int slot = (int) (hash(key) >>> Long.numberOfLeadingZeros(table.length - 1L));
    while (table[slot] != key && table[slot] != origin) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  public int ranges() {
    return ranges;
  }

  public long low(int range) {
    return bounds[2 * range];
  }

  public long high(int range) {
    return bounds[2 * range + 1];
  }

  /** The first range that ends at or after {@code key}, or {@link #ranges}. */
  int firstReaching(long key) {
    int first = 0;
    for (int end = ranges; first < end; ) {
      int middle = (first + end) >>> 1;
      if (high(middle) < key) {
        first = middle + 1;
      } else {
        end = middle;
      }
    }
    return first;
  }

  /** Tests one key, in constant time. */
  public boolean probe(long key) {
    if (ranges <= 1) {
      return ranges == 1 && low(0) <= key && key <= high(0);
    } else if (table.length > 0) {
      return key == origin || table[slot(key)] == key;
    }
    return Long.compareUnsigned(key - origin, span) < 0 && Words.get(bitmap, (int) (key - origin));
  }

  /** For a set of several ranges, writes which rows of {@code mask} have their key in it. */
  void probe(Frame frame, long[] keys, long[] mask, long[] out) {
    long[] places = frame.spareLongs(0);
    if (table.length == 0) {
      clamp(keys, origin, span, places, frame.rows());
    } else {
      hashAll(keys, filterShift(), places, frame.rows());
    }
    int whole = frame.rows() >>> 6;
    for (int i = 0; i < frame.words(); i++) {
      boolean dense = i < whole && Long.bitCount(mask[i]) > Long.SIZE / 2;
      out[i] = dense ? bitsAt(places, i << 6) & mask[i] : bitsAt(places, i << 6, mask[i]);
    }
    if (table.length > 0) {
      confirm(keys, out, frame.words());
    }
  }

  /** Each key's bit in the bitmap, or the clear one past its end. HotSpot vectorises this. */
  private static void clamp(long[] keys, long first, long end, long[] places, int rows) {
    for (int i = 0; i < rows; i++) {
      long place = keys[i] - first;
      long outside = (place | (end - place)) >> 63;
      places[i] = place ^ ((place ^ end) & outside);
    }
  }

  private static void hashAll(long[] keys, int shift, long[] places, int rows) {
    for (int i = 0; i < rows; i++) {
      places[i] = hash(keys[i]) >>> shift;
    }
  }

  private long bitsAt(long[] places, int at) {
    long[] bits = bitmap;
    long hits = 0;
    for (int j = 0; j < Long.SIZE; j++) {
      int place = (int) places[at + j];
      hits = hits * 2 + ((bits[place >>> 6] >>> place) & 1);
    }
    return Long.reverse(hits);
  }

  private long bitsAt(long[] places, int at, long rows) {
    long hits = 0;
    for (long word = rows; word != 0; word &= word - 1) {
      int bit = Long.numberOfTrailingZeros(word);
      int place = (int) places[at + bit];
      hits |= ((bitmap[place >>> 6] >>> place) & 1) << bit;
    }
    return hits;
  }

  /** Clears the rows that only the filter let through. */
  private void confirm(long[] keys, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      for (long word = out[i]; word != 0; word &= word - 1) {
        long key = keys[(i << 6) + Long.numberOfTrailingZeros(word)];
        if (key != origin && table[slot(key)] != key) {
          out[i] ^= Long.lowestOneBit(word);
        }
      }
    }
  }
}
