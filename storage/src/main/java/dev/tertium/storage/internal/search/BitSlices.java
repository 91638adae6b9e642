package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/**
 * Unsigned codes for the rows of a chunk, as one plane for each bit, lowest first. A test then
 * costs a few operations for each plane and 64 rows, in loops that HotSpot vectorises by itself.
 * Results past the last row are arbitrary.
 */
public final class BitSlices {
  private static final long[] ZEROS = new long[Vector.CHUNK_WORDS];
  private static final long[] ONES = new long[Vector.CHUNK_WORDS];
  private static final int PLANES_A_PASS = 3;

  static {
    Arrays.fill(ONES, -1L);
  }

  private BitSlices() {}

  /** Transposes codes of {@code bits} bits, whose count is a multiple of 64. */
  static long[][] of(char[] codes, int bits) {
    long[][] planes = new long[bits][codes.length / Long.SIZE];
    for (int row = 0; row < codes.length; row += Byte.SIZE) {
      long low = 0;
      long high = 0;
      for (int i = 0; i < Byte.SIZE; i++) {
        low |= (codes[row + i] & 0xFFL) << (i * Byte.SIZE);
        high |= ((long) codes[row + i] >>> Byte.SIZE) << (i * Byte.SIZE);
      }
      for (int bit = 0; bit < bits; bit++) {
        long spread = ((bit < Byte.SIZE ? low : high) >>> (bit & 7)) & 0x0101010101010101L;
        planes[bit][row >>> 6] |= ((spread * 0x0102040810204080L) >>> 56) << row;
      }
    }
    return planes;
  }

  static long bytes(long[][] planes) {
    return planes.length == 0 ? 0 : (long) planes.length * planes[0].length * Long.BYTES;
  }

  /** Writes the rows whose code, in the first {@code bits} planes, is {@code code}. */
  public static void equalTo(long[][] planes, int bits, long code, long[] out, int words) {
    fold(planes, 0, bits, ~code, 0, out, words);
  }

  /** Writes the rows whose code is at least {@code code}, which must fit {@code bits} bits. */
  public static void atLeast(long[][] planes, int bits, long code, long[] out, int words) {
    // Upwards, a 1 in the code ANDs its plane into the answer and a 0 ORs it. An OR is an AND of
    // complements, so the answer is kept complemented across the 0s. Trailing 0s change nothing.
    int first = Math.min(Long.numberOfTrailingZeros(code), bits);
    long padded = code | (-1L << bits);
    long flips = (padded ^ (padded << 1)) & (-2L << first);
    fold(planes, first, bits, ~code, flips, out, words);
    if (first < bits && ((code >>> (bits - 1)) & 1) == 0 && (bits - first) % PLANES_A_PASS == 0) {
      Words.not(out, out, words);
    }
  }

  /**
   * Adds codes, or their complements, shifted left, to a sum that never outgrows {@code bits} bits.
   * The planes of the sum from {@code filled} on count as zero. A negative shift drops low bits.
   * Returns the new {@code filled}.
   */
  public static int add(
      long[][] codes,
      boolean complement,
      int shift,
      long[][] sum,
      int filled,
      int bits,
      long[] carry,
      int words) {
    for (int bit = filled; bit < Math.min(shift, bits); bit++) {
      Words.zero(sum[bit], words);
    }
    Words.zero(carry, words);
    int end = Math.min(bits, Math.max(filled, shift + codes.length) + (filled > shift ? 1 : 0));
    for (int bit = Math.max(shift, 0); bit < end; bit++) {
      boolean inCodes = bit - shift < codes.length;
      long[] addend = inCodes ? codes[bit - shift] : ZEROS;
      long[] before = bit < filled ? sum[bit] : ZEROS;
      addPlane(before, addend, complement && inCodes ? -1L : 0L, carry, sum[bit], words);
    }
    return end;
  }

  private static void addPlane(
      long[] left, long[] right, long inversion, long[] carry, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      long first = left[i];
      long second = right[i] ^ inversion;
      long third = carry[i];
      out[i] = first ^ second ^ third;
      carry[i] = (first & second) | (third & (first ^ second));
    }
  }

  /** From all ones, {@code answer = (answer ^ flip) & (plane ^ inversion)} for each plane. */
  private static void fold(
      long[][] planes, int first, int bits, long inversions, long flips, long[] out, int words) {
    long inverted = inversions | (-1L << bits);
    long[] in = ONES;
    int bit = first;
    do {
      long[] a = bit < bits ? planes[bit] : ZEROS;
      long[] b = bit + 1 < bits ? planes[bit + 1] : ZEROS;
      long[] c = bit + 2 < bits ? planes[bit + 2] : ZEROS;
      pass(in, a, b, c, inverted >>> bit, flips >>> bit, out, words);
      in = out;
      bit += PLANES_A_PASS;
    } while (bit < bits);
  }

  private static void pass(
      long[] in, long[] a, long[] b, long[] c, long inversions, long flips, long[] out, int words) {
    long invertA = -(inversions & 1);
    long invertB = -((inversions >>> 1) & 1);
    long invertC = -((inversions >>> 2) & 1);
    long flipA = -(flips & 1);
    long flipB = -((flips >>> 1) & 1);
    long flipC = -((flips >>> 2) & 1);
    for (int i = 0; i < words; i++) {
      long answer = (in[i] ^ flipA) & (a[i] ^ invertA);
      answer = (answer ^ flipB) & (b[i] ^ invertB);
      out[i] = (answer ^ flipC) & (c[i] ^ invertC);
    }
  }
}
