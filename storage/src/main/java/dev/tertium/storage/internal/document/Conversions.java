package dev.tertium.storage.internal.document;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between JSON values and the values of typed columns. */
final class Conversions {
  /** For values that were within the limits when they came in. */
  private static final Limits UNLIMITED =
      Limits.defaults()
          .with(Limit.JSON_DEPTH, Long.MAX_VALUE)
          .with(Limit.JSON_DOCUMENT_SIZE, Long.MAX_VALUE)
          .with(Limit.JSON_STRING_SIZE, Long.MAX_VALUE);

  private static final String DATE_FORM = "yyyy-mm-dd";

  private Conversions() {}

  static JsonBuilder newBuilder() {
    return new JsonBuilder(UNLIMITED);
  }

  static boolean isJson(SqlType type) {
    return type.kind() == SqlType.Kind.JSON || type.kind() == SqlType.Kind.VARIANT;
  }

  /** Whether a number is short enough, written out, to be a DECIMAL. */
  static boolean fitsDecimal(BigDecimal number) {
    long digits =
        Math.max(number.precision() - (long) number.scale(), 0) + Math.max(number.scale(), 0);
    return digits <= Limits.defaults().get(Limit.DECIMAL_DIGITS);
  }

  /** Writes a row's value, or {@code null} for NULL. Dates and times become ISO 8601 strings. */
  static void write(Vector vector, int row, JsonBuilder out) {
    if (!vector.isValid(row)) {
      out.nullValue();
    } else if (vector instanceof DocumentVector document) {
      document.write(row, out);
    } else if (vector instanceof Utf8Vector text) {
      out.string(text.bytes(), text.start(row), text.start(row + 1));
    } else {
      switch (vector.type().kind()) {
        case BOOLEAN -> out.bool(vector.booleanAt(row));
        case INTEGER, BIGINT -> out.number(vector.longAt(row));
        case DOUBLE -> out.number(vector.doubleAt(row));
        case DECIMAL -> out.number((BigDecimal) Objects.requireNonNull(vector.get(row)));
        case JSON, VARIANT -> out.value((JsonValue) vector.objectAt(row));
        case TIME -> out.string(iso(DateTimeFormatter.ISO_LOCAL_TIME, vector, row));
        case TIMESTAMP -> out.string(iso(DateTimeFormatter.ISO_LOCAL_DATE_TIME, vector, row));
        default -> out.string(String.valueOf(vector.get(row)));
      }
    }
  }

  private static String iso(DateTimeFormatter format, Vector vector, int row) {
    return format.format((TemporalAccessor) Objects.requireNonNull(vector.get(row)));
  }

  /** The item as a lane value, or null if it is NULL in that type or does not fit it. */
  static @Nullable Object toLane(JsonValue item, SqlType type) {
    if (isJson(type)) {
      return type.equals(SqlType.JSON) ? item : item.orNull();
    }
    try {
      return switch (item.kind()) {
        case BOOLEAN -> type.equals(SqlType.BOOLEAN) ? Boolean.valueOf(item.booleanValue()) : null;
        case NUMBER -> HostValues.isNumeric(type) ? toNumber(item, type) : null;
        case STRING -> HostValues.fromHost(type, fromText(item.stringValue(), type));
        default -> null;
      };
    } catch (SqlException | DateTimeException e) {
      return null;
    }
  }

  private static @Nullable Object toNumber(JsonValue number, SqlType type) {
    if (type.equals(SqlType.DOUBLE)) {
      double nearest = number.doubleValue();
      boolean outOfRange =
          nearest == 0
              ? number.decimalValue().signum() != 0
              : Double.isInfinite(nearest) && number.isFinite();
      return outOfRange ? null : Double.valueOf(nearest);
    }
    if (type.equals(SqlType.BIGINT) && number.isLong()) {
      return number.longValue();
    }
    if (!number.isFinite() || !fitsDecimal(number.decimalValue())) {
      return null;
    }
    BigDecimal exact = number.decimalValue();
    return HostValues.fromHost(type, exact.setScale(Math.max(0, exact.scale())));
  }

  private static @Nullable Object fromText(String text, SqlType type) {
    return switch (type.kind()) {
      case VARCHAR -> text;
      case DATE -> date(text);
      case TIME -> LocalTime.parse(text);
      case TIMESTAMP -> {
        String iso = text.replace(' ', 'T');
        yield iso.indexOf('T') < 0
            ? date(iso).atStartOfDay()
            : DateTimeFormatter.ISO_DATE_TIME.parseBest(
                iso, OffsetDateTime::from, LocalDateTime::from);
      }
      case INTERVAL -> text.indexOf('T') < 0 ? Period.parse(text) : Duration.parse(text);
      default -> null;
    };
  }

  /** The usual form is read here, since the JDK's parser fills a map for each date. */
  private static LocalDate date(String text) {
    boolean usual = text.length() == DATE_FORM.length();
    int digits = 0;
    for (int i = 0; usual && i < DATE_FORM.length(); i++) {
      char c = text.charAt(i);
      if (DATE_FORM.charAt(i) == '-') {
        usual = c == '-';
      } else {
        usual = c >= '0' && c <= '9';
        digits = digits * 10 + c - '0';
      }
    }
    return usual
        ? LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100)
        : LocalDate.parse(text);
  }
}
