package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The index of a chunk with few distinct keys. The keys, and NULL after them, stand in order on a
 * circle, and each plane holds the rows of one half of it. Any range is then the overlap or the
 * union of two halves. The idea is known as interval encoding.
 */
public final class IntervalPlanes implements RangeIndex {
  /** The planes of this many keys take the room that ranks would. */
  private static final int MAX_KEYS = 64;

  private static final int SLOT_BITS = 10;

  private final long[] keys;
  private final long[] valid;

  /** The half that starts at each place. The halves that start later are their complements. */
  private final long[][] halves;

  private IntervalPlanes(long[] keys, long[] valid, long[][] halves) {
    this.keys = keys;
    this.valid = valid;
    this.halves = halves;
  }

  /** Returns null if there are too many distinct keys. */
  static @Nullable IntervalPlanes of(long[] rowKeys, long @Nullable [] valid) {
    int words = Words.forRows(rowKeys.length);
    long[] seen = new long[MAX_KEYS];
    long[][] rows = new long[1 << SLOT_BITS][];
    long[] slotKeys = new long[rows.length];
    int distinct = 0;
    for (int row = 0; row < rowKeys.length; row++) {
      int slot = slotOf(rowKeys[row], slotKeys, rows);
      if (rows[slot] == null) {
        if (distinct == MAX_KEYS) {
          return null;
        }
        seen[distinct++] = rowKeys[row];
        slotKeys[slot] = rowKeys[row];
        rows[slot] = new long[words];
      }
      Words.set(rows[slot], row);
    }
    long[] keys = Arrays.copyOf(seen, distinct);
    Arrays.sort(keys);
    long[][] circle = new long[(distinct + (valid == null ? 1 : 2)) & -2][];
    Arrays.setAll(
        circle,
        place -> place < keys.length ? rows[slotOf(keys[place], slotKeys, rows)] : new long[words]);
    if (valid != null) {
      for (long[] plane : circle) {
        Words.and(plane, valid, plane, words);
      }
      Words.not(valid, circle[distinct], words);
    }
    return new IntervalPlanes(keys, valid == null ? BitSlices.ONES : valid, halves(circle, words));
  }

  private static int slotOf(long key, long[] slotKeys, long[][] rows) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> -SLOT_BITS);
    while (slotKeys[slot] != key && rows[slot] != null) {
      slot = (slot + 1) & (rows.length - 1);
    }
    return slot;
  }

  private static long[][] halves(long[][] circle, int words) {
    long[][] halves = new long[circle.length / 2][words];
    for (int place = 0; place < halves.length; place++) {
      Words.or(halves[0], circle[place], halves[0], words);
    }
    for (int place = 1; place < halves.length; place++) {
      Words.andNot(halves[place - 1], circle[place - 1], halves[place], words);
      Words.or(halves[place], circle[place - 1 + halves.length], halves[place], words);
    }
    return halves;
  }

  @Override
  public int count() {
    return keys.length;
  }

  @Override
  public int before(long key) {
    int place = Arrays.binarySearch(keys, key);
    return place < 0 ? -1 - place : place;
  }

  @Override
  public boolean covers(long[] plane) {
    return plane == valid;
  }

  @Override
  public void toggle(int from, int to, long[] out, int words) {
    int half = halves.length;
    // The half that starts at from, and the one that ends at to. A union is the complement of
    // the overlap of their complements.
    long[] starting = halves[from % half];
    long[] ending = halves[to % half];
    long union = to - from > half ? -1L : 0L;
    long invertStarting = -(from / half & 1) ^ union;
    long invertEnding = ~-(to / half & 1) ^ union;
    for (int i = 0; i < words; i++) {
      out[i] ^= ((starting[i] ^ invertStarting) & (ending[i] ^ invertEnding)) ^ union;
    }
  }

  @Override
  public int touch() {
    return keys.length + halves.length;
  }

  @Override
  public long retainedBytes() {
    return BitSlices.bytes(halves) + (long) keys.length * Long.BYTES;
  }
}
