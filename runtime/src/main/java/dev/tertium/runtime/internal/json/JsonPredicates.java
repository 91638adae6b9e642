package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.PathFailures;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonText;
import dev.tertium.storage.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/** Tests and comparisons of JSON values. */
public final class JsonPredicates {
  private JsonPredicates() {}

  /** The bit of a kind in the masks that these functions take. */
  public static long bit(JsonKind kind) {
    return 1L << kind.compareTo(JsonKind.NULL);
  }

  @SqlFunction("$json_is(JSON, INTEGER): BOOLEAN")
  public static boolean isOfKind(JsonValue value, long kinds) {
    return (bit(value.kind()) & kinds) != 0;
  }

  @SqlFunction(value = "$is_json(VARCHAR, INTEGER, BOOLEAN): BOOLEAN", canFail = true)
  public static boolean isJson(Limits limits, String text, long kinds, boolean uniqueKeys) {
    JsonBuilder builder = new JsonBuilder(limits);
    try {
      return isOfKind(JsonText.parse(text, uniqueKeys ? builder.withUniqueKeys() : builder), kinds);
    } catch (SqlException failure) {
      if (!PathFailures.isOfData(failure)) {
        throw failure;
      }
      return false;
    }
  }

  /** The value if it is of one of the kinds, else NULL. */
  @SqlFunction(value = "$json_only(VARIANT, INTEGER): VARIANT", returnsNull = true)
  public static @Nullable JsonValue only(JsonValue value, long kinds) {
    return isOfKind(value, kinds) ? value : null;
  }

  /** -1, 0 or 1 for values of one kind, and NULL for others, which have no order. */
  @SqlFunction(value = "$json_order(JSON, JSON): INTEGER", returnsNull = true)
  public static @Nullable Long order(JsonValue left, JsonValue right) {
    return left.kind() == right.kind() ? Long.valueOf(Integer.signum(left.compareTo(right))) : null;
  }

  /** As {@link #order}, against one reading of a literal for strings and another for the rest. */
  @SqlFunction(value = "$json_order(JSON, JSON, JSON): INTEGER", returnsNull = true)
  public static @Nullable Long orderBeside(JsonValue item, JsonValue string, JsonValue other) {
    return order(item, item.kind() == JsonKind.STRING ? string : other);
  }

  @SqlFunction({"$json_is_empty(JSON): BOOLEAN", "$json_is_empty(VARIANT): BOOLEAN"})
  public static boolean isEmpty(JsonValue value) {
    return value.isEmptyContainer();
  }

  @SqlFunction({"json_typeof(JSON): VARCHAR", "jsonb_typeof(JSON): VARCHAR"})
  public static String typeOf(JsonValue value) {
    return value.kind().label();
  }

  @SqlFunction(
      value = {"json_array_length(JSON): INTEGER", "jsonb_array_length(JSON): INTEGER"},
      canFail = true)
  public static long arrayLength(JsonValue array) {
    if (array.kind() != JsonKind.ARRAY) {
      throw SqlException.ofValue(
          SqlStates.INVALID_PARAMETER_VALUE,
          "a JSON " + array.kind().label() + " has no array length");
    }
    return array.length();
  }
}
