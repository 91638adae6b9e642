package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.json.JsonContainment;
import dev.tertium.runtime.internal.json.path.CompiledPath;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds PostgreSQL's own operators and functions of {@code jsonb}. Lists come as JSON arrays. */
final class JsonbCalls {
  private final Binder binder;
  private final JsonCalls calls;
  private final JsonConversions conversions;
  private final Accessors accessors;
  private final Constructors constructors;

  JsonbCalls(
      Binder binder,
      JsonCalls calls,
      JsonConversions conversions,
      Accessors accessors,
      Constructors constructors) {
    this.binder = binder;
    this.calls = calls;
    this.conversions = conversions;
    this.accessors = accessors;
    this.constructors = constructors;
  }

  /** Returns null for any other name, and for arguments that the name does not take. */
  @Nullable Expr call(String name, List<Expr> arguments) {
    int count = arguments.size();
    if (name.equals("json_build_array") || name.equals("jsonb_build_array")) {
      return constructors.array(arguments);
    } else if (name.equals("json_build_object") || name.equals("jsonb_build_object")) {
      if (count % 2 != 0) {
        throw new SqlException(
            SqlStates.INVALID_PARAMETER_VALUE, name + " takes pairs of key and value");
      }
      return constructors.object(arguments, false, false);
    } else if (count < 2 || !mayBeDocument(arguments.get(0))) {
      return null;
    }
    Expr first = arguments.get(0);
    List<Expr> rest = arguments.subList(1, count);
    return switch (name) {
      case "json_extract_path", "jsonb_extract_path" -> at("->", first, constructors.array(rest));
      case "json_extract_path_text", "jsonb_extract_path_text" ->
          at("->>", first, constructors.array(rest));
      case "jsonb_path_exists",
          "jsonb_path_match",
          "jsonb_path_query_first",
          "jsonb_path_query_array" ->
          count > 4 ? null : path("$" + name, arguments);
      case "jsonb_set", "jsonb_insert" ->
          count < 3 || count > 4
              ? null
              : calls.call(
                  "$" + name,
                  document(first),
                  rest.get(0),
                  document(rest.get(1)),
                  flag(arguments, name.equals("jsonb_set")));
      default -> count == 2 ? binary(name, first, rest.get(0)) : null;
    };
  }

  private @Nullable Expr binary(String name, Expr left, Expr right) {
    return switch (name) {
      case "#>" -> at("->", left, right);
      case "#>>" -> at("->>", left, right);
      case "@>", "jsonb_contains" -> contains(left, right);
      case "<@", "jsonb_contained" -> contains(right, left);
      case "?", "jsonb_exists" ->
          calls.call(
              "$json_has", document(left), binder.coercions().convert(right, SqlType.VARCHAR));
      case "?|", "jsonb_exists_any" ->
          calls.call("$json_has_keys", document(left), right, Expr.Literal.FALSE);
      case "?&", "jsonb_exists_all" ->
          calls.call("$json_has_keys", document(left), right, Expr.Literal.TRUE);
      case "@?", "@@" ->
          path(
              name.equals("@?") ? "$jsonb_path_exists" : "$jsonb_path_match",
              List.of(left, right, noVariables(), Expr.Literal.TRUE));
      case "#-" -> calls.call("$json_without_path", document(left), right);
      case "jsonb_delete" -> calls.call("$json_without_keys", document(left), right);
      case "-" -> isJson(left) ? without(left, binder.coercions().typed(right)) : null;
      // Beside text, or with no JSON on either side, it joins strings.
      case "||" ->
          (isJson(left) || isJson(right)) && isDocumentOrUntyped(left) && isDocumentOrUntyped(right)
              ? calls.call("$json_concat", document(left), document(right))
              : null;
      default -> null;
    };
  }

  private @Nullable Expr contains(Expr whole, Expr part) {
    return mayBeDocument(whole) && mayBeDocument(part)
        ? calls.call("$json_contains", document(whole), document(part))
        : null;
  }

  private @Nullable Expr without(Expr document, Expr part) {
    return switch (part.type().kind()) {
      case INTEGER, BIGINT ->
          calls.call(
              "$json_without_index", document, binder.coercions().convert(part, SqlType.BIGINT));
      case UNKNOWN -> Literals.nullOf(SqlType.JSON);
      case VARCHAR ->
          binder.share(
              part,
              key ->
                  new Expr.Case(
                      List.of(new Expr.When(new Expr.IsNull(key), Literals.nullOf(SqlType.JSON))),
                      calls.call("$json_without_keys", document, constructors.array(List.of(key))),
                      SqlType.JSON));
      default -> null;
    };
  }

  /**
   * A path of constant keys is a chain of arrows, which reads a typed column where there is one.
   */
  private Expr at(String arrow, Expr document, Expr path) {
    List<JsonValue> steps =
        Nodes.constant(path) instanceof JsonValue known ? known.elements() : List.of();
    if (steps.isEmpty()
        || steps.stream()
            .anyMatch(step -> step.isNull() || JsonContainment.index(step.toText()) != null)) {
      Expr found = calls.call("$json_at", document(document), path);
      return arrow.equals("->")
          ? found
          : conversions.convert(conversions.item(found), SqlType.VARCHAR, Conversion.EXPLICIT);
    }
    binder.settings().limits().check(Limit.SQL_NESTING, steps.size());
    Expr value = document;
    for (int i = 0; i < steps.size(); i++) {
      value =
          accessors.arrow(
              i == steps.size() - 1 ? arrow : "->",
              List.of(value, Literals.varchar(steps.get(i).toText())));
    }
    return value;
  }

  private Expr path(String function, List<Expr> arguments) {
    return calls.call(
        function,
        document(arguments.get(0)),
        PathCalls.pathText(binder, arguments.get(1)),
        arguments.size() > 2 ? document(arguments.get(2)) : noVariables(),
        flag(arguments, false),
        Nodes.truth(binder.settings().strictJsonPaths()));
  }

  private static Expr noVariables() {
    return new Expr.Literal(SqlType.JSON, CompiledPath.NO_VARIABLES);
  }

  /** The optional fourth argument. */
  private Expr flag(List<Expr> arguments, boolean byDefault) {
    return arguments.size() < 4
        ? Nodes.truth(byDefault)
        : binder.coercions().convert(arguments.get(3), SqlType.BOOLEAN);
  }

  private Expr document(Expr value) {
    return conversions.document(value);
  }

  private static boolean isJson(Expr value) {
    return value.type().equals(SqlType.JSON);
  }

  private static boolean isDocumentOrUntyped(Expr value) {
    return Types.isDocument(value.type()) || Literals.isUntyped(value);
  }

  private static boolean mayBeDocument(Expr value) {
    return isDocumentOrUntyped(value) || value.type().equals(SqlType.VARCHAR);
  }
}
