package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.vector.BufferVector;

/**
 * Tests up to 4,096 numbers against a range, in loops that HotSpot vectorises with no flag. It uses
 * the frame's scratch planes 4 and 5.
 *
 * <p>No such loop can gather the answers of neighbouring rows into a word. So the rows are taken in
 * strips of 256, and each lane gathers one answer from each strip. Transposing 64 by 64 bits then
 * puts the answers in order. A strip is first copied, because the loops are vectorised only if all
 * arrays share one index. The copies are short, so memory is fetched while a strip is tested.
 */
final class TileScan {
  static final int WORDS = Long.SIZE;

  private static final int STRIP_ROWS = 256;
  private static final int STRIP_WORDS = STRIP_ROWS / Long.SIZE;
  private static final int STRIPS = WORDS / STRIP_WORDS;

  /** Fewer wanted rows than this in a tile are quicker to test alone or by the word. */
  private static final int MIN_ROWS = 400;

  private TileScan() {}

  static boolean pays(long[] mask, int firstWord, int endWord) {
    int wanted = 0;
    for (int i = firstWord; i < endWord && wanted < MIN_ROWS; i++) {
      wanted += Long.bitCount(mask[i]);
    }
    return wanted >= MIN_ROWS;
  }

  /**
   * As {@link Scan#within}, for the words of a tile from {@code firstWord} on. Bits past the last
   * row are arbitrary.
   *
   * @param values an array of numbers or a {@link BufferVector}, whose row 0 is at {@code at}
   */
  static void within(
      Frame frame, Object values, int at, int firstWord, long low, long span, long[] out) {
    frame.used(Technique.TILE_SCAN);
    long[] strip = frame.scratch(4);
    long[] lanes = frame.scratch(5);
    int first = firstWord * Long.SIZE;
    int rows = Math.min(frame.rows() - first, WORDS * Long.SIZE);
    boolean real =
        values instanceof double[]
            || (values instanceof BufferVector buffer && buffer.holdsDoubles());
    int strips = 0;
    for (int row = 0; row < rows; row += STRIP_ROWS, strips++) {
      copy(values, at + first + row, Math.min(STRIP_ROWS, rows - row), strip);
      if (real) {
        addDoubleMisses(strip, low, span, lanes);
      } else {
        addMisses(strip, low, span, lanes);
      }
    }
    long[] square = strip;
    pack(lanes, Long.SIZE - strips, square);
    transpose(square);
    for (int i = 0, words = Words.forRows(rows); i < words; i++) {
      out[firstWord + i] = ~square[i % STRIP_WORDS * STRIPS + i / STRIP_WORDS];
    }
  }

  private static void copy(Object values, int from, int count, long[] strip) {
    if (values instanceof long[] longs) {
      System.arraycopy(longs, from, strip, 0, count);
    } else if (values instanceof double[] doubles) {
      copyBits(doubles, from, count, strip);
    } else if (values instanceof int[] ints) {
      widen(ints, from, count, strip);
    } else {
      ((BufferVector) values).readLongs(from, count, strip);
    }
  }

  private static void copyBits(double[] values, int from, int count, long[] strip) {
    for (int i = 0; i < count; i++) {
      strip[i] = Double.doubleToRawLongBits(values[from + i]);
    }
  }

  private static void widen(int[] values, int from, int count, long[] strip) {
    for (int i = 0; i < count; i++) {
      strip[i] = values[from + i];
    }
  }

  /** Shifts into the top of each lane a 1 if its row is outside the range. */
  private static void addMisses(long[] strip, long low, long span, long[] lanes) {
    for (int i = 0; i < strip.length; i++) {
      long distance = strip[i] - low;
      lanes[i] = (lanes[i] >>> 1) | ((distance | (span - distance)) & Long.MIN_VALUE);
    }
  }

  private static void addDoubleMisses(long[] strip, long low, long span, long[] lanes) {
    for (int i = 0; i < strip.length; i++) {
      long distance = (strip[i] ^ ((strip[i] >> 63) >>> 1)) - low;
      lanes[i] = (lanes[i] >>> 1) | ((distance | (span - distance)) & Long.MIN_VALUE);
    }
  }

  /** Bit {@code 16 * w + s} of {@code square[b]} is then for bit b of word w of strip s. */
  private static void pack(long[] lanes, int unused, long[] square) {
    for (int bit = 0; bit < Long.SIZE; bit++) {
      square[bit] =
          (lanes[bit] >>> unused)
              | (lanes[bit + Long.SIZE] >>> unused << STRIPS)
              | (lanes[bit + 2 * Long.SIZE] >>> unused << (2 * STRIPS))
              | (lanes[bit + 3 * Long.SIZE] >>> unused << (3 * STRIPS));
    }
  }

  /** Swaps ever smaller blocks across the diagonal, two sizes to a pass. */
  private static void transpose(long[] square) {
    swap(square, 16, 0x0000_0000_FFFF_FFFFL, 0x0000_FFFF_0000_FFFFL);
    swap(square, 4, 0x00FF_00FF_00FF_00FFL, 0x0F0F_0F0F_0F0F_0F0FL);
    swap(square, 1, 0x3333_3333_3333_3333L, 0x5555_5555_5555_5555L);
  }

  private static void swap(long[] square, int size, long wideMask, long mask) {
    for (int group = 0; group < Long.SIZE / 4; group++) {
      int at = (group & -size) * 4 + (group & (size - 1));
      long a = square[at];
      long b = square[at + size];
      long c = square[at + 2 * size];
      long d = square[at + 3 * size];
      long first = ((a >>> (2 * size)) ^ c) & wideMask;
      long second = ((b >>> (2 * size)) ^ d) & wideMask;
      a ^= first << (2 * size);
      b ^= second << (2 * size);
      c ^= first;
      d ^= second;
      first = ((a >>> size) ^ b) & mask;
      second = ((c >>> size) ^ d) & mask;
      square[at] = a ^ (first << size);
      square[at + size] = b ^ first;
      square[at + 2 * size] = c ^ (second << size);
      square[at + 3 * size] = d ^ second;
    }
  }
}
