package dev.tertium.storage.internal.file;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Utf8;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Collects the bytes of one block, in the primitive forms that {@link ByteSource} reads. */
final class ByteSink {
  static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  private ByteBuffer buffer = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);

  void flag(boolean value) {
    count(value ? 1 : 0);
  }

  /** Writes a number that is not negative, seven bits to a byte. */
  void count(int value) {
    for (; value >= 0x80; value >>>= 7) {
      take(1).put((byte) (value | 0x80));
    }
    take(1).put((byte) value);
  }

  void text(String text) {
    byte[] bytes = Utf8.encode(text);
    count(bytes.length);
    take(bytes.length).put(bytes);
  }

  <T> void list(List<T> items, Consumer<T> write) {
    count(items.size());
    items.forEach(write);
  }

  /** Writes the first {@code rows} bits of a plane as whole words, padded with zeros. */
  void bits(long[] plane, int rows) {
    long[] words = Arrays.copyOf(plane, Words.forRows(rows));
    Words.trim(words, rows);
    for (long word : words) {
      take(Long.BYTES).putLong(word);
    }
  }

  /** The buffer, with room for the {@code length} bytes that the caller puts in it next. */
  ByteBuffer take(long length) {
    long needed = buffer.position() + length;
    if (needed > MAX_BYTES) {
      throw new SqlException(
          SqlStates.PROGRAM_LIMIT_EXCEEDED, "a chunk of one column cannot hold more than 2 GB");
    }
    if (needed > buffer.capacity()) {
      int capacity = (int) Math.min(MAX_BYTES, Math.max(needed, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  /** Moves all the bytes of another sink to the end of this one. */
  void append(ByteSink other) {
    byte[] bytes = other.drain();
    take(bytes.length).put(bytes);
  }

  /** Returns the bytes so far, and starts anew. */
  byte[] drain() {
    byte[] bytes = new byte[buffer.position()];
    buffer.flip().get(bytes).clear();
    return bytes;
  }
}
