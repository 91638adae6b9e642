package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** Integers in an {@code int[]}. */
public final class IntVector extends IntegerVector {
  private final int[] values;

  public IntVector(
      SqlType type, int[] values, int offset, int size, long @Nullable [] validity, long base) {
    super(type, offset, size, validity, base);
    this.values = values;
  }

  static IntVector narrow(SqlType type, long[] wide, long @Nullable [] validity, long base) {
    int[] values = new int[wide.length];
    for (int i = 0; i < wide.length; i++) {
      values[i] = (int) (wide[i] - base);
    }
    return new IntVector(type, values, 0, values.length, validity, base);
  }

  public int[] values() {
    return values;
  }

  @Override
  public int width() {
    return Integer.BYTES;
  }

  @Override
  public long longAt(int row) {
    return base + values[offset + row];
  }

  @Override
  public void readLongs(int from, int count, long[] out) {
    int start = offset + from;
    for (int i = 0; i < count; i++) {
      out[i] = base + values[start + i];
    }
  }

  @Override
  public void addTo(long[] sums, long factor, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += factor * (base + values[offset + rows[i]]);
    }
  }

  @Override
  public IntVector gather(int[] rows, int count) {
    int[] out = new int[count];
    for (int i = 0; size > 0 && i < count; i++) {
      out[i] = values[offset + Math.max(rows[i], 0)];
    }
    return new IntVector(type, out, 0, count, gatherValidity(rows, count), base);
  }

  @Override
  protected Vector range(int from, int length) {
    return new IntVector(type, values, offset + from, length, rangeValidity(from, length), base);
  }
}
