package dev.tertium.engine.internal.hash;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.ByteVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.ShortVector;

/** Loops over the numbers that a {@link KeyTable} gives to rows, where 0 is none. */
public final class Ids {
  private Ids() {}

  /** Gives 0 to the rows that have a 0 in {@code kept}. */
  public static void keep(int[] ids, int rows, long[] kept) {
    for (int word = 0; word < Words.forRows(rows); word++) {
      for (long rest = ~kept[word] & inRange(word, rows); rest != 0; rest &= rest - 1) {
        ids[word * Long.SIZE + Long.numberOfTrailingZeros(rest)] = 0;
      }
    }
  }

  /**
   * Gives {@code id} to the rows from {@code first} on that have a 1 in {@code chosen}, which is
   * zero past the end.
   */
  static void set(int[] ids, int first, int rows, long[] chosen, int id) {
    for (int word = 0; word < Words.forRows(rows); word++) {
      for (long rest = chosen[word]; rest != 0; rest &= rest - 1) {
        ids[first + word * Long.SIZE + Long.numberOfTrailingZeros(rest)] = id;
      }
    }
  }

  /** How many rows have a number. HotSpot vectorises this, unlike {@link #toPlane}. */
  public static int count(int[] ids, int rows) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      count += bit(ids[row]);
    }
    return count;
  }

  /** Sets the bits of the rows that have a number, and returns how many there are. */
  public static int toPlane(int[] ids, int rows, long[] out) {
    int count = 0;
    for (int start = 0; start < rows; start += Long.SIZE) {
      out[start >>> 6] = numbered(ids, start, rows);
      count += Long.bitCount(out[start >>> 6]);
    }
    return count;
  }

  /**
   * The bits of the rows that have a number, for a word from {@code start} that stops at {@code
   * end}.
   */
  private static long numbered(int[] ids, int start, int end) {
    long word = 0;
    if (end - start < Long.SIZE) {
      for (int row = start; row < end; row++) {
        word |= (long) bit(ids[row]) << row;
      }
      return word;
    }
    for (int step = 0; step < Long.BYTES; step++) {
      int i = start + step * Byte.SIZE;
      int eight =
          bit(ids[i])
              | bit(ids[i + 1]) << 1
              | bit(ids[i + 2]) << 2
              | bit(ids[i + 3]) << 3
              | bit(ids[i + 4]) << 4
              | bit(ids[i + 5]) << 5
              | bit(ids[i + 6]) << 6
              | bit(ids[i + 7]) << 7;
      word |= (long) eight << (step * Byte.SIZE);
    }
    return word;
  }

  private static int bit(int id) {
    return -id >>> 31;
  }

  /**
   * Gives each row the element of {@code table} at its value less {@code first}, which must be
   * there.
   */
  static void translate(IntegerVector values, int rows, int[] table, long first, int[] ids) {
    int offset = values.offset();
    int shift = (int) (values.base() - first);
    if (values instanceof ByteVector narrow) {
      byte[] from = narrow.values();
      for (int row = 0; row < rows; row++) {
        ids[row] = table[from[offset + row] + shift];
      }
    } else if (values instanceof ShortVector narrow) {
      short[] from = narrow.values();
      for (int row = 0; row < rows; row++) {
        ids[row] = table[from[offset + row] + shift];
      }
    } else if (values instanceof IntVector narrow) {
      int[] from = narrow.values();
      for (int row = 0; row < rows; row++) {
        ids[row] = table[from[offset + row] + shift];
      }
    } else {
      long[] from = ((LongVector) values).values();
      for (int row = 0; row < rows; row++) {
        ids[row] = table[(int) from[offset + row] + shift];
      }
    }
  }

  /** Whether some row of a range has a number below {@code least}, which is 0 or 1. */
  static boolean anyBelow(int least, int[] ids, int from, int to) {
    int signs = 0;
    for (int row = from; row < to; row++) {
      signs |= ids[row] - least;
    }
    return signs < 0;
  }

  /** Lists the wanted rows that have no number, and counts them. The range is of whole words. */
  static int missing(int[] ids, int from, int to, long[] wanted, int[] out) {
    if (!anyBelow(1, ids, from, to)) {
      return 0;
    }
    int count = 0;
    for (int start = from; start < to; start += Long.SIZE) {
      for (long rest = wanted[start >>> 6] & ~numbered(ids, start, to);
          rest != 0;
          rest &= rest - 1) {
        out[count++] = start + Long.numberOfTrailingZeros(rest);
      }
    }
    return count;
  }

  private static long inRange(int word, int rows) {
    return word < rows >>> 6 ? -1L : (1L << rows) - 1;
  }
}
