package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.number.DoubleDigits;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The item methods, which paths and accessors share. */
public enum ItemMethod {
  TYPE(SqlType.VARCHAR),
  SIZE(SqlType.INTEGER),
  STRING(SqlType.VARCHAR),
  BOOLEAN(SqlType.BOOLEAN),
  NUMBER(SqlType.DECIMAL),
  DECIMAL(SqlType.DECIMAL),
  INTEGER(SqlType.INTEGER),
  BIGINT(SqlType.BIGINT),
  DOUBLE(SqlType.DOUBLE),
  ABS(SqlType.DECIMAL),
  FLOOR(SqlType.DECIMAL),
  CEILING(SqlType.DECIMAL),
  DATE(SqlType.DATE),
  TIME(SqlType.TIME),
  TIMESTAMP(SqlType.TIMESTAMP),
  /** Whichever of the last three the string spells. On an accessor, a TIMESTAMP. */
  DATETIME(SqlType.TIMESTAMP);

  private static final int MAX_PRECISION = 1000;
  private static final int MAX_TIME_DIGITS = 6;
  private static final int EXCERPT = 60;

  @SuppressWarnings("ImmutableEnumChecker") // SqlType is immutable.
  private final SqlType type;

  ItemMethod(SqlType type) {
    this.type = type;
  }

