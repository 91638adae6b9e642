package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** Integers in a {@code short[]}. */
public final class ShortVector extends IntegerVector {
  private final short[] values;

  public ShortVector(
      SqlType type, short[] values, int offset, int size, long @Nullable [] validity, long base) {
    super(type, offset, size, validity, base);
    this.values = values;
  }

  static ShortVector narrow(SqlType type, long[] wide, long @Nullable [] validity, long base) {
    short[] values = new short[wide.length];
    for (int i = 0; i < wide.length; i++) {
      values[i] = (short) (wide[i] - base);
    }
    return new ShortVector(type, values, 0, values.length, validity, base);
  }

  public short[] values() {
    return values;
  }

  @Override
  public int width() {
    return Short.BYTES;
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
  public ShortVector gather(int[] rows, int count) {
    short[] out = new short[count];
    for (int i = 0; size > 0 && i < count; i++) {
      out[i] = values[offset + Math.max(rows[i], 0)];
    }
    return new ShortVector(type, out, 0, count, gatherValidity(rows, count), base);
  }

  @Override
  protected Vector range(int from, int length) {
    return new ShortVector(type, values, offset + from, length, rangeValidity(from, length), base);
  }
}
