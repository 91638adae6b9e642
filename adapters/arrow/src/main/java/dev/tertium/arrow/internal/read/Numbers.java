package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.memory.util.Float16;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.jspecify.annotations.Nullable;

/** Decodes booleans and numbers, each to the narrowest SQL type that holds all its values. */
final class Numbers {
  static final Scalar BOOLEANS =
      new Scalar(
          SqlType.BOOLEAN,
          (vector, rows, staging) ->
              Column.ofBooleans(staging.loadBits(vector.getDataBuffer(), rows), rows.wanted()));

  private static final SqlType UNSIGNED_LONG = SqlType.decimal(20, 0);
  private static final int LONG_DIGITS = 18;
  private static final int MAX_DIGITS = 1000;

  private Numbers() {}

  static Scalar integers(ArrowType.Int arrow) {
    int bits = arrow.getBitWidth();
    boolean signed = arrow.getIsSigned();
    int signedBits = signed ? bits : bits + 1;
    if (signedBits <= Integer.SIZE) {
      return new Scalar(
          SqlType.INTEGER,
          (vector, rows, staging) ->
              Column.ofInts(
                  staging.loadInts(vector.getDataBuffer(), rows, bits, signed), rows.wanted()));
    }
    if (signedBits == Long.SIZE) {
      return longs(SqlType.BIGINT);
    }
    if (signedBits < Long.SIZE) {
      return new Scalar(
          SqlType.BIGINT,
          (vector, rows, staging) ->
              Column.ofLongs(
                  staging.loadLongs(vector.getDataBuffer(), rows, bits, signed), rows.wanted()));
    }
    return new Scalar(
        UNSIGNED_LONG,
        (vector, rows, staging) -> {
          long[] values = staging.loadLongs(vector.getDataBuffer(), rows, bits, false);
          return ValueReader.boxed(UNSIGNED_LONG, rows, row -> unsigned(values[row]));
        });
  }

  private static BigDecimal unsigned(long bits) {
    return bits >= 0 ? BigDecimal.valueOf(bits) : new BigDecimal(Long.toUnsignedString(bits));
  }

  static Scalar floats(ArrowType.FloatingPoint arrow) {
    return switch (arrow.getPrecision()) {
      case HALF -> new Scalar(SqlType.DOUBLE, Numbers::halves);
      case SINGLE -> new Scalar(SqlType.DOUBLE, Numbers::singles);
      case DOUBLE -> new Scalar(SqlType.DOUBLE, Numbers::doubles, true);
    };
  }

  private static Column halves(FieldVector vector, Rows rows, Staging staging) {
    int[] bits = staging.loadInts(vector.getDataBuffer(), rows, Short.SIZE, true);
    double[] values = staging.doubles();
    for (int i = 0; i < rows.count(); i++) {
      values[i] = Float16.toFloat((short) bits[i]);
    }
    return Column.ofDoubles(values, rows.wanted());
  }

  private static Column singles(FieldVector vector, Rows rows, Staging staging) {
    int[] bits = staging.loadInts(vector.getDataBuffer(), rows, Integer.SIZE, true);
    double[] values = staging.doubles();
    for (int i = 0; i < rows.count(); i++) {
      values[i] = Float.intBitsToFloat(bits[i]);
    }
    return Column.ofDoubles(values, rows.wanted());
  }

  private static Column doubles(FieldVector vector, Rows rows, Staging staging) {
    return Column.ofBuffer(SqlType.DOUBLE, words(vector, rows), rows.wanted());
  }

  /** Values that are already in the primitive form of their type stay where they are. */
  static Scalar longs(SqlType type) {
    return new Scalar(
        type,
        (vector, rows, staging) -> Column.ofBuffer(type, words(vector, rows), rows.wanted()),
        true);
  }

  private static ByteBuffer words(FieldVector vector, Rows rows) {
    return Buffers.view(vector.getDataBuffer(), rows.from(), rows.count(), Long.BYTES);
  }

  /** Arrow's scale may be negative or pass the precision, and SQL's may not. */
  static @Nullable Scalar decimals(ArrowType.Decimal arrow) {
    int scale = arrow.getScale();
    long digits =
        scale < 0 ? (long) arrow.getPrecision() - scale : Math.max(arrow.getPrecision(), scale);
    if (digits < 1 || digits > MAX_DIGITS) {
      return null;
    }
    SqlType type = SqlType.decimal((int) digits, Math.max(scale, 0));
    if (digits > LONG_DIGITS || scale < 0) {
      return new Scalar(
          type,
          (vector, rows, staging) ->
              ValueReader.boxed(type, rows, row -> vector.getObject(rows.from() + row)));
    }
    int width = arrow.getBitWidth() / Byte.SIZE;
    long bound = BigInteger.TEN.pow(type.precision()).longValueExact();
    return new Scalar(
        type,
        (vector, rows, staging) ->
            Column.ofLongs(
                type, unscaled(vector, rows, width, bound, type, staging.longs()), rows.wanted()));
  }

  /** Arithmetic trusts the declared precision, which Arrow does not enforce. */
  private static long[] unscaled(
      FieldVector vector, Rows rows, int width, long bound, SqlType type, long[] out) {
    ByteBuffer source = Buffers.view(vector.getDataBuffer(), rows.from(), rows.count(), width);
    boolean lowFirst = source.order().equals(ByteOrder.LITTLE_ENDIAN);
    int low = lowFirst ? 0 : width - Long.BYTES;
    int high = lowFirst ? Long.BYTES : 0;
    for (int row = 0; row < rows.count(); row++) {
      long value = source.getLong(row * width + low);
      long excess = 0;
      for (int at = 0; at < width - Long.BYTES; at += Long.BYTES) {
        excess |= source.getLong(row * width + high + at) ^ (value >> 63);
      }
      if ((excess != 0 || value >= bound || value <= -bound) && Rows.has(rows.wanted(), row)) {
        throw Failures.numberOutOfRange(vector.getObject(rows.from() + row), type).atRow(row);
      }
      out[row] = value;
    }
    return out;
  }
}
