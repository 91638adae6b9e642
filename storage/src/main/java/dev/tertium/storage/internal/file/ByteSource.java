package dev.tertium.storage.internal.file;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Utf8;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads one block. No length in it is believed before the bytes are known to be there. */
final class ByteSource {
  private final ByteBuffer buffer;

  ByteSource(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  /** Fails as a damaged file unless the condition holds. */
  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw damaged(otherwise);
    }
  }

  static SqlException damaged(String how) {
    return new SqlException(SqlStates.DATA_CORRUPTED, "the table file is damaged: " + how);
  }

  int remaining() {
    return buffer.remaining();
  }

  boolean flag() {
    return below(2) == 1;
  }

  int count() {
    long value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      need(1);
      byte next = buffer.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0 && value <= Integer.MAX_VALUE) {
        return (int) value;
      } else if (next >= 0) {
        break;
      }
    }
    throw damaged("a count is too large");
  }

  int below(int bound) {
    int value = count();
    require(value < bound, "a number is out of range");
    return value;
  }

  /** Reads an index into a list, and returns what stands there. */
  <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String text() {
    byte[] bytes = bytes(count());
    return Utf8.decode(bytes, 0, bytes.length);
  }

  byte[] bytes(int length) {
    need(length);
    byte[] bytes = new byte[length];
    buffer.get(bytes);
    return bytes;
  }

  /** Calls {@code read} once for each item of a list. Each item takes at least a byte. */
  void each(Runnable read) {
    int size = count();
    need(size);
    for (int i = 0; i < size; i++) {
      read.run();
    }
  }

  <T> List<T> list(Supplier<T> read) {
    List<T> items = new ArrayList<>();
    each(() -> items.add(read.get()));
    return items;
  }

  long[] bits(int rows) {
    long[] words = new long[Words.forRows(rows)];
    take((long) words.length * Long.BYTES).asLongBuffer().get(words);
    Words.trim(words, rows);
    return words;
  }

  /** The next {@code length} bytes. */
  ByteBuffer take(long length) {
    need(length);
    ByteBuffer taken = buffer.slice(buffer.position(), (int) length);
    buffer.position(buffer.position() + (int) length);
    return taken.order(ByteOrder.LITTLE_ENDIAN);
  }

  void end() {
    require(!buffer.hasRemaining(), "a block is longer than its content");
  }

  private void need(long length) {
    require(length <= buffer.remaining(), "a block is shorter than its content");
  }
}
