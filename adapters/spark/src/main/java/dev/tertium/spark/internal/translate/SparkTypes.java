package dev.tertium.spark.internal.translate;

import dev.tertium.compiler.SqlExpression;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * How Spark's types and values stand in Tertium. Every integer is a BIGINT, and so are dates and
 * timestamps, whose range is wider in Spark. A FLOAT is the DOUBLE of the same value.
 */
public final class SparkTypes {
  /** The most digits of a decimal that Spark and Tertium both hold in a {@code long}. */
  public static final int LONG_DIGITS = 18;

  private static final Map<DataType, Integer> INTEGER_BITS =
      Map.of(
          DataTypes.ByteType, Byte.SIZE,
          DataTypes.ShortType, Short.SIZE,
          DataTypes.IntegerType, Integer.SIZE,
          DataTypes.LongType, Long.SIZE);

  private static final Map<DataType, SqlType> OTHERS =
      Map.of(
          DataTypes.BooleanType, SqlType.BOOLEAN,
          DataTypes.FloatType, SqlType.DOUBLE,
          DataTypes.DoubleType, SqlType.DOUBLE,
          DataTypes.DateType, SqlType.BIGINT,
          DataTypes.TimestampType, SqlType.BIGINT,
          DataTypes.TimestampNTZType, SqlType.BIGINT);

  private SparkTypes() {}

  /** Returns null for a type that has no match. */
  static @Nullable SqlType of(DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal.scale() < 0 ? null : SqlType.decimal(decimal.precision(), decimal.scale());
    }
    return isText(type) ? SqlType.VARCHAR : bits(type) > 0 ? SqlType.BIGINT : OTHERS.get(type);
  }

  /** Whether it is a string that compares by its bytes, with no other collation. */
  static boolean isText(DataType type) {
    return DataTypes.StringType.equals(type);
  }

  /** The width of an integer type, or 0 for any other type. */
  static int bits(DataType type) {
    return INTEGER_BITS.getOrDefault(type, 0);
  }

  /** Translates a value from the form that Catalyst holds it in. */
  static SqlExpression literal(DataType type, @Nullable Object value) {
    SqlType target = of(type);
    if (target == null) {
      throw new Untranslatable();
    }
    if (value instanceof Decimal decimal) {
      // The narrowest type keeps comparisons on longs, whatever Spark has widened it to.
      BigDecimal number = decimal.toJavaBigDecimal().stripTrailingZeros();
      number = number.setScale(Math.max(0, number.scale()));
      return SqlExpression.literal(
          SqlType.decimal(Math.max(number.precision(), number.scale()), number.scale()), number);
    }
    if (value instanceof UTF8String text) {
      return SqlExpression.literal(target, text(text));
    }
    if (value instanceof Number number) {
      return target.equals(SqlType.DOUBLE)
          ? SqlExpression.literal(target, number.doubleValue())
          : SqlExpression.literal(target, number.longValue());
    }
    return SqlExpression.literal(target, value);
  }

  static String text(UTF8String text) {
    Untranslatable.unless(text.isValid());
    return text.toString();
  }
}
