package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A host's 8-byte numbers in a buffer, which may lie outside the heap. */
public final class BufferVector extends Vector {
  private final ByteBuffer bytes;
  private final LongBuffer bits;
  private final @Nullable DoubleBuffer doubles;
  private @Nullable Object view;

  /** Takes the remaining bytes, in the buffer's order. */
  public BufferVector(SqlType type, ByteBuffer values, long @Nullable [] validity) {
    super(type, values.remaining() / Long.BYTES, validity);
    this.bytes = values.slice().order(values.order());
    this.bits = bytes.asLongBuffer();
    this.doubles = type.equals(SqlType.DOUBLE) ? bytes.asDoubleBuffer() : null;
  }

  public boolean holdsDoubles() {
    return doubles != null;
  }

  /** Whether the values lie outside the heap, in the processor's byte order. */
  public boolean isNative() {
    return bytes.isDirect() && bytes.order().equals(ByteOrder.nativeOrder());
  }

  /** The bytes as {@code open} presents them, which is kept. Every caller passes the same. */
  public Object view(Function<ByteBuffer, Object> open) {
    Object opened = view;
    if (opened == null) {
      opened = open.apply(bytes);
      view = opened;
    }
    return opened;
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

  /** For doubles it gives their bits. */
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
    ByteBuffer part = bytes.slice(from * Long.BYTES, length * Long.BYTES).order(bytes.order());
    return new BufferVector(type, part, rangeValidity(from, length));
  }
}
