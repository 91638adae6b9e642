package dev.tertium.spark.internal.read;

import dev.tertium.spark.internal.translate.SparkTypes;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.jspecify.annotations.Nullable;

/** How Spark's cache writes one value. */
public enum CachedLayout {
  BYTE(Byte.BYTES),
  SHORT(Short.BYTES),
  INT(Integer.BYTES),
  LONG(Long.BYTES),
  FLOAT(Float.BYTES),
  DOUBLE(Double.BYTES),
  /** A length, and that many bytes. */
  STRING(0),
  /** As a string, but in a column that is never compressed and names no scheme. */
  BYTES(0);

  private static final Map<DataType, CachedLayout> SIMPLE =
      Map.of(
          DataTypes.BooleanType, BYTE,
          DataTypes.ByteType, BYTE,
          DataTypes.ShortType, SHORT,
          DataTypes.IntegerType, INT,
          DataTypes.DateType, INT,
          DataTypes.LongType, LONG,
          DataTypes.TimestampType, LONG,
          DataTypes.TimestampNTZType, LONG,
          DataTypes.FloatType, FLOAT,
          DataTypes.DoubleType, DOUBLE);

  /** In bytes, or 0 where it varies. */
  final int width;

  CachedLayout(int width) {
    this.width = width;
  }

  /** Returns null for a type that is not decoded here, such as a struct, an array or a map. */
  public static @Nullable CachedLayout of(DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal.precision() <= SparkTypes.LONG_DIGITS ? LONG : BYTES;
    } else if (type instanceof StringType) {
      return STRING;
    } else if (type instanceof YearMonthIntervalType) {
      return INT;
    } else if (type instanceof DayTimeIntervalType) {
      return LONG;
    }
    return type.equals(DataTypes.BinaryType) ? BYTES : SIMPLE.get(type);
  }
}
