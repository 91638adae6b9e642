package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.JsonScalars;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonText;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Casts to and from JSON and VARIANT. */
public final class JsonCasts {
  private JsonCasts() {}

  @SqlFunction(value = "$cast(VARCHAR): JSON", canFail = true)
  public static JsonValue parse(Limits limits, String text) {
    return JsonValue.parse(text, limits);
  }

  @SqlFunction(value = "$json_unique(VARCHAR): JSON", canFail = true)
  public static JsonValue parseWithUniqueKeys(Limits limits, String text) {
    try {
      return JsonText.parse(text, new JsonBuilder(limits).withUniqueKeys());
    } catch (SqlException repeatedKey) {
      // Malformed text is the fault to report, even after a repeated key.
      parse(limits, text);
      throw repeatedKey;
    }
  }

  @SqlFunction(value = "$cast(JSON): VARCHAR", canFail = true)
  public static String serialize(Limits limits, JsonValue document) {
    String text = document.toString();
    limits.check(Limit.STRING_SIZE, text.length());
    return text;
  }

  @SqlFunction(value = "$cast(VARIANT): VARCHAR", canFail = true)
  public static String unquoted(Limits limits, JsonValue item) {
    return item.kind() == JsonKind.STRING ? item.stringValue() : serialize(limits, item);
  }

  @SqlFunction(value = "$cast(JSON): VARIANT", returnsNull = true)
  public static @Nullable JsonValue toVariant(JsonValue document) {
    return document.orNull();
  }

  @SqlFunction("$cast(VARIANT): JSON")
  public static JsonValue toDocument(JsonValue item) {
    return item;
  }

  @SqlFunction("$cast(VARCHAR): VARIANT")
  public static JsonValue fromText(String text) {
    return JsonValue.of(text);
  }

  @SqlFunction({"$cast(BOOLEAN): JSON", "$cast(BOOLEAN): VARIANT"})
  public static JsonValue fromBoolean(boolean value) {
    return JsonValue.of(value);
  }

  @SqlFunction({
    "$cast(INTEGER): JSON",
    "$cast(INTEGER): VARIANT",
    "$cast(BIGINT): JSON",
    "$cast(BIGINT): VARIANT"
  })
  public static JsonValue fromLong(long value) {
    return JsonValue.of(value);
  }

  @SqlFunction({"$cast(DOUBLE): JSON", "$cast(DOUBLE): VARIANT"})
  public static JsonValue fromDouble(double value) {
    return JsonValue.of(value);
  }

  @SqlFunction({"$cast(DECIMAL): JSON", "$cast(DECIMAL): VARIANT"})
  public static JsonValue fromDecimal(BigDecimal value) {
    return JsonValue.of(value);
  }

  @SqlFunction({"$cast(DATE): JSON", "$cast(DATE): VARIANT"})
  public static JsonValue fromDate(Limits limits, long days) {
    return JsonScalars.toJson(limits, days, SqlType.DATE);
  }

  @SqlFunction({"$cast(TIME): JSON", "$cast(TIME): VARIANT"})
  public static JsonValue fromTime(Limits limits, long micros) {
    return JsonScalars.toJson(limits, micros, SqlType.TIME);
  }

  @SqlFunction({"$cast(TIMESTAMP): JSON", "$cast(TIMESTAMP): VARIANT"})
  public static JsonValue fromTimestamp(Limits limits, long micros) {
    return JsonScalars.toJson(limits, micros, SqlType.TIMESTAMP);
  }

  @SqlFunction({"$cast(INTERVAL): JSON", "$cast(INTERVAL): VARIANT"})
  public static JsonValue fromInterval(Limits limits, Interval span) {
    return JsonScalars.toJson(limits, span, SqlType.INTERVAL);
  }

  @SqlFunction(value = "$cast(VARIANT): BOOLEAN", canFail = true)
  public static boolean toBoolean(Limits limits, JsonValue item) {
    return (boolean) JsonScalars.fromItem(limits, item, SqlType.BOOLEAN);
  }

