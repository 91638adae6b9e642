package dev.tertium.storage.internal.load;

import dev.tertium.storage.internal.Utf8;

/** Searches UTF-8 text eight bytes at a time. Each search returns {@code to} if it finds none. */
final class ByteSearch {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /** The first carriage return or line feed. */
  static int lineEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      for (; at <= to - Long.BYTES; at += Long.BYTES) {
        long word = Utf8.word(bytes, at);
        long controls = (word - ONES * ('\r' + 1)) & ~word & HIGH_BITS;
        if (controls != 0) {
          at += Long.numberOfTrailingZeros(controls) >>> 3;
          break;
        }
      }
      if (at == to || bytes[at] == '\n' || bytes[at] == '\r') {
        return at;
      }
      at++;
    }
    return to;
  }

  static int codePoints(byte[] bytes, int from, int to) {
    int count = to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = Utf8.prefix(bytes, at, Math.min(Long.BYTES, to - at));
      count -= Long.bitCount(word & ~(word << 1) & HIGH_BITS);
    }
    return count;
  }
}
