package dev.tertium.storage.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** Converts between lane values and the Java values that hosts give and get. */
public final class HostValues {
  private static final long MICROS_PER_SECOND = 1_000_000;

  private HostValues() {}

  public static @Nullable Object toHost(SqlType type, @Nullable Object value) {
    if (value instanceof JsonValue json) {
      return json.toNode();
    }
    if (!(value instanceof Long boxed)) {
      return value;
    }
    long number = boxed;
    return switch (type.kind()) {
      case INTEGER -> Integer.valueOf((int) number);
      case DECIMAL -> BigDecimal.valueOf(number, type.scale());
      case DATE -> LocalDate.ofEpochDay(number);
      case TIME -> LocalTime.MIDNIGHT.plusNanos(number * 1000);
      case TIMESTAMP ->
          LocalDateTime.ofEpochSecond(
              Math.floorDiv(number, MICROS_PER_SECOND),
              (int) Math.floorMod(number, MICROS_PER_SECOND) * 1000,
              ZoneOffset.UTC);
      default -> boxed;
    };
  }

  /** The type that a Java value has on its own, or null if no type holds it. */
  public static @Nullable SqlType typeOf(@Nullable Object value) {
    if (value == null) {
      return SqlType.UNKNOWN;
    } else if (value instanceof Boolean || value instanceof Trilean) {
      return SqlType.BOOLEAN;
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return SqlType.INTEGER;
    } else if (value instanceof Long) {
      return SqlType.BIGINT;
    } else if (value instanceof Double || value instanceof Float) {
      return SqlType.DOUBLE;
    } else if (value instanceof BigDecimal || value instanceof BigInteger) {
      return SqlType.DECIMAL;
    } else if (value instanceof CharSequence || value instanceof Character) {
      return SqlType.VARCHAR;
    } else if (value instanceof LocalDate) {
      return SqlType.DATE;
    } else if (value instanceof LocalTime) {
      return SqlType.TIME;
    } else if (value instanceof LocalDateTime
        || value instanceof Instant
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime) {
      return SqlType.TIMESTAMP;
    } else if (value instanceof Interval || value instanceof Duration || value instanceof Period) {
      return SqlType.INTERVAL;
    } else if (value instanceof JsonNode || value instanceof JsonValue) {
      return SqlType.JSON;
    }
    return null;
  }

  /**
   * Converts a Java value to a lane value of {@code type}. Numbers convert where no digit is lost,
   * and to DOUBLE by rounding. Time finer than a microsecond is cut off. A string is JSON text for
   * JSON, and a string item for VARIANT.
   */
  public static @Nullable Object fromHost(SqlType type, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    SqlType own = typeOf(value);
    try {
      if (own != null && value instanceof Number number && isNumeric(type)) {
        return fromNumber(type, number);
      }
      if (type.equals(SqlType.JSON) || type.equals(SqlType.VARIANT)) {
        JsonValue json = toJson(type, value);
        if (json != null) {
          boolean missing = value instanceof JsonNode node && node.isMissingNode();
          return missing || type.equals(SqlType.VARIANT) ? json.orNull() : json;
        }
      }
      if (type.equals(own)) {
        return fromMatching(value);
      }
    } catch (ArithmeticException | NumberFormatException e) {
      throw new SqlException(
          SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, value + " does not fit " + type, e);
    }
    throw new SqlException(
        SqlStates.DATATYPE_MISMATCH,
        "a " + value.getClass().getName() + " is not a value of type " + type);
  }

  public static boolean isNumeric(SqlType type) {
    return switch (type.kind()) {
      case INTEGER, BIGINT, DOUBLE, DECIMAL -> true;
      default -> false;
    };
  }

  private static @Nullable JsonValue toJson(SqlType type, Object value) {
    if (value instanceof JsonValue json) {
      return json;
    } else if (value instanceof JsonNode node) {
      return JsonValue.of(node, Limits.defaults());
    } else if (value instanceof CharSequence) {
      return type.equals(SqlType.JSON)
          ? JsonValue.parse(value.toString(), Limits.defaults())
          : JsonValue.of(value.toString());
    } else if (value instanceof Boolean truth) {
      return JsonValue.of(truth);
    } else if (value instanceof Double || value instanceof Float) {
      return JsonValue.of(Double.parseDouble(value.toString()));
    }
    return value instanceof Number ? JsonValue.of(new BigDecimal(value.toString())) : null;
  }

  private static Object fromNumber(SqlType type, Number number) {
    if (type.equals(SqlType.DOUBLE)) {
      return number.doubleValue();
    }
    BigDecimal exact =
        number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    if (type.equals(SqlType.BIGINT)) {
      return exact.longValueExact();
    }
    if (type.equals(SqlType.INTEGER)) {
      return (long) exact.intValueExact();
    }
    if (type.precision() == 0) {
      return exact;
    }
    BigDecimal scaled = exact.setScale(type.scale(), RoundingMode.UNNECESSARY);
    if (scaled.precision() > type.precision()) {
      throw new ArithmeticException("too many digits");
    }
    return Lane.of(type) == Lane.LONG ? scaled.unscaledValue().longValueExact() : scaled;
  }

  @SuppressWarnings("JavaPeriodGetDays") // The months are read beside the days.
  private static @Nullable Object fromMatching(Object value) {
    if (value instanceof Trilean truth) {
      return truth.toBoolean();
    } else if (value instanceof CharSequence || value instanceof Character) {
      return value.toString();
    } else if (value instanceof LocalDate date) {
      return (long) Math.toIntExact(date.toEpochDay());
    } else if (value instanceof LocalTime time) {
      return time.toNanoOfDay() / 1000;
    } else if (value instanceof LocalDateTime time) {
      return micros(time.toInstant(ZoneOffset.UTC));
    } else if (value instanceof java.time.temporal.Temporal time) {
      return micros(Instant.from(time));
    } else if (value instanceof Duration span) {
      return new Interval(0, 0, micros(Instant.EPOCH.plus(span)));
    } else if (value instanceof Period span) {
      return new Interval(Math.toIntExact(span.toTotalMonths()), span.getDays(), 0);
    }
    return value;
  }

  private static long micros(Instant instant) {
    return Math.addExact(
        Math.multiplyExact(instant.getEpochSecond(), MICROS_PER_SECOND), instant.getNano() / 1000);
  }
}
