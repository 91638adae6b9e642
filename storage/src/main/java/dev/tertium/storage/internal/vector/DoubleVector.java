package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import org.jspecify.annotations.Nullable;

/** DOUBLE values in a {@code double[]}. */
public final class DoubleVector extends NumberVector {
  private final double[] values;

  public DoubleVector(double[] values, int offset, int size, long @Nullable [] validity) {
    super(SqlType.DOUBLE, offset, size, validity);
    this.values = values;
  }

  public double[] values() {
    return values;
  }

  @Override
  public String encoding() {
    return "float64";
  }

  @Override
  public long retainedBytes() {
    return (long) size * Double.BYTES + validityBytes() + indexBytes();
  }

  @Override
  public double doubleAt(int row) {
    return values[offset + row];
  }

  @Override
  public long keyAt(int row) {
    return Ordering.key(values[offset + row]);
  }

  @Override
  public void readDoubles(int from, int count, double[] out) {
    System.arraycopy(values, offset + from, out, 0, count);
  }

  @Override
  public DoubleVector gather(int[] rows, int count) {
    double[] out = new double[count];
    for (int i = 0; size > 0 && i < count; i++) {
      out[i] = values[offset + Math.max(rows[i], 0)];
    }
    return new DoubleVector(out, 0, count, gatherValidity(rows, count));
  }

  @Override
  protected Vector range(int from, int length) {
    return new DoubleVector(values, offset + from, length, rangeValidity(from, length));
  }
}
