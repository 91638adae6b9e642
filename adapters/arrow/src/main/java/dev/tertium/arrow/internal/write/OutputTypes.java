package dev.tertium.arrow.internal.write;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.compiler.Projection;
import dev.tertium.storage.SqlType;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** The Arrow field for an expression's result. */
public final class OutputTypes {
  private static final int DECIMAL128_DIGITS = 38;
  private static final int DECIMAL256_DIGITS = 76;

  private OutputTypes() {}

  public static Field field(String name, Projection value) {
    return new Field(name, new FieldType(value.nullable(), type(name, value.type()), null), null);
  }

  private static ArrowType type(String name, SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> ArrowType.Bool.INSTANCE;
      case INTEGER -> new ArrowType.Int(Integer.SIZE, true);
      case BIGINT -> new ArrowType.Int(Long.SIZE, true);
      case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case DECIMAL -> decimal(name, type);
      case VARCHAR, JSON, VARIANT -> ArrowType.Utf8.INSTANCE;
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      case TIME -> new ArrowType.Time(TimeUnit.MICROSECOND, Long.SIZE);
      case TIMESTAMP -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, null);
      case INTERVAL -> new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO);
      case UNKNOWN -> ArrowType.Null.INSTANCE;
    };
  }

  private static ArrowType decimal(String name, SqlType type) {
    if (type.precision() == 0 || type.precision() > DECIMAL256_DIGITS) {
      throw Failures.unsupported(
          "\""
              + name
              + "\" is "
              + type
              + ", but an Arrow decimal has a fixed scale and at most "
              + DECIMAL256_DIGITS
              + " digits: cast it to DECIMAL(precision, scale) or to DOUBLE");
    }
    int bits = type.precision() <= DECIMAL128_DIGITS ? 128 : 256;
    return new ArrowType.Decimal(type.precision(), type.scale(), bits);
  }
}
