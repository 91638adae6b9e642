package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a stored chunk in the order of their keys, NULLs left out. A row's <em>rank</em> is
 * its place in that order, so a range of keys is a range of ranks. At some ranks, the
 * <em>marks</em>, a plane holds all the rows before. The rows before any other rank are then the
 * nearest mark's plane with a few hundred bits flipped, whatever the keys' width or distribution.
 * The idea is known as BinDex.
 */
public final class RankIndex implements RangeIndex {
  private static final int MARKS = 16;

  /** The bits that can be flipped in the time that it takes to read a plane. */
  private static final int PLANE_COST = 128;

  private static final int ROWS_A_LINE = 32;

  private final char[] order;
  private final RankFinder finder;

  /** From 0 to the number of rows. */
  private final char[] marks;

  private final long[][] planes;

  /** {@code keyOfRow} gives each of the {@code keys} again, which are not kept. */
  RankIndex(long[] keys, long @Nullable [] valid, IntToLongFunction keyOfRow) {
    int size = keys.length;
    long[] present = Arrays.copyOf(valid == null ? BitSlices.ONES : valid, Words.forRows(size));
    Words.trim(present, size);
    int[] rows = new int[size + 1];
    order = KeyOrder.of(keys, rows, Words.toRows(present, present.length, rows));
    int[] starts = rows;
    int distinct = findStarts(keys, starts);
    Tally tally = Tally.of(keys, order, starts, distinct);
    finder = tally != null ? tally : new Fences(keyOfRow, keys, order, starts, distinct);
    marks = spread(starts, distinct, (size + MARKS - 1) / MARKS);
    planes = markPlanes(present.length, valid);
  }

  /** Writes the first rank of each key and then the number of rows, and returns how many keys. */
  private int findStarts(long[] keys, int[] starts) {
    int distinct = Math.min(order.length, 1);
    starts[0] = 0;
    for (int rank = 1; rank < order.length; rank++) {
      starts[distinct] = rank;
      distinct += keys[order[rank]] == keys[order[rank - 1]] ? 0 : 1;
    }
    starts[distinct] = order.length;
    return distinct;
  }

  /** Keeps the ends, and the first start at or after each multiple of {@code spacing}. */
  private static char[] spread(int[] starts, int last, int spacing) {
    char[] kept = new char[MARKS + 1];
    int count = 1;
    for (int i = 1, due = spacing; i <= last; i++) {
      if (i == last || starts[i] >= due) {
        kept[count++] = (char) starts[i];
        due = (starts[i] / spacing + 1) * spacing;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private long[][] markPlanes(int words, long @Nullable [] valid) {
    long[][] made = new long[marks.length][];
    made[made.length - 1] = valid == null ? BitSlices.ONES : valid;
    made[0] = BitSlices.ZEROS;
    for (int mark = 1; mark < made.length - 1; mark++) {
      made[mark] = Arrays.copyOf(made[mark - 1], words);
      flip(marks[mark - 1], marks[mark], made[mark]);
    }
    return made;
  }

  @Override
  public int count() {
    return order.length;
  }

  @Override
  public boolean covers(long[] valid) {
    return valid == planes[planes.length - 1];
  }

  @Override
  public int before(long key) {
    return finder.before(key);
  }

  @Override
  public void toggle(int from, int to, long[] out, int words) {
    int first = nearestMark(from);
    int last = nearestMark(to);

    if (to - from <= Math.abs(from - marks[first]) + Math.abs(to - marks[last]) + PLANE_COST) {
      flip(from, to, out);
      return;
    }
    // The rows to flip are on their way while the planes are read. The two XORs cancel out, and
    // only keep the compiler from dropping the reads.
    int touched = touch(from, marks[first]) + touch(to, marks[last]);
    out[0] ^= touched;
    xorBoth(planes[first], planes[last], out, words);
    out[0] ^= touched;
    flip(Math.min(from, marks[first]), Math.max(from, marks[first]), out);
    flip(Math.min(to, marks[last]), Math.max(to, marks[last]), out);
  }

  /** Reads a row from each cache line between two ranks, so that the misses overlap. */
  private int touch(int one, int other) {
    int any = 0;
    for (int rank = Math.min(one, other); rank < Math.max(one, other); rank += ROWS_A_LINE) {
      any |= order[rank];
    }
    return any;
  }

  private int nearestMark(int rank) {
    int mark = 0;
    for (int i = 1; i < marks.length; i++) {
      mark += (marks[i - 1] + marks[i] - 2 * rank) >>> 31;
    }
    return mark;
  }

  private static void xorBoth(long[] left, long[] right, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] ^= left[i] ^ right[i];
    }
  }

  /**
   * The rows of one key often share a word, so far ranks take turns and no flip waits for the last.
   */
  private void flip(int from, int to, long[] out) {
    char[] rows = order;
    int quarter = (to - from) / 4;
    for (int rank = from; rank < from + quarter; rank++) {
      flip(rows[rank], out);
      flip(rows[rank + quarter], out);
      flip(rows[rank + 2 * quarter], out);
      flip(rows[rank + 3 * quarter], out);
    }
    for (int rank = from + 4 * quarter; rank < to; rank++) {
      flip(rows[rank], out);
    }
  }

  private static void flip(int row, long[] out) {
    out[row >>> 6] ^= 1L << row;
  }

  @Override
  public int touch() {
    return finder.touch() + order.length + marks.length + planes.length;
  }

  @Override
  public long retainedBytes() {
    long own = planes.length > 2 ? (long) (planes.length - 2) * planes[1].length : 0;
    return own * Long.BYTES + (long) order.length * Character.BYTES + finder.retainedBytes();
  }
}
