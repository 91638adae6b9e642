package dev.tertium.arrow.internal.write;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.arrow.internal.read.Windows;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.TruthVector;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;

/** Fills a caller's vectors, in their own memory where it is enough. */
public final class Vectors {
  private Vectors() {}

  /** Makes room for the rows, and leaves them all NULL. */
  static void prepare(FieldVector vector, int rows) {
    if (vector.getValueCapacity() < rows) {
      vector.setInitialCapacity(rows);
      vector.allocateNew();
    } else if (vector instanceof BaseFixedWidthVector) {
      vector.getValidityBuffer().setZero(0, vector.getValidityBuffer().capacity());
    } else {
      vector.reset();
    }
  }

  public static void write(TruthVector truth, BitVector out) {
    prepare(out, truth.length());
    Buffers.writeBits(truth.isTrue(), out.getDataBuffer());
    Buffers.writeBits(truth.isNotUnknown(), out.getValidityBuffer());
    out.setValueCount(truth.length());
  }

  /** Writes the indexes of the set rows. */
  public static void write(Bitmap rows, IntVector out) {
    int count = rows.cardinality();
    prepare(out, count);
    int[] indexes = new int[Math.min(rows.length(), Windows.USUAL_ROWS)];
    int written = 0;
    for (int from = 0, length; from < rows.length(); from += length) {
      length = Math.min(indexes.length, rows.length() - from);
      int found = list(rows, from, length, indexes);
      Buffers.view(out.getDataBuffer(), written, found, Integer.BYTES)
          .asIntBuffer()
          .put(indexes, 0, found);
      written += found;
    }
    Buffers.writeBits(Bitmap.allSet(count), out.getValidityBuffer());
    out.setValueCount(count);
  }

  /** Lists the set rows of a range of whole words, or one that ends the bitmap, and counts them. */
  static int list(Bitmap rows, int from, int length, int[] out) {
    long[] words = rows.words();
    int count = 0;
    for (int i = from / Long.SIZE, end = Buffers.words(from + length); i < end; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        out[count++] = i * Long.SIZE + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }
}
