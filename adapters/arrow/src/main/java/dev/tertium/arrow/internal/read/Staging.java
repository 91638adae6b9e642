package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.nullbitmap.Bitmap;
import java.nio.ByteBuffer;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/** The reused arrays of one reader. {@link #start} sizes them all alike. */
final class Staging {
  private int capacity;
  private Bitmap valid = Bitmap.allocate(0);
  private Bitmap bits = valid;
  private int[] ints = {};
  private long[] longs = {};
  private double[] doubles = {};

  /** Makes room for the rows, and returns those that are wanted and not NULL, or null for all. */
  @Nullable Bitmap start(FieldVector vector, Rows rows) {
    int words = Buffers.words(rows.count());
    if (capacity < rows.count()) {
      capacity = words * Long.SIZE;
      valid = Bitmap.allocate(capacity);
    }
    long[] out = valid.words();
    Buffers.readBits(vector.getValidityBuffer(), rows.from(), rows.count(), out);
    Bitmap wanted = rows.wanted();
    for (int i = 0; wanted != null && i < words; i++) {
      out[i] &= wanted.words()[i];
    }
    for (int i = 0; i < words; i++) {
      if (Long.bitCount(out[i]) < Math.min(Long.SIZE, rows.count() - i * Long.SIZE)) {
        return valid;
      }
    }
    return null;
  }

  int capacity() {
    return capacity;
  }

  int[] ints() {
    if (ints.length < capacity) {
      ints = new int[capacity];
    }
    return ints;
  }

  long[] longs() {
    if (longs.length < capacity) {
      longs = new long[capacity];
    }
    return longs;
  }

  double[] doubles() {
    if (doubles.length < capacity) {
      doubles = new double[capacity];
    }
    return doubles;
  }

  Bitmap loadBits(ArrowBuf buffer, Rows rows) {
    if (bits.length() < capacity) {
      bits = Bitmap.allocate(capacity);
    }
    Buffers.readBits(buffer, rows.from(), rows.count(), bits.words());
    return bits;
  }

  /** Loads integers of 8, 16 or 32 bits. An unsigned one of 32 keeps its bits. */
  int[] loadInts(ArrowBuf buffer, Rows rows, int bitWidth, boolean signed) {
    int count = rows.count();
    ByteBuffer source = Buffers.view(buffer, rows.from(), count, bitWidth / Byte.SIZE);
    int[] out = ints();
    int mask = signed ? -1 : (1 << bitWidth) - 1;
    if (bitWidth == Byte.SIZE) {
      for (int i = 0; i < count; i++) {
        out[i] = source.get(i) & mask;
      }
    } else if (bitWidth == Short.SIZE) {
      for (int i = 0; i < count; i++) {
        out[i] = source.getShort(i * Short.BYTES) & mask;
      }
    } else {
      source.asIntBuffer().get(out, 0, count);
    }
    return out;
  }

  /** Loads integers of any width. An unsigned one of 64 bits keeps its bits. */
  long[] loadLongs(ArrowBuf buffer, Rows rows, int bitWidth, boolean signed) {
    int count = rows.count();
    long[] out = longs();
    if (bitWidth == Long.SIZE) {
      Buffers.view(buffer, rows.from(), count, Long.BYTES).asLongBuffer().get(out, 0, count);
      return out;
    }
    int[] narrow = loadInts(buffer, rows, bitWidth, signed);
    long mask = signed ? -1L : 0xFFFF_FFFFL;
    for (int i = 0; i < count; i++) {
      out[i] = narrow[i] & mask;
    }
    return out;
  }
}
