package dev.tertium.spark.internal.read;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.VariantType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The selected rows of one of Spark's vectors. */
public final class SelectedVector extends RowView {
  private final ColumnVector source;
  private @Nullable SelectedVector[] children = new SelectedVector[0];

  SelectedVector(ColumnVector source, int[] rows, int count) {
    super(source.dataType(), rows, count);
    this.source = source;
  }

  /** For generated code, which reads this at each of the {@link #rows}. */
  public ColumnVector source() {
    return source;
  }

  /** For each row of the view, the row of the source. Later elements mean nothing. */
  public int[] rows() {
    return rows;
  }

  /** Whether the getters here reach all of a type. Later releases of Spark add getters. */
  public static boolean supports(DataType type) {
    if (type instanceof StructType struct) {
      return Stream.of(struct.fields()).allMatch(field -> supports(field.dataType()));
    }
    return type instanceof ArrayType
        || type instanceof MapType
        || type instanceof VariantType
        || CachedLayout.of(type) != null;
  }

  @Override
  public boolean isNullAt(int row) {
    return source.isNullAt(rows[row]);
  }

  @Override
  public boolean getBoolean(int row) {
    return source.getBoolean(rows[row]);
  }

  @Override
  public byte getByte(int row) {
    return source.getByte(rows[row]);
  }

  @Override
  public short getShort(int row) {
    return source.getShort(rows[row]);
  }

  @Override
  public int getInt(int row) {
    return source.getInt(rows[row]);
  }

  @Override
  public long getLong(int row) {
    return source.getLong(rows[row]);
  }

  @Override
  public float getFloat(int row) {
    return source.getFloat(rows[row]);
  }

  @Override
  public double getDouble(int row) {
    return source.getDouble(rows[row]);
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    return source.getDecimal(rows[row], precision, scale);
  }

  @Override
  public UTF8String getUTF8String(int row) {
    return source.getUTF8String(rows[row]);
  }

  @Override
  public byte[] getBinary(int row) {
    return source.getBinary(rows[row]);
  }

  @Override
  public ColumnarArray getArray(int row) {
    return source.getArray(rows[row]);
  }

  @Override
  public ColumnarMap getMap(int row) {
    return source.getMap(rows[row]);
  }

  /** Structs and variants read their parts at the same row, through this. */
  @Override
  public ColumnVector getChild(int ordinal) {
    if (ordinal >= children.length) {
      children = Arrays.copyOf(children, ordinal + 1);
    }
    SelectedVector child = children[ordinal];
    if (child == null) {
      child = new SelectedVector(source.getChild(ordinal), rows, count);
      children[ordinal] = child;
    }
    return child;
  }
}
