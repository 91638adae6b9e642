package dev.tertium.storage;

import dev.tertium.storage.internal.SqlStates;
import org.jspecify.annotations.Nullable;

/** The type of a column or an expression. Instances are immutable, and compare by value. */
public final class SqlType {
  /** A type without its precision and scale. Later releases may add kinds. */
  public enum Kind {
    /** The kind of {@link SqlType#BOOLEAN}. */
    BOOLEAN,
    /** The kind of {@link SqlType#INTEGER}. */
    INTEGER,
    /** The kind of {@link SqlType#BIGINT}. */
    BIGINT,
    /** The kind of {@link SqlType#DOUBLE}. */
    DOUBLE,
    /** The kind of {@link SqlType#DECIMAL} and of {@link SqlType#decimal}. */
    DECIMAL,
    /** The kind of {@link SqlType#VARCHAR}. */
    VARCHAR,
    /** The kind of {@link SqlType#DATE}. */
    DATE,
    /** The kind of {@link SqlType#TIME}. */
    TIME,
    /** The kind of {@link SqlType#TIMESTAMP}. */
    TIMESTAMP,
    /** The kind of {@link SqlType#INTERVAL}. */
    INTERVAL,
    /** The kind of {@link SqlType#JSON}. */
    JSON,
    /** The kind of {@link SqlType#VARIANT}. */
    VARIANT,
    /** The kind of {@link SqlType#UNKNOWN}. */
    UNKNOWN
  }

  /** TRUE or FALSE. Its NULL is UNKNOWN. */
  public static final SqlType BOOLEAN = new SqlType(Kind.BOOLEAN, 0, 0);

  /** A 32-bit integer. */
  public static final SqlType INTEGER = new SqlType(Kind.INTEGER, 0, 0);

  /** A 64-bit integer. */
  public static final SqlType BIGINT = new SqlType(Kind.BIGINT, 0, 0);

  /** A 64-bit float. NaN equals itself and sorts last, and -0.0 equals 0.0. */
  public static final SqlType DOUBLE = new SqlType(Kind.DOUBLE, 0, 0);

  /** An exact number of any precision, in which each value has its own scale. */
  public static final SqlType DECIMAL = new SqlType(Kind.DECIMAL, 0, 0);

  /** Text, counted and ordered by code point. */
  public static final SqlType VARCHAR = new SqlType(Kind.VARCHAR, 0, 0);

  /** A day. As a primitive, days since 1970-01-01. */
  public static final SqlType DATE = new SqlType(Kind.DATE, 0, 0);

  /** A time of day. As a primitive, microseconds since midnight. */
  public static final SqlType TIME = new SqlType(Kind.TIME, 0, 0);

  /** A day and time without a zone. As a primitive, microseconds since 1970-01-01 00:00. */
  public static final SqlType TIMESTAMP = new SqlType(Kind.TIMESTAMP, 0, 0);

  /** Months, days and microseconds: see {@link Interval}. */
  public static final SqlType INTERVAL = new SqlType(Kind.INTERVAL, 0, 0);

  /** A document, in which JSON {@code null} is a value. */
  public static final SqlType JSON = new SqlType(Kind.JSON, 0, 0);

  /** An item taken out of a document, in which JSON {@code null} is SQL NULL. */
  public static final SqlType VARIANT = new SqlType(Kind.VARIANT, 0, 0);

  /** The type of a bare NULL, which fits any context. */
  public static final SqlType UNKNOWN = new SqlType(Kind.UNKNOWN, 0, 0);

  private static final int MAX_PRECISION = 1000;

  private final Kind kind;
  private final int precision;
  private final int scale;

  private SqlType(Kind kind, int precision, int scale) {
    this.kind = kind;
    this.precision = precision;
    this.scale = scale;
  }

  /**
   * Returns {@code DECIMAL(precision, scale)}. Up to 18 digits, its primitive form is the unscaled
   * value as a {@code long}.
   */
  public static SqlType decimal(int precision, int scale) {
    if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
      throw new SqlException(
          SqlStates.INVALID_PARAMETER_VALUE,
          "DECIMAL("
              + precision
              + ","
              + scale
              + ") needs a precision from 1 to "
              + MAX_PRECISION
              + " and a scale from 0 to the precision");
    }
    return new SqlType(Kind.DECIMAL, precision, scale);
  }

  /** Returns the type's kind. */
  public Kind kind() {
    return kind;
  }

  /** Returns a DECIMAL's declared digits, or 0 where none are declared. */
  public int precision() {
    return precision;
  }

  /** Returns a DECIMAL's declared digits after the point, or 0 where none are declared. */
  public int scale() {
    return scale;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SqlType that
        && kind == that.kind
        && precision == that.precision
        && scale == that.scale;
  }

  @Override
  public int hashCode() {
    return (kind.hashCode() * 31 + precision) * 31 + scale;
  }

  /** Returns the type as SQL spells it. */
  @Override
  public String toString() {
    return precision == 0 ? kind.name() : kind.name() + "(" + precision + "," + scale + ")";
  }
}
