package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A host's 64-bit values in a buffer, from its index 0. */
public final class BufferVector extends Vector {
  private final LongBuffer bits;
  private final @Nullable DoubleBuffer doubles;

  /** For DOUBLEs, {@code doubles} is a view of the same memory. */
  public BufferVector(
      SqlType type, LongBuffer bits, @Nullable DoubleBuffer doubles, long @Nullable [] validity) {
    super(type, bits.limit(), validity);
    this.bits = bits;
    this.doubles = doubles;
  }

  public boolean holdsDoubles() {
    return doubles != null;
  }

  @Override
  public String encoding() {
    return "buffer";
  }

  @Override
  public long retainedBytes() {
    return (bits.isDirect() ? 0 : (long) size * Long.BYTES) + validityBytes();
  }

  @Override
  public long longAt(int row) {
    return bits.get(row);
  }

  @Override
  public double doubleAt(int row) {
    return Double.longBitsToDouble(bits.get(row));
  }

  /** Of DOUBLEs, this reads the raw bits. */
  @Override
  public void readLongs(int from, int count, long[] out) {
    bits.get(from, out, 0, count);
  }

  @Override
  public void readDoubles(int from, int count, double[] out) {
    Objects.requireNonNull(doubles).get(from, out, 0, count);
  }

  @Override
  protected Vector range(int from, int length) {
    DoubleBuffer part = doubles == null ? null : doubles.slice(from, length);
    return new BufferVector(type, bits.slice(from, length), part, rangeValidity(from, length));
  }
}
