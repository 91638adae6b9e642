package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.CompiledPath;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions that build documents. Their arguments have been made JSON already. */
public final class JsonConstructors {
  private JsonConstructors() {}

  /** NaN and the infinities become strings, as in PostgreSQL, so that the text is valid JSON. */
  @SqlFunction("$json_scalar(DOUBLE): JSON")
  public static JsonValue scalar(double value) {
    return Double.isFinite(value) ? JsonValue.of(value) : JsonValue.of(Double.toString(value));
  }

  @SqlFunction(value = "$json_array(BOOLEAN, JSON...): JSON", calledOnNull = true, canFail = true)
  public static JsonValue array(
      Limits limits, Boolean absentOnNull, @Nullable JsonValue[] elements) {
    JsonBuilder builder = new JsonBuilder(limits).startArray();
    for (JsonValue element : elements) {
      if (element != null || !absentOnNull) {
        builder.value(element == null ? JsonValue.NULL : element);
      }
    }
    return builder.endArray().build();
  }

  @SqlFunction(
      value = "$json_object(BOOLEAN, BOOLEAN, JSON...): JSON",
      calledOnNull = true,
      canFail = true)
  public static JsonValue object(
      Limits limits,
      Boolean absentOnNull,
      Boolean uniqueKeys,
      @Nullable JsonValue[] keysAndValues) {
    JsonBuilder builder = new JsonBuilder(limits).startObject();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      String key = key(keysAndValues[i]);
      if (uniqueKeys && !seen.add(key)) {
        throw SqlException.ofValue(
            SqlStates.DUPLICATE_JSON_OBJECT_KEY, "duplicate JSON object key " + JsonValue.of(key));
      }
      JsonValue value = keysAndValues[i + 1];
      if (value != null || !absentOnNull) {
        builder.key(key).value(value == null ? JsonValue.NULL : value);
      }
    }
    return builder.endObject().build();
  }

  private static String key(@Nullable JsonValue key) {
    if (key == null || key.isNull()) {
      throw SqlException.ofValue(
          SqlStates.NULL_VALUE_NOT_ALLOWED, "the key of a JSON object may not be NULL");
    }
    if (key.isContainer()) {
      throw SqlException.ofValue(
          SqlStates.INVALID_PARAMETER_VALUE, "the key of a JSON object must be a scalar");
    }
    return key.toText();
  }

  @SqlFunction(value = "$json_set(JSON, VARCHAR, JSON, BOOLEAN, BOOLEAN): JSON", canFail = true)
  public static JsonValue set(
      JsonValue document, CompiledPath path, JsonValue value, boolean create, boolean strict) {
    return path.set(document, value, create, strict);
  }
}
