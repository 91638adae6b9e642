package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** Values of the LONG lane, each a signed array element plus a common base. */
public abstract class IntegerVector extends NumberVector {
  protected final long base;

  IntegerVector(SqlType type, int offset, int size, long @Nullable [] validity, long base) {
    super(type, offset, size, validity);
    this.base = base;
  }

  public final long base() {
    return base;
  }

  /** The bytes of one array element. */
  public abstract int width();

  /** Adds {@code factor} times the value of each of the first {@code count} rows to its sum. */
  public abstract void addTo(long[] sums, long factor, int[] rows, int count);

  @Override
  public final long keyAt(int row) {
    return longAt(row);
  }

  @Override
  public final String encoding() {
    return "int" + width() * Byte.SIZE;
  }

  @Override
  public final long retainedBytes() {
    return (long) size * width() + validityBytes() + indexBytes();
  }

  @Override
  public abstract IntegerVector gather(int[] rows, int count);
}
