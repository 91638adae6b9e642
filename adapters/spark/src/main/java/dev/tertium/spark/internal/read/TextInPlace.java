package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Column;
import java.util.Arrays;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Shows Tertium a vector's strings without copying them, if they lie end to end in row order. */
final class TextInPlace {
  private int[] offsets = new int[0];

  /** Returns null if they do not. The vector has no dictionary. */
  @Nullable Column wrap(OnHeapColumnVector vector, Bitmap present) {
    int first = present.nextSetBit(0);
    if (first < 0) {
      return null;
    }
    UTF8String sample = vector.getUTF8String(first);
    int start = vector.getArrayOffset(first);
    if (!(sample.getBaseObject() instanceof byte[] bytes)
        || sample.getBaseOffset() != (long) Platform.BYTE_ARRAY_OFFSET + start) {
      return null;
    }
    if (offsets.length != present.length() + 1) {
      offsets = new int[present.length() + 1];
    }
    return locate(vector, present.words(), start)
        ? TextBuffer.checked(bytes, offsets, present)
        : null;
  }

  /** A gap between two strings goes to a row between them that is not present. */
  private boolean locate(OnHeapColumnVector vector, long[] present, int start) {
    int[] out = offsets;
    int end = start;
    int next = 0;
    out[0] = start;
    for (int i = 0; i < present.length; i++) {
      for (long word = present[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int from = vector.getArrayOffset(row);
        if (from != end && (from < end || row == next)) {
          return false;
        }
        while (next < row) {
          out[++next] = from;
        }
        end = from + vector.getArrayLength(row);
        out[++next] = end;
      }
    }
    Arrays.fill(out, next, out.length, end);
    return true;
  }
}
