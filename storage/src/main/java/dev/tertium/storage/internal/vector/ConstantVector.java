package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One lane value, or NULL, in every row. */
public final class ConstantVector extends Vector {
  private final @Nullable Object value;

  public ConstantVector(SqlType type, @Nullable Object value, int size) {
    super(type, size, null);
    this.value = value;
  }

  public @Nullable Object value() {
    return value;
  }

  @Override
  public String encoding() {
    return value == null ? "null" : "constant";
  }

  @Override
  public long retainedBytes() {
    return value instanceof String text ? text.length() : 0;
  }

  @Override
  public boolean isValid(int row) {
    return value != null;
  }

  @Override
  public long @Nullable [] validity(int from, int count, long[] scratch) {
    if (value != null) {
      return null;
    }
    Words.zero(scratch, Words.forRows(count));
    return scratch;
  }

  @Override
  public boolean booleanAt(int row) {
    return value != null && (Boolean) value;
  }

  @Override
  public long longAt(int row) {
    return value == null ? 0 : (Long) value;
  }

  @Override
  public double doubleAt(int row) {
    return value == null ? 0 : (Double) value;
  }

  @Override
  public Object objectAt(int row) {
    return Objects.requireNonNull(value);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    for (int i = 0; value != null && i < count; i++) {
      if (rows[i] < 0) {
        return super.gather(rows, count);
      }
    }
    return range(0, count);
  }

  @Override
  protected Vector range(int from, int length) {
    return new ConstantVector(type, value, length);
  }
}
