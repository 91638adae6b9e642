package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.LargeVarCharVector;
import org.apache.arrow.vector.ViewVarCharVector;

/** Reads Utf8, LargeUtf8 and Utf8View as bytes and offsets, with no {@code String} for a row. */
final class TextReader implements VectorReader {
  /** Rows of more bytes than this are read as strings, so that no array overflows. */
  private static final int MAX_BYTES = 1 << 26;

  private static final int MAX_KEPT_BYTES = 1 << 22;

  private final Staging staging = new Staging();
  private byte[] bytes = {};
  private int[] offsets = {0};

  @Override
  public Column read(FieldVector vector, Rows range) {
    Rows rows = range.only(staging.start(vector, range));
    if (offsets.length <= staging.capacity()) {
      offsets = new int[staging.capacity() + 1];
    }
    boolean fits =
        vector instanceof ViewVarCharVector views ? copyViews(views, rows) : copyRun(vector, rows);
    return fits
        ? Column.ofUtf8(bytes, offsets, rows.wanted())
        : ValueReader.boxed(
            SqlType.VARCHAR, rows, row -> vector.getObject(rows.from() + row).toString());
  }

  /** Copies values that lie end to end. In a slice, they need not start at the buffer's start. */
  private boolean copyRun(FieldVector vector, Rows rows) {
    int count = rows.count();
    boolean large = vector instanceof LargeVarCharVector;
    ByteBuffer source =
        Buffers.view(
            vector.getOffsetBuffer(), rows.from(), count + 1, large ? Long.BYTES : Integer.BYTES);
    long first = large ? source.getLong(0) : source.getInt(0);
    long length =
        (large ? source.getLong(count * Long.BYTES) : source.getInt(count * Integer.BYTES)) - first;
    if (length > MAX_BYTES) {
      return false;
    }
    int[] ends = offsets;
    if (large) {
      for (int i = 0; i <= count; i++) {
        ends[i] = (int) source.getLong(i * Long.BYTES);
      }
    } else {
      source.asIntBuffer().get(ends, 0, count + 1);
    }
    int base = (int) first;
    int signs = length < 0 ? -1 : 0;
    for (int i = 0, start = 0; i <= count; i++) {
      int end = ends[i] - base;
      signs |= end | (end - start);
      ends[i] = end;
      start = end;
    }
    if (signs < 0) {
      throw Failures.malformed("the offsets of \"" + vector.getName() + "\" do not ascend");
    }
    reserve((int) length);
    Buffers.view(vector.getDataBuffer(), first, (int) length, 1).get(bytes, 0, (int) length);
    return true;
  }

  /** A view is a length, and then either the bytes, or four of them, a buffer and a place in it. */
  private boolean copyViews(ViewVarCharVector vector, Rows rows) {
    ByteBuffer views =
        Buffers.view(
            vector.getDataBuffer(), rows.from(), rows.count(), ViewVarCharVector.ELEMENT_SIZE);
    List<ArrowBuf> buffers = vector.getDataBuffers();
    int end = 0;
    offsets[0] = 0;
    for (int row = 0; row < rows.count(); row++) {
      int at = row * ViewVarCharVector.ELEMENT_SIZE;
      int length = Rows.has(rows.wanted(), row) ? views.getInt(at) : 0;
      if (length > MAX_BYTES - end) {
        return false;
      }
      reserve(end + length);
      if (length >= 0 && length <= ViewVarCharVector.INLINE_SIZE) {
        views.get(at + 4, bytes, end, length);
      } else {
        int buffer = views.getInt(at + 8);
        int start = views.getInt(at + 12);
        if ((length | buffer | start) < 0
            || buffer >= buffers.size()
            || (long) start + length > buffers.get(buffer).capacity()) {
          throw Failures.malformed(
                  "a view of \"" + vector.getName() + "\" lies outside its buffers")
              .atRow(row);
        }
        buffers.get(buffer).getBytes(start, bytes, end, length);
      }
      end += length;
      offsets[row + 1] = end;
    }
    return true;
  }

  private void reserve(int length) {
    if (bytes.length < length) {
      bytes = Arrays.copyOf(bytes, Math.max(length, 2 * bytes.length));
    }
  }

  @Override
  public void finish() {
    if (bytes.length > MAX_KEPT_BYTES) {
      bytes = new byte[0];
    }
  }
}
