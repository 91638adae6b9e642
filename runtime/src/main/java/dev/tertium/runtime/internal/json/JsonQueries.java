package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.CompiledPath;
import dev.tertium.runtime.internal.json.path.Item;
import dev.tertium.runtime.internal.json.path.JsonScalars;
import dev.tertium.runtime.internal.json.path.PathFailures;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * JSON_VALUE, JSON_QUERY and JSON_EXISTS. Each takes a document, a path, an object of variables and
 * a sum of the option bits. The first two give NULL for no item and for a failure, unless the
 * options make that an error; {@link #outcome} then tells which DEFAULT applies.
 */
public final class JsonQueries {
  /** A path that states no mode is strict. */
  public static final int STRICT = 1;

  public static final int ERROR_ON_EMPTY = 1 << 1;
  public static final int ERROR_ON_ERROR = 1 << 2;
  public static final int TRUE_ON_ERROR = 1 << 3;
  public static final int UNKNOWN_ON_ERROR = 1 << 4;

  /** The result must be one scalar, and JSON {@code null} is NULL, as in JSON_VALUE. */
  public static final int SCALAR = 1 << 5;

  public static final int WRAP_SEVERAL = 1 << 6;
  public static final int WRAP_ALWAYS = 1 << 7;

  /** The outcome in which the path finds nothing. */
  public static final long EMPTY = 0;

  /** The outcome in which the path fails, or finds an item that then does not convert. */
  public static final long FAILED = 1;

  private JsonQueries() {}

  @SqlFunction(
      value = "$json_value(JSON, VARCHAR, JSON, INTEGER): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String value(
      Limits limits, JsonValue document, CompiledPath path, JsonValue variables, int options) {
    Item item = result(limits, document, path, variables, options);
    if (item == null) {
      return null;
    }
    SqlType temporal = item.temporal();
    return temporal == null
        ? text(item.value())
        : (String) JsonScalars.cast(limits, item.moment(), temporal, SqlType.VARCHAR);
  }

  /** The text of a scalar in JSON_VALUE, where PostgreSQL writes booleans as t and f. */
  @SqlFunction(value = "$json_value_text(VARIANT): VARCHAR", returnsNull = true)
  public static @Nullable String text(JsonValue item) {
    if (item.kind() == JsonKind.BOOLEAN) {
      return item.booleanValue() ? "t" : "f";
    }
    return item.isContainer() ? null : item.toText();
  }

  @SqlFunction(
      value = "$json_query(JSON, VARCHAR, JSON, INTEGER): JSON",
      returnsNull = true,
      canFail = true)
  public static @Nullable JsonValue query(
      Limits limits, JsonValue document, CompiledPath path, JsonValue variables, int options) {
    Item item = result(limits, document, path, variables, options);
    return item == null ? null : item.value();
  }

  /** Why a result is NULL: {@link #EMPTY}, {@link #FAILED}, or NULL for a JSON {@code null}. */
  @SqlFunction(
      value = "$json_outcome(JSON, VARCHAR, JSON, INTEGER): INTEGER",
      returnsNull = true,
      canFail = true)
  public static @Nullable Long outcome(
      Limits limits, JsonValue document, CompiledPath path, JsonValue variables, int options) {
    try {
      Item item = find(limits, document, path, variables, options);
      if (item == null) {
        return EMPTY;
      }
      return isNull(item, options) ? null : FAILED;
    } catch (SqlException failure) {
      absorb(failure, options);
      return FAILED;
    }
  }

  @SqlFunction(
      value = "$json_exists(JSON, VARCHAR, JSON, INTEGER): BOOLEAN",
      returnsNull = true,
      canFail = true)
  public static @Nullable Boolean exists(
      JsonValue document, CompiledPath path, JsonValue variables, int options) {
    try {
      return path.exists(document, variables, has(options, STRICT));
    } catch (SqlException failure) {
      absorb(failure, options);
      return has(options, UNKNOWN_ON_ERROR) ? null : has(options, TRUE_ON_ERROR);
    }
  }

  private static @Nullable Item result(
      Limits limits, JsonValue document, CompiledPath path, JsonValue variables, int options) {
    Item item;
    try {
      item = find(limits, document, path, variables, options);
    } catch (SqlException failure) {
      absorb(failure, options);
      return null;
    }
    if (item == null && has(options, ERROR_ON_EMPTY)) {
      throw SqlException.ofValue(SqlStates.NO_SQL_JSON_ITEM, "the JSON path finds no item");
    }
    return item == null || isNull(item, options) ? null : item;
  }

  private static @Nullable Item find(
      Limits limits, JsonValue document, CompiledPath path, JsonValue variables, int options) {
    if (has(options, WRAP_SEVERAL | WRAP_ALWAYS)) {
      JsonBuilder builder = new JsonBuilder(limits).startArray();
      path.evaluate(
          document,
          variables,
          has(options, STRICT),
          item -> {
            builder.value(item.value());
            return true;
          });
      JsonValue array = builder.endArray().build();
      JsonValue found = array.length() > 1 || has(options, WRAP_ALWAYS) ? array : array.element(0);
      return found == null || array.isEmptyContainer() ? null : new Item(found);
    }
    List<Item> firstTwo = new ArrayList<>(2);
    path.evaluate(
        document,
        variables,
        has(options, STRICT),
        item -> firstTwo.size() > 1 || firstTwo.add(item));
    if (firstTwo.size() > 1) {
      throw SqlException.ofValue(
          SqlStates.MORE_THAN_ONE_SQL_JSON_ITEM,
          "the JSON path finds more than one item; JSON_QUERY ... WITH WRAPPER gives them all");
    }
    Item item = firstTwo.isEmpty() ? null : firstTwo.get(0);
    if (item != null && has(options, SCALAR) && item.value().isContainer()) {
      throw SqlException.ofValue(
          SqlStates.SQL_JSON_SCALAR_REQUIRED,
          "JSON_VALUE finds an " + item.value().kind().label() + "; JSON_QUERY can give it");
    }
    return item;
  }

  private static boolean isNull(Item item, int options) {
    return has(options, SCALAR) && item.value().isNull();
  }

  private static void absorb(SqlException failure, int options) {
    if (has(options, ERROR_ON_ERROR) || !PathFailures.isOfData(failure)) {
      throw failure;
    }
  }

  private static boolean has(int options, int bits) {
    return (options & bits) != 0;
  }
}
