package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** Integers in a {@code byte[]}. */
public final class ByteVector extends IntegerVector {
  private final byte[] values;

  public ByteVector(
      SqlType type, byte[] values, int offset, int size, long @Nullable [] validity, long base) {
    super(type, offset, size, validity, base);
    this.values = values;
  }

  static ByteVector narrow(SqlType type, long[] wide, long @Nullable [] validity, long base) {
    byte[] values = new byte[wide.length];
    for (int i = 0; i < wide.length; i++) {
      values[i] = (byte) (wide[i] - base);
    }
    return new ByteVector(type, values, 0, values.length, validity, base);
  }

  public byte[] values() {
    return values;
  }

  @Override
  public int width() {
    return Byte.BYTES;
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
  public ByteVector gather(int[] rows, int count) {
    byte[] out = new byte[count];
    for (int i = 0; size > 0 && i < count; i++) {
      out[i] = values[offset + Math.max(rows[i], 0)];
    }
    return new ByteVector(type, out, 0, count, gatherValidity(rows, count), base);
  }

  @Override
  protected Vector range(int from, int length) {
    return new ByteVector(type, values, offset + from, length, rangeValidity(from, length), base);
  }
}