  @SqlFunction(value = "$cast(VARIANT): INTEGER", canFail = true)
  public static long toInteger(Limits limits, JsonValue item) {
    return item.isLong() && item.longValue() == (int) item.longValue()
        ? item.longValue()
        : (long) JsonScalars.fromItem(limits, item, SqlType.INTEGER);
  }

  @SqlFunction(value = "$cast(VARIANT): BIGINT", canFail = true)
  public static long toBigint(Limits limits, JsonValue item) {
    return (long) JsonScalars.fromItem(limits, item, SqlType.BIGINT);
  }

  @SqlFunction(value = "$cast(VARIANT): DOUBLE", canFail = true)
  public static double toDouble(Limits limits, JsonValue item) {
    return (double) JsonScalars.fromItem(limits, item, SqlType.DOUBLE);
  }

  @SqlFunction(value = "$cast(VARIANT): DECIMAL", canFail = true)
  public static BigDecimal toDecimal(Limits limits, JsonValue item) {
    return (BigDecimal) JsonScalars.fromItem(limits, item, SqlType.DECIMAL);
  }

  @SqlFunction(
      value = {"$cast(VARIANT): DATE", "$cast(JSON): DATE"},
      canFail = true)
  public static long toDate(Limits limits, JsonValue item) {
    return (long) JsonScalars.fromItem(limits, item, SqlType.DATE);
  }

  @SqlFunction(
      value = {"$cast(VARIANT): TIME", "$cast(JSON): TIME"},
      canFail = true)
  public static long toTime(Limits limits, JsonValue item) {
    return (long) JsonScalars.fromItem(limits, item, SqlType.TIME);
  }

  @SqlFunction(
      value = {"$cast(VARIANT): TIMESTAMP", "$cast(JSON): TIMESTAMP"},
      canFail = true)
  public static long toTimestamp(Limits limits, JsonValue item) {
    return (long) JsonScalars.fromItem(limits, item, SqlType.TIMESTAMP);
  }

  @SqlFunction(value = "$cast(VARIANT): INTERVAL", canFail = true)
  public static Interval toInterval(Limits limits, JsonValue item) {
    return (Interval) JsonScalars.fromItem(limits, item, SqlType.INTERVAL);
  }

  // As in PostgreSQL, a document casts to a number or a boolean only if it is one.

  @SqlFunction(value = "$cast(JSON): BOOLEAN", canFail = true)
  public static boolean documentToBoolean(JsonValue document) {
    return only(JsonKind.BOOLEAN, document, SqlType.BOOLEAN).booleanValue();
  }

  @SqlFunction(value = "$cast(JSON): INTEGER", canFail = true)
  public static long documentToInteger(Limits limits, JsonValue document) {
    return toInteger(limits, only(JsonKind.NUMBER, document, SqlType.INTEGER));
  }

  @SqlFunction(value = "$cast(JSON): BIGINT", canFail = true)
  public static long documentToBigint(Limits limits, JsonValue document) {
    return toBigint(limits, only(JsonKind.NUMBER, document, SqlType.BIGINT));
  }

  @SqlFunction(value = "$cast(JSON): DOUBLE", canFail = true)
  public static double documentToDouble(Limits limits, JsonValue document) {
    return toDouble(limits, only(JsonKind.NUMBER, document, SqlType.DOUBLE));
  }

  @SqlFunction(value = "$cast(JSON): DECIMAL", canFail = true)
  public static BigDecimal documentToDecimal(Limits limits, JsonValue document) {
    return toDecimal(limits, only(JsonKind.NUMBER, document, SqlType.DECIMAL));
  }

  private static JsonValue only(JsonKind kind, JsonValue document, SqlType target) {
    if (document.kind() != kind) {
      throw JsonScalars.cannotCast(document.kind().label(), target);
    }
    return document;
  }
}