  public static @Nullable ItemMethod named(String name) {
    for (ItemMethod method : values()) {
      if (method.label().equals(name)) {
        return method;
      }
    }
    return null;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The SQL type that the method gives on an accessor. */
  public SqlType type() {
    return type;
  }

  public int maxArguments() {
    return this == DECIMAL ? 2 : this == TIME || this == TIMESTAMP ? 1 : 0;
  }

  /** Whether it describes an array as a whole, where the others apply to each element. */
  public boolean takesArrays() {
    return this == TYPE || this == SIZE;
  }

  /** The method's result in a path. */
  public Item apply(Limits limits, Item item, List<Integer> arguments) {
    if (this == DATETIME && item.is(JsonKind.STRING)) {
      String text = item.value().stringValue();
      ItemMethod spelt = !startsWithDate(text) ? TIME : text.contains(":") ? TIMESTAMP : DATE;
      return spelt.apply(limits, item, arguments);
    }
    Object result = convert(limits, item, arguments);
    if (result instanceof Double number) {
      if (!Double.isFinite(number)) {
        throw failure(item);
      }
      return item.is(JsonKind.NUMBER) ? item : new Item(JsonValue.of(DoubleDigits.rounded(number)));
    }
    JsonValue value = JsonScalars.toJson(limits, result, type);
    return isTemporal() ? new Item(value, type, (Long) result) : new Item(value);
  }

  /**
   * The method's result as a lane value of {@link #type}. It fails if the item does not convert.
   */
  public Object convert(Limits limits, Item item, List<Integer> arguments) {
    if (this == DECIMAL && !arguments.isEmpty()) {
      checkPrecision(arguments);
    }
    Object result;
    try {
      result = attempt(limits, item, arguments);
    } catch (SqlException e) {
      // The casts refuse words such as "tomorrow" as unsupported. Here they are only bad data.
      if (!PathFailures.isOfData(e) && !e.sqlState().equals(SqlStates.FEATURE_NOT_SUPPORTED)) {
        throw e;
      }
      result = null;
    }
    if (result == null) {
      throw failure(item);
    }
    return result;
  }

  /** Checks the arguments of {@code decimal(precision [, scale])}. */
  public static void checkPrecision(List<Integer> arguments) {
    int precision = arguments.get(0);
    int scale = arguments.size() > 1 ? arguments.get(1) : 0;
    if (precision < 1
        || precision > MAX_PRECISION
        || scale < -MAX_PRECISION
        || scale > MAX_PRECISION) {
      throw SqlException.ofValue(
          SqlStates.INVALID_PARAMETER_VALUE,
          "decimal() needs a precision from 1 to 1000 and a scale from -1000 to 1000");
    }
  }

  private @Nullable Object attempt(Limits limits, Item item, List<Integer> arguments) {
    JsonValue value = item.value();
    boolean number = item.is(JsonKind.NUMBER);
    boolean numeric = number || item.is(JsonKind.STRING);
    return switch (this) {
      case TYPE -> typeName(item);
      case SIZE -> item.is(JsonKind.ARRAY) ? (long) value.length() : 1L;
      case STRING -> value.isNull() || value.isContainer() ? null : value.toText();
      case BOOLEAN -> toBoolean(limits, item);
      case NUMBER, INTEGER, BIGINT, DOUBLE ->
          numeric ? JsonScalars.fromItem(limits, value, type) : null;
      case DECIMAL ->
          numeric ? fit((BigDecimal) JsonScalars.fromItem(limits, value, type), arguments) : null;
      case ABS -> number ? JsonScalars.decimal(limits, value).abs() : null;
      case FLOOR ->
          number ? JsonScalars.decimal(limits, value).setScale(0, RoundingMode.FLOOR) : null;
      case CEILING ->
          number ? JsonScalars.decimal(limits, value).setScale(0, RoundingMode.CEILING) : null;
      case DATE, TIME, TIMESTAMP, DATETIME ->
          item.is(JsonKind.STRING) ? toMoment(limits, value.stringValue(), arguments) : null;
    };
  }

  private static String typeName(Item item) {
    SqlType temporal = item.temporal();
    if (temporal == null) {
      return item.value().kind().label();
    }
    String name = temporal.toString().toLowerCase(Locale.ROOT);
    return temporal.equals(SqlType.DATE) ? name : name + " without time zone";
  }

  private static @Nullable Object toBoolean(Limits limits, Item item) {
    JsonValue value = item.value();
    if (item.is(JsonKind.NUMBER)) {
      BigDecimal number = JsonScalars.decimal(limits, value);
      boolean integer = number.scale() == 0 && number.unscaledValue().bitLength() < Integer.SIZE;
      return integer ? number.signum() != 0 : null;
    }
    return item.is(JsonKind.BOOLEAN) || item.is(JsonKind.STRING)
        ? JsonScalars.fromItem(limits, value, SqlType.BOOLEAN)
        : null;
  }

  private static @Nullable BigDecimal fit(BigDecimal number, List<Integer> arguments) {
    if (arguments.isEmpty()) {
      return number;
    }
    int scale = arguments.size() > 1 ? arguments.get(1) : 0;
    BigDecimal rounded = number.setScale(scale, RoundingMode.HALF_UP);
    return rounded.precision() > arguments.get(0) ? null : rounded.setScale(Math.max(scale, 0));
  }

  private Object toMoment(Limits limits, String text, List<Integer> arguments) {
    boolean viaTimestamp = this == TIME && startsWithDate(text) && text.contains(":");
    SqlType spelt = viaTimestamp ? SqlType.TIMESTAMP : type;
    Object moment = JsonScalars.cast(limits, text, SqlType.VARCHAR, spelt);
    moment = JsonScalars.cast(limits, moment, spelt, type);
    if (arguments.isEmpty()) {
      return moment;
    }
    long digits = Math.min(arguments.get(0), MAX_TIME_DIGITS);
    return Objects.requireNonNull(
        FunctionRegistry.builtIn()
            .exact("$round_time", type, SqlType.INTEGER)
            .invoke(limits, List.of(moment, digits)));
  }

  private static boolean startsWithDate(String text) {
    int colon = text.indexOf(':');
    return colon < 0 || text.lastIndexOf('-', colon) > 0;
  }

  private boolean isTemporal() {
    return compareTo(DATE) >= 0;
  }

  private SqlException failure(Item item) {
    JsonValue value = item.value();
    String shown =
        value.isContainer() || value.byteSize() > EXCERPT
            ? "a JSON " + value.kind().label()
            : value.toString();
    return PathFailures.atStep(
        isTemporal()
            ? SqlStates.INVALID_ARGUMENT_FOR_SQL_JSON_DATETIME_FUNCTION
            : SqlStates.NON_NUMERIC_SQL_JSON_ITEM,
        "." + label() + "()",
        "cannot convert " + shown);
  }
}
