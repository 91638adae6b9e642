package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.Item;
import dev.tertium.runtime.internal.json.path.ItemMethod;
import dev.tertium.runtime.internal.json.path.JsonKey;
import dev.tertium.runtime.internal.json.path.JsonScalars;
import dev.tertium.runtime.internal.json.path.PathFailures;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps of accessors, and {@code ->}. Each gives NULL for a missing item and keeps a JSON
 * {@code null}. Unlike the steps of a lax path, they neither wrap nor unwrap arrays. The last
 * argument is a sum of the option bits.
 */
public final class JsonAccessors {
  /** A missing item, or one of the wrong kind, is an error. */
  public static final int STRICT = 1;

  /** A key that is missing matches the one key that differs from it only in letter case. */
  public static final int IGNORE_CASE = 1 << 1;

  /**
   * The value is the array of items that a wildcard or slice gave, and the step applies to each.
   */
  public static final int EACH = 1 << 2;

  /** Stands for an end of a slice that was left out. */
  public static final long OPEN = Long.MIN_VALUE;

  private static final List<ItemMethod> METHODS = List.of(ItemMethod.values());

  private JsonAccessors() {}

  @SqlFunction(
      value = "$json_key(JSON, VARCHAR, INTEGER): JSON",
      returnsNull = true,
      canFail = true)
  public static @Nullable JsonValue key(Limits limits, JsonValue value, JsonKey key, int options) {
    if ((options & EACH) != 0) {
      return each(limits, value, item -> key(limits, item, key, options & ~EACH));
    }
    JsonValue found = key.in(value);
    if (found == null && (options & IGNORE_CASE) != 0) {
      found = ignoringCase(value, key.text());
    }
    if (found == null && (options & STRICT) != 0) {
      throw value.kind() == JsonKind.OBJECT
          ? PathFailures.missingKey("." + key.text())
          : PathFailures.notAnObject("." + key.text(), value);
    }
    return found;
  }

  private static @Nullable JsonValue ignoringCase(JsonValue object, String key) {
    JsonValue.Member found = null;
    for (JsonValue.Member member : object.members()) {
      if (member.key().equalsIgnoreCase(key)) {
        if (found != null) {
          throw SqlException.ofValue(
              SqlStates.AMBIGUOUS_COLUMN,
              "the key " + key + " could be \"" + found.key() + "\" or \"" + member.key() + "\"");
        }
        found = member;
      }
    }
    return found == null ? null : found.value();
  }

  /** An element, counted from 0, or from the end if {@code index} is negative. */
  @SqlFunction(
      value = "$json_index(JSON, BIGINT, INTEGER): JSON",
      returnsNull = true,
      canFail = true)
  public static @Nullable JsonValue index(Limits limits, JsonValue value, long index, int options) {
    if ((options & EACH) != 0) {
      return each(limits, value, item -> index(limits, item, index, options & ~EACH));
    }
    boolean array = value.kind() == JsonKind.ARRAY;
    JsonValue found = array ? value.element(index < 0 ? index + value.length() : index) : null;
    if (found == null && (options & STRICT) != 0) {
      throw array
          ? PathFailures.outOfBounds("[" + index + "]", value.length())
          : PathFailures.notAnArray("[" + index + "]", value);
    }
    return found;
  }

  /** The elements between two indexes, both included. With two open ends it is the wildcard. */
  @SqlFunction(
      value = "$json_slice(JSON, BIGINT, BIGINT, INTEGER): JSON",
      returnsNull = true,
      canFail = true)
  public static @Nullable JsonValue slice(
      Limits limits, JsonValue value, long from, long to, int options) {
    if ((options & EACH) != 0) {
      JsonBuilder all = new JsonBuilder(limits).startArray();
      for (JsonValue item : value.elements()) {
        JsonValue part = slice(limits, item, from, to, options & ~EACH);
        if (part != null) {
          part.elements().forEach(all::value);
        }
      }
      return all.endArray().build();
    }
    boolean strict = (options & STRICT) != 0;
    if (value.kind() != JsonKind.ARRAY) {
      if (strict) {
        throw PathFailures.notAnArray(sliceText(from, to), value);
      }
      return null;
    }
    if (from == OPEN && to == OPEN) {
      return value;
    }
    int length = value.length();
    long first = from == OPEN ? 0 : from < 0 ? from + length : from;
    long last = to == OPEN ? length - 1L : to < 0 ? to + length : to;
    if (strict && (first < 0 || first > last || last >= length)) {
      throw PathFailures.outOfBounds(sliceText(from, to), length);
    }
    JsonBuilder builder = new JsonBuilder(limits).startArray();
    for (long i = Math.max(first, 0); i <= last && i < length; i++) {
      builder.value(Objects.requireNonNull(value.element(i)));
    }
    return builder.endArray().build();
  }

