package dev.tertium.storage.internal.document;

import org.jspecify.annotations.Nullable;

/**
 * The text that last led from one place in an object to the next value: a comma or an opening
 * brace, a key and a colon, with their white space. The same text at the same place means the same
 * key.
 */
final class Lead {
  private static final int MAX_BYTES = 2 * Long.BYTES;

  private long first;
  private long second;
  private long firstMask;
  private long secondMask;
  private int length;
  private @Nullable ValueLog log;

  /** If the text comes next, passes it and returns the key's log. */
  @Nullable ValueLog take(Tokens in) {
    if ((((in.word(0) ^ first) & firstMask) | ((in.word(Long.BYTES) ^ second) & secondMask)) != 0) {
      return null;
    }
    in.skip(length);
    return log;
  }

  /** Keeps the last {@code bytes} that were read, unless they are too many. */
  void learn(Tokens in, int bytes, ValueLog key) {
    if (bytes <= MAX_BYTES) {
      first = in.word(-bytes);
      second = in.word(Long.BYTES - bytes);
      firstMask = mask(bytes);
      secondMask = mask(bytes - Long.BYTES);
      length = bytes;
      log = key;
    }
  }

  private static long mask(int bytes) {
    return bytes <= 0 ? 0 : -1L >>> (Long.SIZE - Byte.SIZE * Math.min(bytes, Long.BYTES));
  }
}
