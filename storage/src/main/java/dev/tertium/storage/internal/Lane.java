package dev.tertium.storage.internal;

import dev.tertium.storage.SqlType;

/**
 * How the values of a type are held while they are computed. Boxed, they are the "lane values" that
 * the internal packages pass around, with null for NULL.
 */
public enum Lane {
  /** BOOLEAN: bit planes, boxed as {@code Boolean}. */
  BOOLEAN,
  /** INTEGER, BIGINT, DATE, TIME, TIMESTAMP and unscaled short DECIMALs, boxed as {@code Long}. */
  LONG,
  /** DOUBLE, boxed as {@code Double}. */
  DOUBLE,
  /** {@code String}, {@code BigDecimal}, {@code Interval} or {@code JsonValue}; and UNKNOWN. */
  OBJECT;

  /** The most digits of a DECIMAL that runs on {@code long}. */
  public static final int SHORT_DECIMAL_DIGITS = 18;

  public static Lane of(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> BOOLEAN;
      case INTEGER, BIGINT, DATE, TIME, TIMESTAMP -> LONG;
      case DOUBLE -> DOUBLE;
      case DECIMAL ->
          type.precision() > 0 && type.precision() <= SHORT_DECIMAL_DIGITS ? LONG : OBJECT;
      case VARCHAR, INTERVAL, JSON, VARIANT, UNKNOWN -> OBJECT;
    };
  }
}
