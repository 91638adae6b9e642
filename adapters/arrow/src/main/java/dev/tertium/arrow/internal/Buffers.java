package dev.tertium.arrow.internal;

import dev.tertium.nullbitmap.Bitmap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.memory.ArrowBuf;

/** Bulk access to Arrow's buffers. Every access is within a range that has been checked. */
public final class Buffers {
  private Buffers() {}

  /** Views {@code count} elements of {@code width} bytes, from the element at {@code from}. */
  public static ByteBuffer view(ArrowBuf buffer, long from, int count, int width) {
    long start = from * width;
    int length = Math.multiplyExact(count, width);
    if (start < 0 || length < 0 || start > buffer.capacity() - length) {
      throw Failures.malformed("a buffer is too short for its rows");
    }
    return buffer.nioBuffer(start, length).order(ByteOrder.nativeOrder());
  }

  /**
   * Copies {@code count} bits to the start of {@code out}. Later bits of the last word are zero.
   */
  public static void readBits(ArrowBuf buffer, int from, int count, long[] out) {
    int skipped = from % Byte.SIZE;
    if (skipped != 0) {
      Bitmap aligned = Bitmap.allocate(skipped + count);
      readBits(buffer, from - skipped, skipped + count, aligned.words());
      long[] shifted = aligned.copyOfRange(skipped, count).words();
      System.arraycopy(shifted, 0, out, 0, shifted.length);
      return;
    }
    ByteBuffer bytes = bitView(buffer, from, count);
    int whole = count / Long.SIZE;
    bytes.asLongBuffer().get(out, 0, whole);
    if (count % Long.SIZE != 0) {
      long last = 0;
      for (int at = bytes.limit() - 1; at >= whole * Long.BYTES; at--) {
        last = (last << Byte.SIZE) | Byte.toUnsignedLong(bytes.get(at));
      }
      out[whole] = last & (-1L >>> -count);
    }
  }

  /** Copies a bitmap to the start of a buffer. */
  public static void writeBits(Bitmap bits, ArrowBuf buffer) {
    ByteBuffer bytes = bitView(buffer, 0, bits.length());
    int whole = bytes.limit() / Long.BYTES;
    bytes.asLongBuffer().put(bits.words(), 0, whole);
    for (int at = whole * Long.BYTES; at < bytes.limit(); at++) {
      bytes.put(at, (byte) (bits.words()[whole] >>> (at * Byte.SIZE)));
    }
  }

  /** Arrow need not pad a bitmap to whole words. */
  private static ByteBuffer bitView(ArrowBuf buffer, int from, int count) {
    int length = (count + Byte.SIZE - 1) >>> 3;
    return view(buffer, from / Byte.SIZE, length, 1).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The number of words that hold this many bits. */
  public static int words(int bits) {
    return (bits + Long.SIZE - 1) >>> 6;
  }
}
