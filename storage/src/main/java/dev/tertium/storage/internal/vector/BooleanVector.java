package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** BOOLEAN values, one bit for each row. */
public final class BooleanVector extends Vector {
  private final long[] bits;

  public BooleanVector(long[] bits, int size, long @Nullable [] validity) {
    super(SqlType.BOOLEAN, size, validity);
    this.bits = bits;
  }

  /** Bits under NULLs and past the last row are arbitrary. */
  public long[] bits() {
    return bits;
  }

  @Override
  public String encoding() {
    return "bits";
  }

  @Override
  public long retainedBytes() {
    return (long) bits.length * Long.BYTES + validityBytes();
  }

  @Override
  public boolean booleanAt(int row) {
    return Words.get(bits, row);
  }

  @Override
  public void readBooleans(int from, int count, long[] out) {
    Words.extract(bits, from, count, out);
  }

  @Override
  public BooleanVector gather(int[] rows, int count) {
    long[] out = new long[Words.forRows(count)];
    for (int i = 0; size > 0 && i < count; i++) {
      int row = Math.max(rows[i], 0);
      out[i >>> 6] |= ((bits[row >>> 6] >>> row) & 1) << i;
    }
    return new BooleanVector(out, count, gatherValidity(rows, count));
  }

  @Override
  protected Vector range(int from, int length) {
    long[] kept = from == 0 ? bits : Bitmap.wrap(bits, size).copyOfRange(from, length).words();
    return new BooleanVector(kept, length, rangeValidity(from, length));
  }
}
