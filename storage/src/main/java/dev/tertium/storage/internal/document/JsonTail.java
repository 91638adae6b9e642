package dev.tertium.storage.internal.document;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * JSON or VARIANT values that arrive a few at a time, packed in their binary form. The arrays grow
 * by a small share, so the values never take much more room than their text.
 */
public final class JsonTail {
  private static final int SPARE_SHARE = 32;

  private final SqlType type;
  private byte[] bytes = {};
  private int[] offsets = {0};
  private long[] validity = {};
  private boolean hasNulls;
  private int rows;

  /** Holds the values as objects once they outgrow one array. */
  private @Nullable VectorBuilder overflow;

  public JsonTail(SqlType type) {
    this.type = type;
  }

  /**
   * Appends the first rows of a vector. Returns all rows so far, which later appends leave alone.
   */
  public Vector append(Vector source, int count) {
    @Nullable JsonValue[] values = new JsonValue[count];
    long size = offsets[rows];
    for (int row = 0; row < count; row++) {
      JsonValue value = (JsonValue) source.valueAt(row);
      values[row] = value;
      size += value == null ? 0 : value.byteSize();
    }
    if (overflow == null && size > VectorBuilder.MAX_TEXT_BYTES) {
      overflow = new VectorBuilder(type);
      overflow.appendAll(view(), rows);
      bytes = new byte[0];
    }
    if (overflow != null) {
      Arrays.stream(values).forEach(overflow::append);
      return overflow.build();
    }
    reserve((int) size, rows + count);
    Arrays.stream(values).forEach(this::add);
    return view();
  }

  private void reserve(int size, int total) {
    if (bytes.length < size) {
      bytes = Arrays.copyOf(bytes, size + size / SPARE_SHARE);
    }
    if (offsets.length <= total) {
      offsets = Arrays.copyOf(offsets, total + 1 + total / SPARE_SHARE);
      validity = Arrays.copyOf(validity, Words.forRows(offsets.length));
    }
  }

  private void add(@Nullable JsonValue value) {
    int length = value == null ? 0 : value.byteSize();
    if (value == null) {
      hasNulls = true;
    } else {
      System.arraycopy(value.bytes(), value.offset(), bytes, offsets[rows], length);
      Words.set(validity, rows);
    }
    offsets[rows + 1] = offsets[rows] + length;
    rows++;
  }

  private Vector view() {
    return new JsonVector(type, bytes, offsets, rows, hasNulls ? validity : null);
  }
}
