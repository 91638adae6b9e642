package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** Integers in a {@code long[]}. */
public final class LongVector extends IntegerVector {
  private final long[] values;

  public LongVector(SqlType type, long[] values, int offset, int size, long @Nullable [] validity) {
    super(type, offset, size, validity, 0);
    this.values = values;
  }

  public long[] values() {
    return values;
  }

  @Override
  public int width() {
    return Long.BYTES;
  }

  @Override
  public long longAt(int row) {
    return values[offset + row];
  }

  @Override
  public void readLongs(int from, int count, long[] out) {
    System.arraycopy(values, offset + from, out, 0, count);
  }

  @Override
  public void addTo(long[] sums, long factor, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += factor * values[offset + rows[i]];
    }
  }

  @Override
  public LongVector gather(int[] rows, int count) {
    long[] out = new long[count];
    for (int i = 0; size > 0 && i < count; i++) {
      out[i] = values[offset + Math.max(rows[i], 0)];
    }
    return new LongVector(type, out, 0, count, gatherValidity(rows, count));
  }

  @Override
  protected Vector range(int from, int length) {
    return new LongVector(type, values, offset + from, length, rangeValidity(from, length));
  }
}
