package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Converts between JSON scalars and lane values, by way of SQL's own casts. */
public final class JsonScalars {
  private JsonScalars() {}

  /** A lane value as JSON. Dates and times become ISO 8601 strings. */
  public static JsonValue toJson(Limits limits, Object value, SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> JsonValue.of((boolean) value);
      case INTEGER, BIGINT -> JsonValue.of((long) value);
      case DOUBLE -> JsonValue.of((double) value);
      case DECIMAL -> JsonValue.of((BigDecimal) value);
      case JSON, VARIANT -> (JsonValue) value;
      default -> {
        String text = (String) cast(limits, value, type, SqlType.VARCHAR);
        int gap = type.equals(SqlType.TIMESTAMP) ? text.indexOf(' ') : -1;
        yield JsonValue.of(gap < 0 ? text : text.substring(0, gap) + 'T' + text.substring(gap + 1));
      }
    };
  }

  /** Casts an item as the SQL value of its kind would be cast: a string is read as text is. */
  public static Object fromItem(Limits limits, JsonValue item, SqlType type) {
    return switch (item.kind()) {
      case STRING -> cast(limits, item.stringValue(), SqlType.VARCHAR, type);
      case BOOLEAN -> cast(limits, item.booleanValue(), SqlType.BOOLEAN, type);
      case NUMBER -> fromNumber(limits, item, type);
      case NULL, ARRAY, OBJECT -> throw cannotCast(item.kind().label(), type);
    };
  }

  private static Object fromNumber(Limits limits, JsonValue number, SqlType type) {
    if (number.isLong() && type.equals(SqlType.BIGINT)) {
      return number.longValue();
    } else if (number.isLong() && type.equals(SqlType.BOOLEAN)) {
      return number.longValue() != 0;
    } else if (!HostValues.isNumeric(type)) {
      throw cannotCast("number", type);
    } else if (!number.isFinite()) {
      return cast(limits, number.doubleValue(), SqlType.DOUBLE, type);
    } else if (type.equals(SqlType.DOUBLE)) {
      double nearest = number.doubleValue();
      if (Double.isInfinite(nearest) || (nearest == 0 && number.decimalValue().signum() != 0)) {
        throw SqlException.ofValue(
            SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, number + " is out of range for DOUBLE");
      }
      return nearest;
    }
    return cast(limits, decimal(limits, number), SqlType.DECIMAL, type);
  }

  /** A number as a DECIMAL lane value. */
  public static BigDecimal decimal(Limits limits, JsonValue number) {
    if (!number.isFinite()) {
      throw SqlException.ofValue(
          SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, number + " is out of range for DECIMAL");
    }
    return Decimals.checked(limits, number.decimalValue());
  }

  public static Object cast(Limits limits, Object value, SqlType from, SqlType to) {
    if (from.equals(to)) {
      return value;
    }
    ScalarFunction cast = FunctionRegistry.builtIn().cast(from, to);
    if (cast == null) {
      throw cannotCast(from.toString(), to);
    }
    return Objects.requireNonNull(cast.invoke(limits, List.of(value)));
  }

  public static SqlException cannotCast(String kind, SqlType type) {
    return SqlException.ofValue(
        SqlStates.INVALID_PARAMETER_VALUE, "cannot cast a JSON " + kind + " to " + type);
  }
}