  private static String sliceText(long from, long to) {
    return from == OPEN && to == OPEN
        ? "[*]"
        : "[" + (from == OPEN ? "" : from) + ":" + (to == OPEN ? "" : to) + "]";
  }

  /** The number by which the functions below know a method. */
  public static long code(ItemMethod method) {
    return METHODS.indexOf(method);
  }

  // A method takes the item, its code, the options and its own arguments. There is one function for
  // each lane, and the compiler gives the result the method's type.

  @SqlFunction(
      value = "$json_method_boolean(JSON, INTEGER, INTEGER, INTEGER...): BOOLEAN",
      returnsNull = true,
      canFail = true)
  public static @Nullable Boolean toBoolean(
      Limits limits, JsonValue item, int method, int options, long[] arguments) {
    return (Boolean) convert(limits, item, method, options, arguments);
  }

  @SqlFunction(
      value = "$json_method_long(JSON, INTEGER, INTEGER, INTEGER...): BIGINT",
      returnsNull = true,
      canFail = true)
  public static @Nullable Long toLong(
      Limits limits, JsonValue item, int method, int options, long[] arguments) {
    return (Long) convert(limits, item, method, options, arguments);
  }

  @SqlFunction(
      value = "$json_method_double(JSON, INTEGER, INTEGER, INTEGER...): DOUBLE",
      returnsNull = true,
      canFail = true)
  public static @Nullable Double toDouble(
      Limits limits, JsonValue item, int method, int options, long[] arguments) {
    return (Double) convert(limits, item, method, options, arguments);
  }

  @SqlFunction(
      value = "$json_method_decimal(JSON, INTEGER, INTEGER, INTEGER...): DECIMAL",
      returnsNull = true,
      canFail = true)
  public static @Nullable BigDecimal toDecimal(
      Limits limits, JsonValue item, int method, int options, long[] arguments) {
    return (BigDecimal) convert(limits, item, method, options, arguments);
  }

  @SqlFunction(
      value = "$json_method_text(JSON, INTEGER, INTEGER, INTEGER...): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String toText(
      Limits limits, JsonValue item, int method, int options, long[] arguments) {
    return (String) convert(limits, item, method, options, arguments);
  }

  /** The array of a method's results for the items that convert. */
  @SqlFunction(
      value = "$json_method_each(JSON, INTEGER, INTEGER, INTEGER...): JSON",
      canFail = true)
  public static JsonValue toEach(
      Limits limits, JsonValue items, int method, int options, long[] arguments) {
    return each(
        limits,
        items,
        item -> {
          Object result = convert(limits, item, method, options, arguments);
          return result == null
              ? null
              : JsonScalars.toJson(limits, result, METHODS.get(method).type());
        });
  }

  private static @Nullable Object convert(
      Limits limits, JsonValue item, int code, int options, long[] arguments) {
    ItemMethod method = METHODS.get(code);
    boolean strict = (options & STRICT) != 0;
    if (strict && method == ItemMethod.SIZE && item.kind() != JsonKind.ARRAY) {
      throw PathFailures.notAnArray(".size()", item);
    }
    List<Integer> own =
        arguments.length == 0
            ? List.of()
            : Arrays.stream(arguments).mapToObj(argument -> (int) argument).toList();
    try {
      return method.convert(limits, new Item(item), own);
    } catch (SqlException failure) {
      if (strict || !PathFailures.isOfData(failure)) {
        throw failure;
      }
      return null;
    }
  }

  private static JsonValue each(
      Limits limits, JsonValue items, Function<JsonValue, @Nullable JsonValue> step) {
    JsonBuilder builder = new JsonBuilder(limits).startArray();
    for (JsonValue item : items.elements()) {
      JsonValue found = step.apply(item);
      if (found != null) {
        builder.value(found);
      }
    }
    return builder.endArray().build();
  }
}
