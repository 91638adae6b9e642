package dev.tertium.storage.internal.json;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.util.BitSet;

/** Checks bytes from outside against the {@link BinaryForm}, whose readers trust what they read. */
public final class WellFormed {
  private final byte[] bytes;
  private final Limits limits;

  private WellFormed(byte[] bytes, Limits limits) {
    this.bytes = bytes;
    this.limits = limits;
  }

  /** Whether the range holds exactly one value. One that is over a JSON limit is an error. */
  public static boolean test(byte[] bytes, int from, int to, Limits limits) {
    return new WellFormed(bytes, limits).value(from, to, 0) == to;
  }

  /** Where the value at {@code at} ends, or -1 if it is malformed or runs past {@code limit}. */
  private int value(int at, int limit, int depth) {
    if (at >= limit) {
      return -1;
    }
    int tag = BinaryForm.tag(bytes, at);
    if (tag == BinaryForm.CONSTANT) {
      return bytes[at] > BinaryForm.NEGATIVE_ZERO && bytes[at] < BinaryForm.ZERO ? -1 : at + 1;
    }
    int start = BinaryForm.start(bytes, at);
    if (start - at > BinaryForm.MAX_HEAD || start > limit) {
      return -1;
    }
    int end = BinaryForm.end(bytes, at);
    if (end < start || end > limit) {
      return -1;
    }
    boolean sound =
        switch (tag) {
          case BinaryForm.INTEGER -> end > start && end - start <= Long.BYTES;
          case BinaryForm.DECIMAL -> decimal(start, end);
          case BinaryForm.STRING -> true;
          default -> container(at, depth + 1);
        };
    return sound ? end : -1;
  }

  private boolean decimal(int start, int end) {
    if (end - start < 2 || bytes[start] != BinaryForm.WIDE_SCALE) {
      return end - start >= 2;
    }
    return end - start > 1 + Integer.BYTES
        && Math.abs((long) BinaryForm.unsigned(bytes, start + 1, Integer.BYTES))
            <= BinaryForm.MAX_SCALE;
  }

  private boolean container(int at, int depth) {
    limits.check(Limit.JSON_DEPTH, depth);
    int tag = BinaryForm.tag(bytes, at);
    int start = BinaryForm.start(bytes, at);
    int end = BinaryForm.end(bytes, at);
    boolean indexed = tag >= BinaryForm.INDEXED_ARRAY;
    if (depth > BinaryForm.MAX_DEPTH || (indexed && !trailer(tag, start, end))) {
      return false;
    }
    boolean object = tag == BinaryForm.OBJECT || tag == BinaryForm.INDEXED_OBJECT;
    int contentEnd = BinaryForm.contentEnd(bytes, at);
    int count = 0;
    for (int next = start; next < contentEnd; count++) {
      if (object) {
        next =
            BinaryForm.tag(bytes, next) == BinaryForm.STRING ? value(next, contentEnd, depth) : -1;
      }
      next = next < 0 ? -1 : value(next, contentEnd, depth);
      if (next < 0) {
        return false;
      }
    }
    if (!indexed) {
      return true;
    }
    return count == BinaryForm.indexedCount(bytes, end)
        && (object
            ? memberOffsets(start, contentEnd, bytes[end - 1], count)
            : elementOffsets(start, contentEnd, bytes[end - 1]));
  }

  private boolean trailer(int tag, int start, int end) {
    if (end - start < BinaryForm.TRAILER) {
      return false;
    }
    int width = bytes[end - 1];
    long count = BinaryForm.indexedCount(bytes, end);
    long offsets =
        tag == BinaryForm.INDEXED_OBJECT
            ? count
            : (count + BinaryForm.ARRAY_STRIDE - 1) / BinaryForm.ARRAY_STRIDE;
    return width >= 1
        && width <= Integer.BYTES
        && count >= 0
        && count <= end - start
        && offsets * width <= end - start - BinaryForm.TRAILER;
  }

  private boolean elementOffsets(int start, int offsets, int width) {
    int index = 0;
    for (int next = start; next < offsets; next = BinaryForm.end(bytes, next), index++) {
      int slot = offsets + index / BinaryForm.ARRAY_STRIDE * width;
      if (index % BinaryForm.ARRAY_STRIDE == 0
          && BinaryForm.unsigned(bytes, slot, width) != next - start) {
        return false;
      }
    }
    return true;
  }

  private boolean memberOffsets(int start, int offsets, int width, int count) {
    BitSet keys = new BitSet();
    for (int next = start;
        next < offsets;
        next = BinaryForm.end(bytes, BinaryForm.end(bytes, next))) {
      keys.set(next - start);
    }
    int previous = -1;
    for (int i = 0; i < count; i++) {
      int key = BinaryForm.unsigned(bytes, offsets + i * width, width);
      if (key < 0
          || !keys.get(key)
          || (i > 0
              && BinaryForm.compareStrings(bytes, start + previous, bytes, start + key) >= 0)) {
        return false;
      }
      previous = key;
    }
    return true;
  }
}
