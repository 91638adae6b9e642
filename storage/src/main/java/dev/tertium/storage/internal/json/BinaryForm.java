package dev.tertium.storage.internal.json;

import java.util.Arrays;

/**
 * The bytes of a JSON value. Table files store them, so the form never changes.
 *
 * <p>A value starts with a head byte: a tag in the high three bits and a number {@code n} in the
 * low five. For tag 0 the head is the whole value. For the others a payload follows, of {@code n}
 * bytes if {@code n < 28}; for {@code n} of 28, 29 or 30 its size comes first, in 1, 2 or 4 bytes.
 * All integers are big-endian.
 *
 * <pre>
 * tag  value           payload
 * 0    constant        none. n is 0 null, 1 false, 2 true, 3 NaN, 4 Infinity, 5 -Infinity,
 *                      6 -0.0, or from 8 to 31 for the integer n - 8
 * 1    integer         1 to 8 bytes of two's complement
 * 2    decimal         a scale of 1 signed byte, or the byte 0x80 and a scale of 4 signed bytes;
 *                      then the unscaled value, in any number of bytes of two's complement
 * 3    string          UTF-8, in which a lone surrogate takes its own three bytes
 * 4    array           the elements
 * 5    object          a string and a value for each member, in document order; keys are unique
 * 6    indexed array   the elements; the offset of every eighth one from the first; a trailer
 * 7    indexed object  the members; the offset of each, in unsigned order of key bytes; a trailer
 * </pre>
 *
 * <p>Offsets count from the start of the payload. A trailer is the number of elements or members in
 * 4 bytes, then the width of an offset in 1 byte. Since a head gives its value's size, a search
 * steps over values without reading them. Heads cost less than the quotes, commas and colons that
 * they replace, and the difference pays for the indexes: the form is about the size of compact
 * text, or smaller.
 */
final class BinaryForm {
  static final int CONSTANT = 0;
  static final int INTEGER = 1;
  static final int DECIMAL = 2;
  static final int STRING = 3;
  static final int ARRAY = 4;
  static final int OBJECT = 5;
  static final int INDEXED_ARRAY = 6;
  static final int INDEXED_OBJECT = 7;

  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int NAN = 3;
  static final int INFINITY = 4;
  static final int NEGATIVE_INFINITY = 5;
  static final int NEGATIVE_ZERO = 6;
  static final int ZERO = 8;
  static final int LAST_CONSTANT = 31;

  static final int INLINE_SIZES = 28;
  static final int MAX_HEAD = 5;
  static final int WIDE_SCALE = Byte.MIN_VALUE;
  static final int TRAILER = 5;
  static final int ARRAY_STRIDE = 8;

  /** Readers recurse, so no value nests deeper, whatever the limits allow. */
  static final int MAX_DEPTH = 2000;

  /** Leaves room for arithmetic on scales without overflow. */
  static final int MAX_SCALE = 1_000_000_000;

  private BinaryForm() {}

  static int tag(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) >> 5;
  }

  /** Where the payload of the value at {@code at} starts. */
  static int start(byte[] bytes, int at) {
    int head = bytes[at] & 0xFF;
    int n = head & 31;
    return n < INLINE_SIZES || head <= LAST_CONSTANT ? at + 1 : at + 1 + (1 << (n - INLINE_SIZES));
  }

  /** Where the value at {@code at} ends. */
  static int end(byte[] bytes, int at) {
    int head = bytes[at] & 0xFF;
    if (head <= LAST_CONSTANT) {
      return at + 1;
    }
    int n = head & 31;
    if (n < INLINE_SIZES) {
      return at + 1 + n;
    }
    int width = 1 << (n - INLINE_SIZES);
    return at + 1 + width + unsigned(bytes, at + 1, width);
  }

  /** Where a container's elements or members end, and its offsets, if any, start. */
  static int contentEnd(byte[] bytes, int at) {
    int end = end(bytes, at);
    int tag = tag(bytes, at);
    if (tag < INDEXED_ARRAY) {
      return end;
    }
    int count = indexedCount(bytes, end);
    int offsets = tag == INDEXED_OBJECT ? count : (count + ARRAY_STRIDE - 1) / ARRAY_STRIDE;
    return end - TRAILER - offsets * bytes[end - 1];
  }

  /** The count in the trailer of the indexed container that ends at {@code end}. */
  static int indexedCount(byte[] bytes, int end) {
    return unsigned(bytes, end - TRAILER, Integer.BYTES);
  }

  static int unsigned(byte[] bytes, int at, int width) {
    int value = 0;
    for (int i = 0; i < width; i++) {
      value = (value << 8) | (bytes[at + i] & 0xFF);
    }
    return value;
  }

  static long signed(byte[] bytes, int from, int to) {
    long value = bytes[from];
    for (int i = from + 1; i < to; i++) {
      value = (value << 8) | (bytes[i] & 0xFF);
    }
    return value;
  }

  /** Writes the low {@code width} bytes of a number, and returns where they end. */
  static int put(byte[] bytes, int at, int width, long value) {
    for (int shift = (width - 1) * 8; shift >= 0; shift -= 8) {
      bytes[at++] = (byte) (value >> shift);
    }
    return at;
  }

  static int headSize(int payload) {
    return payload < INLINE_SIZES ? 1 : payload < 1 << 8 ? 2 : payload < 1 << 16 ? 3 : MAX_HEAD;
  }

  /** Writes a head, and returns where the payload starts. */
  static int putHead(byte[] bytes, int at, int tag, int payload) {
    int width = headSize(payload) - 1;
    int n = width == 0 ? payload : INLINE_SIZES + Integer.numberOfTrailingZeros(width);
    bytes[at] = (byte) ((tag << 5) | n);
    return put(bytes, at + 1, width, payload);
  }

  /** Compares two strings by code point. */
  static int compareStrings(byte[] left, int leftAt, byte[] right, int rightAt) {
    return Arrays.compareUnsigned(
        left,
        start(left, leftAt),
        end(left, leftAt),
        right,
        start(right, rightAt),
        end(right, rightAt));
  }

  /** The number of containers on the longest way down from the value at {@code at}. */
  static int depth(byte[] bytes, int at) {
    if (tag(bytes, at) < ARRAY) {
      return 0;
    }
    int deepest = 0;
    int end = contentEnd(bytes, at);
    for (int next = start(bytes, at); next < end; next = end(bytes, next)) {
      deepest = Math.max(deepest, depth(bytes, next));
    }
    return deepest + 1;
  }
}
