package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.PathFailures;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonText;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests and comparisons of JSON values. */
public final class JsonPredicates {
  public static final List<Comparison> OPERATORS = List.of(Comparison.values());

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
  @SqlFunction(value = "$json_order_beside(JSON, JSON, JSON): INTEGER", returnsNull = true)
  public static @Nullable Long orderBeside(JsonValue item, JsonValue string, JsonValue other) {
    return order(item, item.kind() == JsonKind.STRING ? string : other);
  }

  /**
   * {@code operand op ANY (array)}, with two readings of the operand as in {@link #orderBeside}.
   * The operator is given by its index.
   */
  @SqlFunction(
      value = "$json_any(JSON, JSON, INTEGER, JSON): BOOLEAN",
      calledOnNull = true,
      returnsNull = true)
  public static @Nullable Boolean any(
      @Nullable JsonValue string,
      @Nullable JsonValue other,
      Long operator,
      @Nullable JsonValue array) {
    if (array == null || array.kind() != JsonKind.ARRAY) {
      return null;
    }
    Comparison test = OPERATORS.get(operator.intValue());
    boolean ordering = test != Comparison.EQUAL && test != Comparison.NOT_EQUAL;
    boolean unknown = false;
    for (JsonValue element : array.elements()) {
      JsonValue operand = element.kind() == JsonKind.STRING ? string : other;
      if (operand == null || element.isNull() || (ordering && operand.kind() != element.kind())) {
        unknown = true;
      } else if (test.holds(operand.compareTo(element))) {
        return true;
      }
    }
    return unknown ? null : false;
  }

  /** The first value. The second is the same number as a typed column, which consumers may read. */
  @SqlFunction("$json_spelt(VARIANT, DOUBLE): VARIANT")
  public static JsonValue spelt(JsonValue exact, double nearest) {
    return exact;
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
