package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;

/** Finds the rows of a text vector that contain some bytes, in one sweep over all of its text. */
final class ByteSearch {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /** Writes the rows that contain {@code needle}, which is not empty. */
  static void rowsWith(Utf8Vector text, int from, int rows, byte[] needle, long[] out) {
    Words.zero(out, Words.forRows(rows));
    byte[] bytes = text.bytes();
    int last = text.start(from + rows) - needle.length;
    int row = 0;
    int at = next(bytes, text.start(from), last, needle);
    while (at <= last) {
      while (row + Byte.SIZE < rows && text.start(from + row + Byte.SIZE) <= at) {
        row += Byte.SIZE;
      }
      while (text.start(from + row + 1) <= at) {
        row++;
      }
      int end = text.start(from + row + 1);
      if (at + needle.length <= end) {
        Words.set(out, row);
      }
      at = next(bytes, end, last, needle);
    }
  }

  /** The first match from {@code from} to {@code last}, or more than {@code last}. */
  private static int next(byte[] bytes, int from, int last, byte[] needle) {
    int end = needle.length - 1;
    int middle = end / 2;
    long firsts = (needle[0] & 0xFFL) * EACH_BYTE;
    long middles = (needle[middle] & 0xFFL) * EACH_BYTE;
    long lasts = (needle[end] & 0xFFL) * EACH_BYTE;
    int at = from;
    for (; at <= last - Long.BYTES; at += Long.BYTES) {
      // A zero byte here is a place where three of the needle's bytes match.
      long differs =
          (Utf8.word(bytes, at) ^ firsts)
              | (Utf8.word(bytes, at + middle) ^ middles)
              | (Utf8.word(bytes, at + end) ^ lasts);
      long zeros = (differs - EACH_BYTE) & ~differs & HIGH_BITS;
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
