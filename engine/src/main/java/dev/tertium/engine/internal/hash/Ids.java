package dev.tertium.engine.internal.hash;

import dev.tertium.nullbitmap.internal.Words;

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

  /** Gives {@code id} to the rows that have a 1 in {@code chosen}, which is zero past the end. */
  static void set(int[] ids, int rows, long[] chosen, int id) {
    for (int word = 0; word < Words.forRows(rows); word++) {
      for (long rest = chosen[word]; rest != 0; rest &= rest - 1) {
        ids[word * Long.SIZE + Long.numberOfTrailingZeros(rest)] = id;
      }
    }
  }

  /** Sets the bits of the rows that have a number, and returns how many there are. */
  public static int toPlane(int[] ids, int rows, long[] out) {
    int count = 0;
    for (int start = 0; start < rows; start += Long.SIZE) {
      long word = 0;
      for (int i = Math.min(rows, start + Long.SIZE) - 1; i >= start; i--) {
        word = 2 * word + (-ids[i] >>> 31);
      }
      out[start >>> 6] = word;
      count += Long.bitCount(word);
    }
    return count;
  }

  /** Lists the wanted rows that have no number, and returns how many there are. */
  static int missing(int[] ids, int rows, long[] wanted, int[] out) {
    int lowest = 0;
    for (int row = 0; row < rows; row++) {
      lowest |= ids[row] - 1;
    }
    int count = 0;
    for (int row = 0; lowest < 0 && row < rows; row++) {
      out[count] = row;
      count += ((ids[row] - 1) >>> 31) & (int) (wanted[row >>> 6] >>> row);
    }
    return count;
  }

  private static long inRange(int word, int rows) {
    return word < rows >>> 6 ? -1L : (1L << rows) - 1;
  }
}
