package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.CompiledPath;
import dev.tertium.runtime.internal.json.path.PathFailures;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The {@code jsonb_path} functions. Each takes a document, a path, an object of variables, whether
 * failures are silent, and whether a path that states no mode is strict.
 */
public final class JsonPathFunctions {
  private JsonPathFunctions() {}

  @SqlFunction(
      value = "$jsonb_path_exists(JSON, VARCHAR, JSON, BOOLEAN, BOOLEAN): BOOLEAN",
      returnsNull = true,
      canFail = true)
  public static @Nullable Boolean exists(
      JsonValue document, CompiledPath path, JsonValue variables, boolean silent, boolean strict) {
    int onError = silent ? JsonQueries.UNKNOWN_ON_ERROR : JsonQueries.ERROR_ON_ERROR;
    return JsonQueries.exists(
        document, path, checked(variables), onError | (strict ? JsonQueries.STRICT : 0));
  }

  @SqlFunction(
      value = "$jsonb_path_match(JSON, VARCHAR, JSON, BOOLEAN, BOOLEAN): BOOLEAN",
      returnsNull = true,
      canFail = true)
  public static @Nullable Boolean match(
      Limits limits,
      JsonValue document,
      CompiledPath path,
      JsonValue variables,
      boolean silent,
      boolean strict) {
    JsonValue items = all(limits, document, path, variables, silent, strict);
    JsonValue only = items.length() == 1 ? items.element(0) : null;
    if (only != null && only.kind() == JsonKind.BOOLEAN) {
      return only.booleanValue();
    }
    if (silent || (only != null && only.isNull())) {
      return null;
    }
    throw SqlException.ofValue(
        SqlStates.SINGLETON_SQL_JSON_ITEM_REQUIRED, "the JSON path must give one boolean");
  }

  @SqlFunction(
      value = "$jsonb_path_query_first(JSON, VARCHAR, JSON, BOOLEAN, BOOLEAN): JSON",
      returnsNull = true,
      canFail = true)
  public static @Nullable JsonValue first(
      Limits limits,
      JsonValue document,
      CompiledPath path,
      JsonValue variables,
      boolean silent,
      boolean strict) {
    return all(limits, document, path, variables, silent, strict).element(0);
  }

  /** After a silent failure, the items that were found before it. */
  @SqlFunction(
      value = "$jsonb_path_query_array(JSON, VARCHAR, JSON, BOOLEAN, BOOLEAN): JSON",
      canFail = true)
  public static JsonValue all(
      Limits limits,
      JsonValue document,
      CompiledPath path,
      JsonValue variables,
      boolean silent,
      boolean strict) {
    JsonValue known = checked(variables);
    JsonBuilder items = new JsonBuilder(limits).startArray();
    try {
      path.evaluate(
          document,
          known,
          strict,
          item -> {
            items.value(item.value());
            return true;
          });
    } catch (SqlException failure) {
      if (!silent || !PathFailures.isOfData(failure)) {
        throw failure;
      }
    }
    return items.endArray().build();
  }

  private static JsonValue checked(JsonValue variables) {
    if (variables.kind() != JsonKind.OBJECT) {
      throw Failures.invalidParameter("the variables of a JSON path must be an object");
    }
    return variables;
  }
}
