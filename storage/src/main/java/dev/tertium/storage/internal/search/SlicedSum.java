package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/**
 * A sum of codes for each row, as {@link BitSlices}, in buffers that serve one sum after another.
 */
public final class SlicedSum {
  private static final int MAX_BITS = Long.SIZE;

  /** Each is zero, one of {@link #own}, or an addend's plane that nothing has been added to. */
  private final long[][] planes = new long[MAX_BITS][];

  private final long[] carry = new long[Vector.CHUNK_WORDS];
  private long[][] own = {};
  private int bits;
  private int words;

  /** The planes from this one on are zero. */
  private int filled;

  /** Starts from zero a sum that will never outgrow {@code bits} bits. */
  public void start(int bits, int words) {
    if (own.length < bits) {
      own = new long[bits][Vector.CHUNK_WORDS];
    }
    Arrays.fill(planes, 0, Math.max(bits, this.bits), BitSlices.ZEROS);
    this.bits = bits;
    this.words = words;
    filled = 0;
  }

  /** The planes, lowest bit first. Do not change them. */
  public long[][] planes() {
    return planes;
  }

  /** Adds codes, or their complements, shifted left. A negative shift drops low bits. */
  public void add(long[][] codes, boolean complement, int shift) {
    int first = Math.max(shift, 0);
    boolean overlaps = filled > first;
    int end = Math.min(bits, Math.max(filled, shift + codes.length));
    long[] carried = BitSlices.ZEROS;
    for (int bit = first; bit < end; bit++) {
      boolean inCodes = bit - shift < codes.length;
      long[] addend = inCodes ? codes[bit - shift] : BitSlices.ZEROS;
      if (overlaps || complement) {
        addPlane(planes[bit], addend, complement && inCodes ? -1L : 0L, carried, own[bit]);
        carried = carry;
        addend = own[bit];
      }
      planes[bit] = addend;
    }
    if (overlaps && end < bits) {
      Words.copy(carried, own[end], words);
      planes[end] = own[end];
      end++;
    }
    filled = end;
  }

  private void addPlane(long[] left, long[] right, long inversion, long[] carried, long[] out) {
    long[] carries = carry;
    for (int i = 0, count = words; i < count; i++) {
      long first = left[i];
      long second = right[i] ^ inversion;
      long third = carried[i];
      out[i] = first ^ second ^ third;
      carries[i] = (first & second) | (third & (first ^ second));
    }
  }
}
