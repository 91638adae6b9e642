package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import org.jspecify.annotations.Nullable;

/** DOUBLE values in a {@code double[]}. */
public final class DoubleVector extends NumberVector {
  private static final int USUAL_EXPONENT = 128;

  private final double[] values;

  /** Kept for a stored chunk, and 0 until it is asked for. Threads may race to the same value. */
  private int storedExponent;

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

  /** As {@link #exponent(double[], int, int)}, for some of the rows. */
  public int exponent(int from, int count) {
    if (statistics() == null) {
      return exponent(values, offset + from, count);
    } else if (storedExponent == 0) {
      storedExponent = exponent(values, offset, size);
    }
    return storedExponent;
  }

  /**
   * An {@code e} for which each of the values is zero or of a size from {@code 2^-e} to {@code
   * 2^e}. It is over 1023 if any is extreme, infinite or NaN.
   */
  public static int exponent(double[] values, int from, int count) {
    long least = (long) (Double.MAX_EXPONENT - USUAL_EXPONENT) << 52;
    long outside = 0;
    for (int i = from; i < from + count; i++) {
      long size = Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE;
      outside |= (size - least) & (-size >> 63);
    }
    return outside >>> 52 < 2 * USUAL_EXPONENT ? USUAL_EXPONENT : 2 * Double.MAX_EXPONENT;
  }
}
