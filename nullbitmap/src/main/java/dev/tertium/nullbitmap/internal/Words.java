package dev.tertium.nullbitmap.internal;

import java.util.Arrays;

/**
 * Loops over bit planes. Row {@code r} is bit {@code r % 64} of word {@code r / 64}.
 *
 * <p>Each loop reads and writes the first {@code words} words, and an output may be one of the
 * inputs. All arrays share one index, because HotSpot vectorises the loops only then.
 */
public final class Words {
  private Words() {}

  /** The number of words that hold {@code rows} bits. */
  public static int forRows(int rows) {
    return (rows + 63) >>> 6;
  }

  public static boolean get(long[] plane, int row) {
    return (plane[row >>> 6] & (1L << row)) != 0;
  }

  public static void set(long[] plane, int row) {
    plane[row >>> 6] |= 1L << row;
  }

  /** Sets the row if {@code wanted}, and else leaves it, with no branch. */
  public static void include(long[] plane, int row, boolean wanted) {
    plane[row >>> 6] |= (wanted ? 1L : 0L) << row;
  }

  public static void clear(long[] plane, int row) {
    plane[row >>> 6] &= ~(1L << row);
  }

  /** Sets the first {@code rows} bits, and clears the rest of the last word. */
  public static void fill(long[] out, int rows) {
    Arrays.fill(out, 0, forRows(rows), -1L);
    trim(out, rows);
  }

  /** Clears the bits of the last word that lie past {@code rows}. */
  public static void trim(long[] plane, int rows) {
    if ((rows & 63) != 0) {
      plane[rows >>> 6] &= (1L << rows) - 1;
    }
  }

  public static void zero(long[] out, int words) {
    Arrays.fill(out, 0, words, 0L);
  }

  public static void copy(long[] source, long[] out, int words) {
    System.arraycopy(source, 0, out, 0, words);
  }

  public static void not(long[] source, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] = ~source[i];
    }
  }

  public static void and(long[] left, long[] right, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] = left[i] & right[i];
    }
  }

  public static void or(long[] left, long[] right, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] = left[i] | right[i];
    }
  }

  public static void xor(long[] left, long[] right, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] = left[i] ^ right[i];
    }
  }

  /** {@code out = left & ~right}. */
  public static void andNot(long[] left, long[] right, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] = left[i] & ~right[i];
    }
  }

  public static boolean any(long[] plane, int words) {
    for (int i = 0; i < words; i++) {
      if (plane[i] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether more than {@code rows} rows are set. It reads only as far as it must. */
  public static boolean exceeds(long[] plane, int words, int rows) {
    int count = 0;
    for (int i = 0; i < words && count <= rows; i++) {
      count += Long.bitCount(plane[i]);
    }
    return count > rows;
  }

  public static int count(long[] plane, int words) {
    int count = 0;
    for (int i = 0; i < words; i++) {
      count += Long.bitCount(plane[i]);
    }
    return count;
  }

  /** The first set row at or after {@code from} and before {@code rows}, or -1. */
  public static int next(long[] plane, int from, int rows) {
    if (from >= rows) {
      return -1;
    }
    int index = from >>> 6;
    int last = (rows - 1) >>> 6;
    long word = plane[index] & (-1L << from);
    while (word == 0 && index < last) {
      word = plane[++index];
    }
    long row = ((long) index << 6) + Long.numberOfTrailingZeros(word);
    return row < rows ? (int) row : -1;
  }

  /**
   * Writes the set rows to {@code out} in order, and returns how many there are. What follows them
   * in {@code out} becomes arbitrary.
   */
  public static int toRows(long[] plane, int words, int[] out) {
    int count = 0;
    for (int i = 0; i < words; i++) {
      long word = plane[i];
      int first = i << 6;
      int at = count;
      count += Long.bitCount(word);
      // Four at a time, since the end of a loop over each bit cannot be predicted.
      for (; word != 0 && at + 3 < out.length; at += 4) {
        long second = word & (word - 1);
        long third = second & (second - 1);
        long fourth = third & (third - 1);
        out[at] = first + Long.numberOfTrailingZeros(word);
        out[at + 1] = first + Long.numberOfTrailingZeros(second);
        out[at + 2] = first + Long.numberOfTrailingZeros(third);
        out[at + 3] = first + Long.numberOfTrailingZeros(fourth);
        word = fourth & (fourth - 1);
      }
      for (; word != 0; word &= word - 1) {
        out[at++] = first + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }

  /** Copies {@code rows} bits from bit {@code from} on to the start of {@code out}, and trims. */
  public static void extract(long[] source, int from, int rows, long[] out) {
    int first = from >>> 6;
    int words = forRows(rows);
    if ((from & 63) == 0) {
      System.arraycopy(source, first, out, 0, words);
    } else {
      for (int i = 0; i < words; i++) {
        long high = first + i + 1 < source.length ? source[first + i + 1] : 0;
        out[i] = (source[first + i] >>> from) | (high << -from);
      }
    }
    trim(out, rows);
  }
}
