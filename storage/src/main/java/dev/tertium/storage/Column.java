package dev.tertium.storage;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.document.StructVector;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.BufferVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.HostArrays;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of one field in one {@link Batch}.
 *
 * <p>The factories that take an array wrap it without copying, so a host may refill the array and
 * evaluate the same batch again. A validity bitmap has 1 for a value and 0 for NULL, and a null
 * bitmap means no NULLs. What the array holds under a NULL does not matter.
 */
public sealed interface Column permits Vector {
  /** Wraps BIGINT values with no NULLs. */
  static Column ofLongs(long[] values) {
    return ofLongs(values, null);
  }

  /** Wraps BIGINT values. */
  static Column ofLongs(long[] values, @Nullable Bitmap validity) {
    return ofLongs(SqlType.BIGINT, values, validity);
  }

  /** Wraps the primitive form of BIGINT, TIME, TIMESTAMP, or DECIMAL of up to 18 digits. */
  static Column ofLongs(SqlType type, long[] values, @Nullable Bitmap validity) {
    return new LongVector(
        HostArrays.integerType(type, Long.SIZE),
        values,
        0,
        values.length,
        HostArrays.words(validity, values.length));
  }

  /**
   * Wraps the remaining bytes of a buffer, in its byte order, as 8-byte values: DOUBLEs, or those
   * of a type that {@link #ofLongs(SqlType, long[], Bitmap)} takes. The buffer may lie outside the
   * heap. Its memory must last while this column, or a projection's result from it, is in use.
   */
  static Column ofBuffer(SqlType type, ByteBuffer values, @Nullable Bitmap validity) {
    boolean real = type.equals(SqlType.DOUBLE);
    if (values.remaining() % Long.BYTES != 0) {
      throw new IllegalArgumentException(values.remaining() + " bytes are not whole 8-byte values");
    }
    return new BufferVector(
        real ? type : HostArrays.integerType(type, Long.SIZE),
        values,
        HostArrays.words(validity, values.remaining() / Long.BYTES));
  }

  /** Wraps INTEGER values with no NULLs. */
  static Column ofInts(int[] values) {
    return ofInts(values, null);
  }

  /** Wraps INTEGER values. */
  static Column ofInts(int[] values, @Nullable Bitmap validity) {
    return ofInts(SqlType.INTEGER, values, validity);
  }

  /** Wraps the primitive form of INTEGER, DATE or any type that {@code long} values can have. */
  static Column ofInts(SqlType type, int[] values, @Nullable Bitmap validity) {
    return new IntVector(
        HostArrays.integerType(type, Integer.SIZE),
        values,
        0,
        values.length,
        HostArrays.words(validity, values.length),
        0);
  }

  /** Wraps DOUBLE values with no NULLs. */
  static Column ofDoubles(double[] values) {
    return ofDoubles(values, null);
  }

  /** Wraps DOUBLE values. */
  static Column ofDoubles(double[] values, @Nullable Bitmap validity) {
    return new DoubleVector(values, 0, values.length, HostArrays.words(validity, values.length));
  }

  /** Wraps BOOLEAN values. */
  static Column ofBooleans(Bitmap values, @Nullable Bitmap validity) {
    return new BooleanVector(
        values.words(), values.length(), HostArrays.words(validity, values.length()));
  }

  /** Wraps VARCHAR values, of which a null is NULL. */
  static Column ofStrings(@Nullable String[] values) {
    return ofStrings(values, null);
  }

  /** Wraps VARCHAR values. A null element is NULL too, whatever the bitmap says. */
  static Column ofStrings(@Nullable String[] values, @Nullable Bitmap validity) {
    return new ObjectVector(
        SqlType.VARCHAR, values, 0, values.length, HostArrays.words(validity, values.length));
  }

  /** Wraps VARCHAR values as UTF-8: row {@code r} runs from {@code offsets[r]} to the next. */
  static Column ofUtf8(byte[] bytes, int[] offsets, @Nullable Bitmap validity) {
    if (offsets.length == 0) {
      throw new IllegalArgumentException("offsets needs one more element than there are rows");
    }
    return new Utf8Vector(
        bytes, offsets, 0, offsets.length - 1, HostArrays.words(validity, offsets.length - 1));
  }

  /**
   * Wraps values as INTEGER or BIGINT indexes into {@code entries}. A row is NULL where its code or
   * its entry is.
   */
  static Column ofDictionary(Column codes, Column entries) {
    if (!(codes instanceof IntegerVector integers)) {
      throw new IllegalArgumentException("codes must wrap an array of integers");
    }
    return new DictionaryVector(integers, (Vector) entries);
  }

  /**
   * Wraps VARIANT objects with a key for each column of {@code fields}. Declare the keys with
   * {@link Field#withChildren}, and an expression reads {@code address.city} straight from its
   * column.
   */
  static Column ofStruct(Batch fields, @Nullable Bitmap validity) {
    return new StructVector(fields, HostArrays.words(validity, fields.rowCount()));
  }

  /** Copies Java values of the classes that {@link #get} returns. A null is NULL. */
  static Column of(SqlType type, List<? extends @Nullable Object> values) {
    VectorBuilder builder = new VectorBuilder(type);
    for (Object value : values) {
      builder.append(HostValues.fromHost(type, value));
    }
    return builder.build();
  }

  /** Returns the type of the values. */
  SqlType type();

  /** Returns the number of rows. */
  int size();

  /** Returns whether the row is NULL. */
  boolean isNull(int row);

  /**
   * Returns null, a {@code Boolean}, {@code Integer}, {@code Long}, {@code Double}, {@code
   * BigDecimal}, {@code String}, {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime} or
   * {@link Interval}, or a Jackson {@code JsonNode} for JSON and VARIANT.
   */
  @Nullable Object get(int row);

  /** Returns a BOOLEAN. Like each primitive getter, it fails with NULL_001 on a NULL. */
  boolean getBoolean(int row);

  /** Returns an INTEGER, or a BIGINT that fits. */
  int getInt(int row);

  /** Returns an INTEGER or BIGINT, or the primitive form of a DATE, TIME or TIMESTAMP. */
  long getLong(int row);

  /** Returns a number of any type as the nearest {@code double}. */
  double getDouble(int row);

  /** Returns a VARCHAR, or null. */
  @Nullable String getString(int row);

  /**
   * Returns {@code length} rows that start at {@code from}. Wrapped values are shared, and their
   * validity bitmap is copied unless {@code from} is 0.
   */
  Column slice(int from, int length);
}
