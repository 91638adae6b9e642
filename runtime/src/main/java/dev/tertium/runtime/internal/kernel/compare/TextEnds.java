package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;

/**
 * A test of a text's length and of up to eight bytes at each end, with no branch on any of them.
 *
 * @param decides whether a text that passes needs no other test
 */
public record TextEnds(
    long head,
    long headBits,
    long tail,
    long tailBits,
    int shortest,
    int longest,
    boolean decides) {
  static TextEnds of(byte[] prefix, byte[] suffix, int shortest, int longest, boolean decides) {
    int first = Math.min(prefix.length, Long.BYTES);
    int last = Math.min(suffix.length, Long.BYTES);
    int gap = -last * Byte.SIZE;
    return new TextEnds(
        Utf8.prefix(prefix, 0, first),
        first == 0 ? 0 : -1L >>> (-first * Byte.SIZE),
        Utf8.prefix(suffix, suffix.length - last, last) << gap,
        last == 0 ? 0 : -1L << gap,
        shortest,
        longest,
        decides);
  }

  /** Clears the rows that fail, in {@code rows} and in {@code hits}, which includes them. */
  void narrow(Utf8Vector text, int from, long[] rows, long[] hits, int words) {
    for (int i = 0; i < words; i++) {
      long misses = 0;
      for (long word = rows[i]; word != 0; word &= word - 1) {
        int row = from + (i << 6) + Long.numberOfTrailingZeros(word);
        misses |= word & -word & miss(text.bytes(), text.start(row), text.start(row + 1));
      }
      rows[i] ^= misses;
      hits[i] ^= misses;
    }
  }

  /** All ones if the text fails, and else zero. */
  private long miss(byte[] bytes, int start, int end) {
    long differs = (((long) end - start - shortest) | ((long) longest - (end - start))) >>> 63;
    if (start <= bytes.length - Long.BYTES && end >= Long.BYTES) {
      differs |=
          ((Utf8.word(bytes, start) ^ head) & headBits)
              | ((Utf8.word(bytes, end - Long.BYTES) ^ tail) & tailBits);
    } else {
      int length = Math.min(end - start, Long.BYTES);
      differs |=
          ((Utf8.prefix(bytes, start, length) ^ head) & headBits)
              | (((Utf8.prefix(bytes, end - length, length) << (-length * Byte.SIZE)) ^ tail)
                  & tailBits);
    }
    return (differs | -differs) >> 63;
  }
}
