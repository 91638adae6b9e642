package dev.tertium.spark.internal.read;

import dev.tertium.spark.internal.translate.SparkTypes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The selected rows of a decoded column of a cached table. */
public final class CachedVector extends RowView {
  private final CachedColumn column;
  private final long[] valid;
  private final long[] longs;
  private final double[] doubles;

  CachedVector(DataType type, CachedColumn column, int[] rows, int count) {
    super(type, rows, count);
    this.column = column;
    this.valid = column.valid;
    this.longs = column.longs;
    this.doubles = column.doubles;
  }

  @Override
  public boolean isNullAt(int row) {
    return (valid[rows[row] >>> 6] & (1L << rows[row])) == 0;
  }

  @Override
  public boolean getBoolean(int row) {
    return getLong(row) != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) getLong(row);
  }

  @Override
  public short getShort(int row) {
    return (short) getLong(row);
  }

  @Override
  public int getInt(int row) {
    return (int) getLong(row);
  }

  @Override
  public long getLong(int row) {
    return longs[rows[row]];
  }

  @Override
  public float getFloat(int row) {
    return (float) getDouble(row);
  }

  @Override
  public double getDouble(int row) {
    return doubles[rows[row]];
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return precision <= SparkTypes.LONG_DIGITS
        ? Decimal.createUnsafe(getLong(row), precision, scale)
        : Decimal.apply(new BigDecimal(new BigInteger(copy(row)), scale), precision, scale);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    int entry = getInt(row);
    return isNullAt(row)
        ? null
        : UTF8String.fromBytes(column.bytes(), column.start(entry), column.length(entry));
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return isNullAt(row) ? null : copy(row);
  }

  private byte[] copy(int row) {
    int entry = getInt(row);
    int start = column.start(entry);
    return Arrays.copyOfRange(column.bytes(), start, start + column.length(entry));
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw notNested();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw notNested();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw notNested();
  }

  private UnsupportedOperationException notNested() {
    return new UnsupportedOperationException(type.simpleString() + " has no parts");
  }
}
