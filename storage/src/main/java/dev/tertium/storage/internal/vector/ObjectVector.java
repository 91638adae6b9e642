package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Values of the OBJECT lane. A row is NULL where its element is null or its validity bit is 0. */
public final class ObjectVector extends Vector {
  private static final int OBJECT_BYTES = 48;

  private final @Nullable Object[] values;
  private final int offset;

  public ObjectVector(
      SqlType type, @Nullable Object[] values, int offset, int size, long @Nullable [] validity) {
    super(type, size, validity);
    this.values = values;
    this.offset = offset;
  }

  @Override
  public String encoding() {
    return "objects";
  }

  @Override
  public long retainedBytes() {
    long bytes = validityBytes();
    for (int row = 0; row < size; row++) {
      Object value = values[offset + row];
      bytes +=
          value == null
              ? Integer.BYTES
              : OBJECT_BYTES + (value instanceof String text ? text.length() : 0);
    }
    return bytes;
  }

  @Override
  public boolean isValid(int row) {
    return values[offset + row] != null && super.isValid(row);
  }

  @Override
  public long[] validity(int from, int count, long[] scratch) {
    if (validity == null) {
      Words.fill(scratch, count);
    } else {
      Words.extract(validity, from, count, scratch);
    }
    for (int start = 0; start < count; start += Long.SIZE) {
      long word = 0;
      for (int i = Math.min(count, start + Long.SIZE) - 1; i >= start; i--) {
        word = (word << 1) | (values[offset + from + i] != null ? 1L : 0L);
      }
      scratch[start >>> 6] &= word;
    }
    return scratch;
  }

  @Override
  public Object objectAt(int row) {
    return Objects.requireNonNull(values[offset + row]);
  }

  @Override
  public ObjectVector gather(int[] rows, int count) {
    @Nullable Object[] out = new Object[count];
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      out[i] = row >= 0 && super.isValid(row) ? values[offset + row] : null;
    }
    return new ObjectVector(type, out, 0, count, null);
  }

  @Override
  protected Vector range(int from, int length) {
    return new ObjectVector(type, values, offset + from, length, rangeValidity(from, length));
  }
}
