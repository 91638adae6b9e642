package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Collects strings end to end, which is how Tertium takes them. */
final class TextBuffer {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** A string this short is copied as whole words, and the next one overwrites the excess. */
  private static final int SHORT = 4 * Long.BYTES;

  private static final int MAX_BYTES = Integer.MAX_VALUE - 2 * SHORT;

  private byte[] bytes = new byte[SHORT];
  private int[] offsets = new int[1];
  private int size;
  private int end;

  /** Empties the buffer, and makes room for this many strings. */
  void clear(int capacity) {
    if (offsets.length <= capacity) {
      offsets = new int[capacity + 1];
    }
    size = 0;
    end = 0;
  }

  int size() {
    return size;
  }

  /** Adds empty strings until there are this many. */
  void padTo(int count) {
    while (size < count) {
      offsets[++size] = end;
    }
  }

  void add(UTF8String text) {
    int length = text.numBytes();
    if (text.getBaseObject() instanceof byte[] source) {
      add(source, (int) (text.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET), length);
    } else {
      reserve(length);
      text.writeToMemory(bytes, (long) Platform.BYTE_ARRAY_OFFSET + end);
      close(length);
    }
  }

  void add(byte[] source, int start, int length) {
    reserve(length);
    if (length <= SHORT && start <= source.length - SHORT) {
      for (int i = 0; i < SHORT; i += Long.BYTES) {
        LONGS.set(bytes, end + i, (long) LONGS.get(source, start + i));
      }
    } else {
      System.arraycopy(source, start, bytes, end, length);
    }
    close(length);
  }

  private void reserve(int length) {
    long needed = (long) end + length + SHORT;
    if (needed > bytes.length) {
      if (needed > MAX_BYTES) {
        throw new SqlException("54000", "a batch holds more text than an array can");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, 2 * needed));
    }
  }

  private void close(int length) {
    end += length;
    offsets[++size] = end;
  }

  /** Returns the strings as a dictionary's entries, for codes whose rows are {@code present}. */
  Column coded(long[] codes, Bitmap present) {
    return Column.ofDictionary(Column.ofLongs(codes, present), strings(null));
  }

  /** Returns the strings, one for each row. */
  Column strings(@Nullable Bitmap validity) {
    return checked(
        bytes, offsets.length == size + 1 ? offsets : Arrays.copyOf(offsets, size + 1), validity);
  }

  /** As {@link Column#ofUtf8}, but fails on what is not UTF-8, which Spark's strings may hold. */
  static Column checked(byte[] bytes, int[] offsets, @Nullable Bitmap validity) {
    int rows = offsets.length - 1;
    if (!isAscii(bytes, offsets[0], offsets[rows])) {
      for (int i = 0; i < rows; i++) {
        if ((validity == null || validity.get(i))
            && !UTF8String.fromBytes(bytes, offsets[i], offsets[i + 1] - offsets[i]).isValid()) {
          throw new SqlException("22021", "a string is not UTF-8");
        }
      }
    }
    return Column.ofUtf8(bytes, offsets, validity);
  }

  private static boolean isAscii(byte[] bytes, int start, int end) {
    long all = 0;
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      all |= (long) LONGS.get(bytes, i);
    }
    for (; i < end; i++) {
      all |= bytes[i];
    }
    return (all & HIGH_BITS) == 0;
  }
}
