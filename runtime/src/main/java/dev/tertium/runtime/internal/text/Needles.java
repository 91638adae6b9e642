package dev.tertium.runtime.internal.text;

import dev.tertium.storage.internal.Utf8;

/** Searches bytes for a needle, which is not empty, at eight places at a time. */
public final class Needles {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Needles() {}

  /** A word with this byte in each place. */
  public static long repeated(byte unit) {
    return (unit & 0xFFL) * EACH_BYTE;
  }

  /**
   * The high bit of each of eight places where the needle's first, middle and last bytes match, and
   * of a few others.
   */
  public static long candidates(
      byte[] bytes, int at, int end, long firsts, long middles, long lasts) {
    long differs =
        (Utf8.word(bytes, at) ^ firsts)
            | (Utf8.word(bytes, at + (end >>> 1)) ^ middles)
            | (Utf8.word(bytes, at + end) ^ lasts);
    return (differs - EACH_BYTE) & ~differs & HIGH_BITS;
  }

  /** The first match from {@code from} to {@code last}, or more than {@code last}. */
  public static int next(byte[] bytes, int from, int last, byte[] needle) {
    int end = needle.length - 1;
    int middle = end / 2;
    long firsts = repeated(needle[0]);
    long middles = repeated(needle[middle]);
    long lasts = repeated(needle[end]);
    int at = from;
    for (; at <= last - Long.BYTES; at += Long.BYTES) {
      long zeros = candidates(bytes, at, end, firsts, middles, lasts);
      if (zeros != 0) {
        int found = confirm(bytes, at, zeros, needle);
        if (found >= 0) {
          return found;
        }
      }
    }
    while (at <= last && !matches(bytes, at, needle)) {
      at++;
    }
    return at;
  }

  private static int confirm(byte[] bytes, int at, long candidates, byte[] needle) {
    for (long left = candidates; left != 0; left &= left - 1) {
      int place = at + (Long.numberOfTrailingZeros(left) >>> 3);
      if (matches(bytes, place, needle)) {
        return place;
      }
    }
    return -1;
  }

  private static boolean matches(byte[] bytes, int at, byte[] needle) {
    for (int i = 0; i < needle.length; i++) {
      if (bytes[at + i] != needle[i]) {
        return false;
      }
    }
    return true;
  }
}
