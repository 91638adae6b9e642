package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** A host's 64-bit values in a {@link LongBuffer} or a {@link DoubleBuffer}, from its index 0. */
public final class BufferVector extends Vector {
  private final Buffer values;

  public BufferVector(SqlType type, Buffer values, long @Nullable [] validity) {
    super(type, values.limit(), validity);
    this.values = values;
  }

  public boolean holdsDoubles() {
    return values instanceof DoubleBuffer;
  }

  @Override
  public String encoding() {
    return "buffer";
  }

  @Override
  public long retainedBytes() {
    return (values.isDirect() ? 0 : (long) size * Long.BYTES) + validityBytes();
  }

  @Override
  public long longAt(int row) {
    return ((LongBuffer) values).get(row);
  }

  @Override
  public double doubleAt(int row) {
    return ((DoubleBuffer) values).get(row);
  }

  @Override
  public void readLongs(int from, int count, long[] out) {
    ((LongBuffer) values).get(from, out, 0, count);
  }

  @Override
  public void readDoubles(int from, int count, double[] out) {
    ((DoubleBuffer) values).get(from, out, 0, count);
  }

  @Override
  protected Vector range(int from, int length) {
    return new BufferVector(type, values.slice(from, length), rangeValidity(from, length));
  }
}
