package dev.tertium.storage.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * UTF-8 that loses nothing: a lone surrogate, which JSON and Java strings can hold, takes its own
 * three bytes. Unsigned byte order is code-point order.
 */
public final class Utf8 {
  /** The most bytes that one UTF-16 unit can need. */
  public static final int MAX_BYTES_PER_CHAR = 3;

  private static final long HIGH_BITS = 0x8080808080808080L;

  private Utf8() {}

  public static byte[] encode(String text) {
    byte[] bytes = new byte[Math.multiplyExact(text.length(), MAX_BYTES_PER_CHAR)];
    return Arrays.copyOf(bytes, encode(text.toCharArray(), 0, text.length(), bytes, 0));
  }

  /** Writes {@code length} chars to {@code out} at {@code at}, and returns where they end. */
  public static int encode(char[] chars, int from, int length, byte[] out, int at) {
    int end = from + length;
    for (int i = from; i < end; i++) {
      int c = chars[i];
      if (c < 0x80) {
        out[at++] = (byte) c;
        continue;
      }
      c = Character.codePointAt(chars, i, end);
      if (c < 0x800) {
        out[at++] = (byte) (0xC0 | (c >> 6));
      } else {
        if (c < 0x10000) {
          out[at++] = (byte) (0xE0 | (c >> 12));
        } else {
          out[at++] = (byte) (0xF0 | (c >> 18));
          out[at++] = (byte) (0x80 | ((c >> 12) & 0x3F));
          i++;
        }
        out[at++] = (byte) (0x80 | ((c >> 6) & 0x3F));
      }
      out[at++] = (byte) (0x80 | (c & 0x3F));
    }
    return at;
  }

  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : decodeSurrogates(bytes, from, to);
  }

  private static String decodeSurrogates(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder();
    int start = from;
    for (int i = from; i + 2 < to; i++) {
      if (bytes[i] == (byte) 0xED && (bytes[i + 1] & 0xE0) == 0xA0 && i >= start) {
        text.append(new String(bytes, start, i - start, StandardCharsets.UTF_8));
        text.append((char) (0xD000 | ((bytes[i + 1] & 0x3F) << 6) | (bytes[i + 2] & 0x3F)));
        start = i + 3;
      }
    }
    return text.append(new String(bytes, start, to - start, StandardCharsets.UTF_8)).toString();
  }

  /**
   * The start of the first sequence that is not strict UTF-8 or that is cut, or else {@code to}.
   */
  public static int malformed(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      while (at <= to - Long.BYTES && (word(bytes, at) & HIGH_BITS) == 0) {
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

  /** A well-mixed hash of the bytes from {@code from} up to {@code to}. */
  public static long hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    for (; to - from > Long.BYTES; from += Long.BYTES) {
      hash = mix(hash ^ word(bytes, from));
    }
    return mix(mix(hash ^ prefix(bytes, from, to - from)));
  }

  /** The eight bytes at {@code at}, first byte lowest. */
  public static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  /** Writes eight bytes as {@link #word} reads them. */
  public static void putWord(byte[] bytes, int at, long word) {
    WORDS.set(bytes, at, word);
  }

  /** As {@link #word}, for {@code length} bytes of at most eight. The rest is zero. */
  public static long prefix(byte[] bytes, int at, int length) {
    if (length > 0 && at <= bytes.length - Long.BYTES) {
      return word(bytes, at) & (-1L >>> (-length * 8));
    }
    long word = 0;
    for (int i = 0; i < length; i++) {
      word |= (bytes[at + i] & 0xFFL) << (i * 8);
    }
    return word;
  }

  /** A text's first eight bytes as a number. A greater text never has a smaller one. */
  public static long orderKey(byte[] bytes, int from, int to) {
    return Long.reverseBytes(prefix(bytes, from, Math.min(to - from, Long.BYTES))) ^ Long.MIN_VALUE;
  }

  private static long mix(long value) {
    long product = value * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
}
