package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Expression.JsonPathCall;
import dev.tertium.compiler.internal.syntax.JsonBehavior;
import dev.tertium.compiler.internal.syntax.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keyword arguments of the SQL/JSON functions. JSqlParser refuses PASSING, DEFAULT after
 * RETURNING, computed keys and WITH UNIQUE KEYS there.
 */
final class JsonCalls {
  private JsonCalls() {}

  /** Returns null, having read nothing, if {@code name} is not one of these functions. */
  static @Nullable Expression read(String name, Cursor in, int position) {
    return switch (name) {
      case "json" -> new Expression.JsonParse(document(in), uniqueKeys(in), position);
      case "json_serialize" -> new Expression.JsonSerialize(document(in), returning(in), position);
      case "json_value" -> pathCall(JsonPathCall.Kind.VALUE, in, position);
      case "json_query" -> pathCall(JsonPathCall.Kind.QUERY, in, position);
      case "json_exists" -> pathCall(JsonPathCall.Kind.EXISTS, in, position);
      case "json_object" -> object(in, position);
      case "json_array" -> array(in, position);
      case "json_arrayagg", "json_objectagg", "json_table" ->
          throw SyntaxErrors.unsupported(name.toUpperCase(Locale.ROOT), position);
      default -> null;
    };
  }

  /** Reads what may follow IS JSON. */
  static Expression.IsJson.Kind itemKind(Cursor in) {
    for (Expression.IsJson.Kind kind : Expression.IsJson.Kind.values()) {
      if (in.accept(kind.name().toLowerCase(Locale.ROOT))) {
        return kind;
      }
    }
    return Expression.IsJson.Kind.VALUE;
  }

  static boolean uniqueKeys(Cursor in) {
    boolean unique = in.accept("with", "unique");
    if (unique || in.accept("without", "unique")) {
      in.accept("keys");
    }
    return unique;
  }

  private static boolean formatJson(Cursor in) {
    boolean found = in.accept("format", "json");
    if (found && in.at("encoding")) {
      throw in.unsupported("ENCODING");
    }
    return found;
  }

  private static Expression document(Cursor in) {
    Expression document = Connectives.read(in);
    formatJson(in);
    return document;
  }

  private static Expression value(Cursor in) {
    Expression value = Connectives.read(in);
    return formatJson(in) ? new Expression.JsonParse(value, false, value.position()) : value;
  }

  private static @Nullable TypeName returning(Cursor in) {
    if (!in.accept("returning")) {
      return null;
    }
    TypeName type = TypeNames.read(in);
    formatJson(in);
    return type;
  }

  private static Expression pathCall(JsonPathCall.Kind kind, Cursor in, int position) {
    Expression document = document(in);
    in.expect(",");
    Expression path = Connectives.read(in);
    List<JsonPathCall.Passing> passing = new ArrayList<>();
    for (boolean more = in.accept("passing"); more; more = in.accept(",")) {
      Expression value = value(in);
      in.expect("as");
      passing.add(new JsonPathCall.Passing(value, in.label()));
    }
    boolean exists = kind == JsonPathCall.Kind.EXISTS;
    boolean query = kind == JsonPathCall.Kind.QUERY;
    TypeName returning = exists ? null : returning(in);
    JsonPathCall.Wrapper wrapper = query ? wrapper(in) : JsonPathCall.Wrapper.NONE;
    boolean omitQuotes = query && omitQuotes(in, wrapper);
    JsonBehavior onEmpty = null;
    JsonBehavior onError = behavior(kind, in);
    if (onError != null && !exists && in.accept("on", "empty")) {
      onEmpty = onError;
      onError = behavior(kind, in);
    }
    if (onError != null) {
      in.expect("on", "error");
    }
    return new JsonPathCall(
        kind, document, path, passing, returning, wrapper, omitQuotes, onEmpty, onError, position);
  }

  private static JsonPathCall.Wrapper wrapper(Cursor in) {
    JsonPathCall.Wrapper wrapper = JsonPathCall.Wrapper.NONE;
    if (in.accept("with", "conditional")) {
      wrapper = JsonPathCall.Wrapper.CONDITIONAL;
    } else if (in.accept("with", "unconditional") || in.accept("with")) {
      wrapper = JsonPathCall.Wrapper.UNCONDITIONAL;
    } else if (!in.accept("without")) {
      return wrapper;
    }
    in.accept("array");
    in.expect("wrapper");
    return wrapper;
  }

  private static boolean omitQuotes(Cursor in, JsonPathCall.Wrapper wrapper) {
    int position = in.position();
    boolean omit = in.accept("omit", "quotes");
    if (omit || in.accept("keep", "quotes")) {
      in.accept("on", "scalar", "string");
    }
    if (omit && wrapper != JsonPathCall.Wrapper.NONE) {
      throw SyntaxErrors.malformed("OMIT QUOTES cannot be used with a wrapper", position);
    }
    return omit;
  }

  private static @Nullable JsonBehavior behavior(JsonPathCall.Kind function, Cursor in) {
    if (in.atEnd()) {
      return null;
    }
    boolean exists = function == JsonPathCall.Kind.EXISTS;
    boolean allowed =
        switch (in.key()) {
          case "error" -> true;
          case "true", "false", "unknown" -> exists;
          case "null", "default" -> !exists;
          case "empty" -> function == JsonPathCall.Kind.QUERY;
          default -> false;
        };
    if (!allowed) {
      throw in.unexpected();
    }
    if (in.accept("empty", "object")) {
      return new JsonBehavior(JsonBehavior.Kind.EMPTY_OBJECT, null);
    }
    if (in.accept("empty", "array") || in.accept("empty")) {
      return new JsonBehavior(JsonBehavior.Kind.EMPTY_ARRAY, null);
    }
    JsonBehavior.Kind kind = JsonBehavior.Kind.valueOf(in.next().key().toUpperCase(Locale.ROOT));
    return new JsonBehavior(kind, kind == JsonBehavior.Kind.DEFAULT ? Connectives.read(in) : null);
  }

  private static Expression object(Cursor in, int position) {
    List<Expression.JsonObject.Member> members = new ArrayList<>();
    for (boolean more = hasItems(in); more; more = in.accept(",")) {
      Expression key = Connectives.read(in);
      if (!in.accept(":") && !in.accept("value")) {
        throw in.expected("\":\" or VALUE");
      }
      members.add(new Expression.JsonObject.Member(key, value(in)));
    }
    return new Expression.JsonObject(
        members, absentOnNull(in, false), uniqueKeys(in), returning(in), position);
  }

  private static Expression array(Cursor in, int position) {
    if (in.at("select") || in.at("with")) {
      throw in.unsupported("JSON_ARRAY over a query");
    }
    List<Expression> elements = new ArrayList<>();
    for (boolean more = hasItems(in); more; more = in.accept(",")) {
      elements.add(value(in));
    }
    return new Expression.JsonArray(elements, absentOnNull(in, true), returning(in), position);
  }

  private static boolean hasItems(Cursor in) {
    return !in.atEnd() && !in.at("returning");
  }

  private static boolean absentOnNull(Cursor in, boolean byDefault) {
    return in.accept("absent", "on", "null") || (!in.accept("null", "on", "null") && byDefault);
  }
}
