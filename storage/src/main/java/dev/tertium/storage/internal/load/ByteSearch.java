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

  /** The start of the first sequence that is not well-formed UTF-8, or that {@code to} cuts. */
  static int malformed(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      while (at <= to - Long.BYTES && (Utf8.word(bytes, at) & HIGH_BITS) == 0) {
        at += Long.BYTES;
      }
      while (at < to && bytes[at] >= 0) {
        at++;
      }
      while (at < to && bytes[at] < 0) {
        int length = sequenceLength(bytes, at, to);
        if (length == 0) {
          return at;
        }
        at += length;
      }
    }
    return to;
  }

  private static int sequenceLength(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || length > to - at) {
      return 0;
    }
    int code = lead & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
      code = (code << 6) | (bytes[at + i] & 0x3F);
    }
    boolean valid =
        switch (length) {
          case 2 -> true;
          case 3 -> code >= 0x800 && !Character.isSurrogate((char) code);
          default -> Character.isSupplementaryCodePoint(code);
        };
    return valid ? length : 0;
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
