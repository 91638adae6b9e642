package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The {@link RankIndex} of a stored chunk of text. A text's key is its first eight bytes after what
 * all the chunk's texts begin with. A greater text never has a smaller key, but texts may share
 * one.
 */
public final class TextRanks {
  private final byte[] prefix;
  private final RankIndex ranks;

  TextRanks(Utf8Vector text) {
    prefix = sharedPrefix(text);
    int skipped = prefix.length;
    IntToLongFunction keyOfRow = row -> key(text, row, skipped);
    long[] keys = new long[text.size()];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = key(text, row, skipped);
    }
    ranks = new RankIndex(keys, text.validity(), keyOfRow);
  }

  private static long key(Utf8Vector text, int row, int skipped) {
    int end = text.start(row + 1);
    return Utf8.orderKey(text.bytes(), Math.min(text.start(row) + skipped, end), end);
  }

  private static byte[] sharedPrefix(Utf8Vector text) {
    byte[] bytes = text.bytes();
    int first = -1;
    int shared = 0;
    for (int row = 0; row < text.size() && (first < 0 || shared > 0); row++) {
      if (text.isValid(row)) {
        int start = text.start(row);
        int length = text.start(row + 1) - start;
        shared = first < 0 ? length : Math.min(shared, length);
        first = first < 0 ? start : first;
        int differs = Arrays.mismatch(bytes, first, first + shared, bytes, start, start + shared);
        shared = differs < 0 ? shared : differs;
      }
    }
    first = Math.max(first, 0);
    return Arrays.copyOfRange(bytes, first, first + shared);
  }

  /** The key of any text. */
  public long key(byte[] text) {
    int order =
        Arrays.compareUnsigned(
            text, 0, Math.min(text.length, prefix.length), prefix, 0, prefix.length);
    if (order != 0) {
      return order < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return Utf8.orderKey(text, prefix.length, text.length);
  }

  public RankIndex ranks() {
    return ranks;
  }
}
