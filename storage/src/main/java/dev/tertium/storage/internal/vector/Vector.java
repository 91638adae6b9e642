package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column in one encoding. Only the readers of its type's {@link Lane} work. They check neither
 * bounds nor NULL: under a NULL, the primitive ones return anything and {@link #objectAt} must not
 * be called.
 */
public abstract non-sealed class Vector implements Column {
  /** The most rows in a stored chunk, and in one pass of generated code. */
  public static final int CHUNK_ROWS = 16_384;

  public static final int CHUNK_WORDS = CHUNK_ROWS / Long.SIZE;

  protected final SqlType type;
  protected final int size;

  /** Null means no NULLs. Bits past the last row are arbitrary. */
  protected final long @Nullable [] validity;

  protected Vector(SqlType type, int size, long @Nullable [] validity) {
    this.type = type;
    this.size = size;
    this.validity = validity;
  }

  @Override
  public final SqlType type() {
    return type;
  }

  @Override
  public final int size() {
    return size;
  }

  /** The encoding's name, as {@code describe} shows it. */
  public abstract String encoding();

  /** Roughly the bytes of heap that the vector holds. */
  public abstract long retainedBytes();

  /** The vector to read: this one, unless it only stands for one that is fetched on first use. */
  public Vector loaded() {
    return this;
  }

  /**
   * Reads the small objects that a search of a stored chunk goes through, to bring them into the
   * processor's cache. The result means nothing, but the reads are dropped unless it is kept.
   */
  public int touch() {
    return size;
  }

  /** The column of a nested field, by its index in the field's children. */
  public Vector child(int index) {
    throw unsupported("nested fields");
  }

  public boolean isValid(int row) {
    return validity == null || Words.get(validity, row);
  }

  /**
   * The validity of {@code count} rows at {@code from}, or null if none is NULL. The result is the
   * vector's own array or {@code scratch}: do not write to it. Bits past the last row are
   * arbitrary.
   */
  public long @Nullable [] validity(int from, int count, long[] scratch) {
    if (validity == null || from == 0) {
      return validity;
    }
    Words.extract(validity, from, count, scratch);
    return scratch;
  }

  /** The validity of all rows, as {@link #validity(int, int, long[])} gives it. */
  public final long @Nullable [] validity() {
    return validity(0, size, new long[Words.forRows(size)]);
  }

  public final int nullCount() {
    long[] valid = validity();
    return valid == null ? 0 : size - Bitmap.wrap(valid, size).cardinality();
  }

  /** The first NULL row, or -1. */
  public final int firstNull() {
    long[] valid = validity();
    return valid == null ? -1 : Bitmap.wrap(valid, size).not().nextSetBit(0);
  }

  public boolean booleanAt(int row) {
    throw unsupported("booleans");
  }

  public long longAt(int row) {
    throw unsupported("longs");
  }

  public double doubleAt(int row) {
    throw unsupported("doubles");
  }

  public Object objectAt(int row) {
    throw unsupported("objects");
  }

  /** The row's lane value, or null. */
  public final @Nullable Object valueAt(int row) {
    if (!isValid(row)) {
      return null;
    }
    return switch (Lane.of(type)) {
      case BOOLEAN -> Boolean.valueOf(booleanAt(row));
      case LONG -> Long.valueOf(longAt(row));
      case DOUBLE -> Double.valueOf(doubleAt(row));
      case OBJECT -> objectAt(row);
    };
  }

  /** Copies {@code count} rows at {@code from} to the start of {@code out}, as bits. */
  public void readBooleans(int from, int count, long[] out) {
    Words.zero(out, Words.forRows(count));
    for (int i = 0; i < count; i++) {
      out[i >>> 6] |= (isValid(from + i) && booleanAt(from + i) ? 1L : 0L) << i;
    }
  }

  /** Copies {@code count} rows at {@code from} to the start of {@code out}. */
  public void readLongs(int from, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = longAt(from + i);
    }
  }

  /** Copies {@code count} rows at {@code from} to the start of {@code out}. */
  public void readDoubles(int from, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = doubleAt(from + i);
    }
  }

  /** A new vector of the first {@code count} of {@code rows}. A row of -1 gives NULL. */
  public Vector gather(int[] rows, int count) {
    VectorBuilder builder = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      if (rows[i] < 0) {
        builder.appendNull();
      } else {
        builder.appendFrom(this, rows[i]);
      }
    }
    return builder.build();
  }

  /** The validity that {@link #gather} gives, for a vector whose bitmap tells all its NULLs. */
  protected final long @Nullable [] gatherValidity(int[] rows, int count) {
    long[] valid = size == 0 ? null : validity;
    int signs = 0;
    for (int i = 0; valid == null && i < count; i++) {
      signs |= rows[i];
    }
    if (valid == null && signs >= 0) {
      return null;
    }
    long[] out = new long[Words.forRows(count)];
    int present = 0;
    for (int start = 0; start < count; start += Long.SIZE) {
      long word = 0;
      for (int i = Math.min(count, start + Long.SIZE) - 1; i >= start; i--) {
        int row = rows[i];
        long bit = ~(long) row >>> 63;
        word = (word << 1) | (valid == null ? bit : bit & (valid[Math.max(row, 0) >>> 6] >>> row));
      }
      out[start >>> 6] = word;
      present += Long.bitCount(word);
    }
    return present == count ? null : out;
  }

  @Override
  public final Vector slice(int from, int length) {
    Objects.checkFromIndexSize(from, length, size);
    return length == size ? this : range(from, length);
  }

  /** As {@link #slice}, for a range that has been checked. */
  protected Vector range(int from, int length) {
    return gather(IntStream.range(from, from + length).toArray(), length);
  }

  protected final long @Nullable [] rangeValidity(int from, int length) {
    return validity == null || from == 0
        ? validity
        : Bitmap.wrap(validity, size).copyOfRange(from, length).words();
  }

  protected final long validityBytes() {
    return validity == null ? 0 : (long) validity.length * Long.BYTES;
  }

  @Override
  public final boolean isNull(int row) {
    return !isValid(Objects.checkIndex(row, size));
  }

  @Override
  public final @Nullable Object get(int row) {
    return HostValues.toHost(type, valueAt(Objects.checkIndex(row, size)));
  }

  @Override
  public final boolean getBoolean(int row) {
    requireValue(row, type.equals(SqlType.BOOLEAN), "boolean");
    return booleanAt(row);
  }

  @Override
  public final int getInt(int row) {
    requireValue(row, type.equals(SqlType.INTEGER) || type.equals(SqlType.BIGINT), "int");
    long value = longAt(row);
    if (value != (int) value) {
      throw new SqlException(SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, value + " does not fit an int")
          .atRow(row);
    }
    return (int) value;
  }

  @Override
  public final long getLong(int row) {
    if (type.kind() == SqlType.Kind.DECIMAL && !isNull(row)) {
      return (Long) Objects.requireNonNull(HostValues.fromHost(SqlType.BIGINT, get(row)));
    }
    requireValue(row, Lane.of(type) == Lane.LONG, "long");
    return longAt(row);
  }

  @Override
  public final double getDouble(int row) {
    requireValue(row, HostValues.isNumeric(type), "double");
    return switch (type.kind()) {
      case DOUBLE -> doubleAt(row);
      case DECIMAL -> ((BigDecimal) Objects.requireNonNull(get(row))).doubleValue();
      default -> (double) longAt(row);
    };
  }

  @Override
  public final @Nullable String getString(int row) {
    if (isNull(row)) {
      return null;
    }
    requireValue(row, type.equals(SqlType.VARCHAR), "String");
    return (String) objectAt(row);
  }

  private void requireValue(int row, boolean typeFits, String wanted) {
    if (isNull(row)) {
      throw new SqlException(
              SqlStates.NULL_VALUE_NOT_ALLOWED, "NULL_001: a NULL cannot be read as " + wanted)
          .atRow(row);
    }
    if (!typeFits) {
      throw new SqlException(SqlStates.DATATYPE_MISMATCH, type + " cannot be read as " + wanted);
    }
  }

  private IllegalStateException unsupported(String what) {
    return new IllegalStateException(type + " as " + encoding() + " holds no " + what);
  }

  @Override
  public final String toString() {
    return type + " column of " + size + " rows";
  }
}
