package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * Unsigned codes for the rows of a chunk, as one plane for each bit, lowest first. A test then
 * costs a few operations for each plane and 64 rows, in loops that HotSpot vectorises by itself.
 * Results past the last row are arbitrary.
 */
public final class BitSlices {
  static final long[] ZEROS = new long[Vector.CHUNK_WORDS];
  static final long[] ONES = new long[Vector.CHUNK_WORDS];
  private static final int MAX_BITS = Character.SIZE;
  private static final int PLANES_A_PASS = 3;
  private static final int WORDS_A_LINE = 8;

  static {
    Arrays.fill(ONES, -1L);
  }

  private BitSlices() {}

  /** Whether a stored chunk holds integers whose distances from its minimum can be its codes. */
  public static boolean suit(NumberVector vector, Statistics statistics) {
    return vector instanceof IntegerVector
        && (statistics.max() - statistics.min()) >>> MAX_BITS == 0;
  }

  /** The planes of those distances. */
  static long[][] ofOffsets(NumberVector vector) {
    Statistics statistics = Objects.requireNonNull(vector.statistics());
    long min = statistics.min();
    int bits = Long.SIZE - Long.numberOfLeadingZeros(statistics.max() - min);
    return of(vector.size(), bits, row -> (int) (vector.longAt(row) - min));
  }

  /** Transposes each row's code, of which only the low {@code bits} bits, at most 16, count. */
  static long[][] of(int rows, int bits, IntUnaryOperator codeOfRow) {
    long[][] planes = new long[bits][Words.forRows(rows)];
    for (int row = 0; row < rows; row += Byte.SIZE) {
      long low = 0;
      long high = 0;
      for (int i = 0, count = Math.min(Byte.SIZE, rows - row); i < count; i++) {
        long code = codeOfRow.applyAsInt(row + i);
        low |= (code & 0xFF) << (i * Byte.SIZE);
        high |= ((code >>> Byte.SIZE) & 0xFF) << (i * Byte.SIZE);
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
   * Reads a word from each cache line of the planes, so that the misses overlap. A pass reads only
   * a few short arrays at once, which leaves the hardware's prefetcher little to go on.
   */
  public static void prefetch(long[][] planes, long[] scratch) {

    long any = 0;
    for (long[] plane : planes) {
      for (int i = 0; i < plane.length; i += WORDS_A_LINE) {
        any |= plane[i];
      }
    }
    scratch[0] = any;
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
