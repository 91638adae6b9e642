package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;

/**
 * A bitmap with a bit set for each key of a table: the key's own bit if they lie close together,
 * and else one chosen by hash, which about one other value in twenty shares.
 */
final class Sieve {
  private static final int HASHED_BITS_A_KEY = 16;

  /** A bitmap of this many bits stays in cache, so it may be nearly empty. */
  private static final long CACHED_BITS = 1 << 22;

  private static final long MAX_BITS = 1L << 30;

  private final long[] bits;
  private final boolean isDirect;

  /** The keys are those from index 1 to {@code size}. */
  Sieve(long[] keys, int size, long min, long max, Memory memory) {
    long hashed = Math.min(MAX_BITS, Math.max((long) HASHED_BITS_A_KEY * size, 1 << 16));
    long span = max - min;
    this.isDirect = span >= 0 && span < Math.max(hashed, Math.min(CACHED_BITS, 256L * size));
    int width =
        Long.SIZE - Long.numberOfLeadingZeros((isDirect ? span : hashed - 1) | (Long.SIZE - 1));
    this.bits = memory.newLongs(1L << (width - 6));
    for (int id = 1; id <= size; id++) {
      int bit = bitOf(keys[id]);
      bits[(bit >>> 6) & (bits.length - 1)] |= 1L << bit;
    }
  }

  /** Only as many low bits count as the bitmap has room for. They tell apart all keys of a span. */
  private int bitOf(long key) {
    return (int) (isDirect ? key : Chains.hash(key) >>> Integer.SIZE);
  }

  /** Clears the candidates whose bit is not set. */
  void apply(long[] values, int rows, long[] candidates) {
    long[] set = bits;
    for (int start = 0; start < rows; start += Long.SIZE) {
      int end = Math.min(rows, start + Long.SIZE);
      long word = 0;
      for (int row = start; row < end; row++) {
        int bit = bitOf(values[row]);
        word = word >>> 1 | set[(bit >>> 6) & (set.length - 1)] >>> bit << (Long.SIZE - 1);
      }
      candidates[start >>> 6] &= word >>> -end;
    }
  }
}
