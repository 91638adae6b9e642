package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Coercions;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression.JsonPathCall;
import dev.tertium.compiler.internal.syntax.JsonBehavior;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.json.JsonQueries;
import dev.tertium.runtime.internal.json.path.CompiledPath;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds JSON_VALUE, JSON_QUERY and JSON_EXISTS. */
final class PathCalls {
  private final Binder binder;
  private final JsonCalls calls;
  private final JsonConversions conversions;
  private final TypedColumns columns;
  private final Constructors constructors;

  PathCalls(
      Binder binder,
      JsonCalls calls,
      JsonConversions conversions,
      TypedColumns columns,
      Constructors constructors) {
    this.binder = binder;
    this.calls = calls;
    this.conversions = conversions;
    this.columns = columns;
    this.constructors = constructors;
  }

  /** A path argument as text. A constant one is checked at once. */
  static Expr pathText(Binder binder, Expr path) {
    if (!Literals.isUntyped(path)
        && !path.type().equals(SqlType.VARCHAR)
        && !path.type().equals(SqlType.VARIANT)) {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH, "a JSON path is text, not " + path.type().kind());
    }
    Expr text = binder.coercions().convert(path, SqlType.VARCHAR);
    compiled(binder, text);
    return text;
  }

  private static @Nullable CompiledPath compiled(Binder binder, Expr path) {
    return Nodes.constant(path) instanceof String text
        ? CompiledPath.of(binder.settings().limits(), text)
        : null;
  }

  Expr bind(JsonPathCall call) {
    check(call);
    Expr document = conversions.document(binder.untyped(call.document()));
    Expr path;
    try {
      path = pathText(binder, binder.untyped(call.path()));
    } catch (SqlException e) {
      throw e.atPosition(call.path().position());
    }
    Expr variables = variables(call.passing());
    Expr options = Literals.integer(options(call));
    if (call.kind() == JsonPathCall.Kind.EXISTS) {
      return calls.call("$json_exists", document, path, variables, options);
    }
    boolean scalar = call.kind() == JsonPathCall.Kind.VALUE;
    TypeName type =
        Objects.requireNonNullElse(
            call.returning(), new TypeName(scalar ? SqlType.VARCHAR : SqlType.JSON, 0, false, -1));
    Expr[] arguments = {document, path, variables, options};
    Expr result = result(call, type, arguments);
    if (scalar && !Types.isDocument(type.type())) {
      result = fromColumn(call, type, document, compiled(binder, path), result);
    }
    return withDefaults(call, type, result, calls.call("$json_outcome", arguments));
  }

  private Expr result(JsonPathCall call, TypeName type, Expr[] arguments) {
    boolean lenient = !is(call.onError(), JsonBehavior.Kind.ERROR);
    boolean document = Types.isDocument(type.type());
    if (call.kind() == JsonPathCall.Kind.VALUE && !document) {
      return read(calls.call("$json_value", arguments), type, lenient);
    }
    Expr found = calls.call("$json_query", arguments);
    if (document && !call.omitQuotes()) {
      return binder.coercions().convert(found, type.type());
    }
    SqlType quoting = call.omitQuotes() ? SqlType.VARIANT : SqlType.JSON;
    return read(calls.cast(found, quoting, SqlType.VARCHAR, false), type, lenient);
  }

  /** Converts to the RETURNING type, for which text that is too long is an error. */
  private Expr read(Expr text, TypeName type, boolean lenient) {
    Conversion how = lenient ? Conversion.LENIENT : Conversion.EXPLICIT;
    SqlType parsed = type.type().equals(SqlType.VARIANT) ? SqlType.JSON : type.type();
    Coercions coercions = binder.coercions();
    Expr value = coercions.convert(coercions.convert(text, parsed, how), type.type(), how);
    return type.maxLength() == 0
        ? value
        : calls.call(
            "$varchar_assign", lenient, SqlType.VARCHAR, value, Literals.integer(type.maxLength()));
  }

  /**
   * Reads JSON_VALUE from the typed column of a path of keys. Where the column has a value, the
   * path finds just that. Where it is NULL, the path runs only if it could still find or raise
   * something.
   */
  private Expr fromColumn(
      JsonPathCall call, TypeName type, Expr document, @Nullable CompiledPath path, Expr general) {
    List<String> keys = path == null ? null : path.keys();
    if (path == null || keys == null || keys.isEmpty()) {
      return general;
    }
    boolean lax = !path.isStrict(binder.settings().strictJsonPaths());
    boolean complete =
        !is(call.onEmpty(), JsonBehavior.Kind.ERROR)
            && !is(call.onError(), JsonBehavior.Kind.ERROR);
    Expr column = document;
    for (String key : keys) {
      complete &= !lax || !columns.mayBeArray(column);
      column = columns.child(column, key, false);
      if (column == null) {
        return general;
      }
    }
    if (column.type().equals(SqlType.VARIANT)) {
      column = calls.call("$json_value_text", column);
    } else if (!JsonConversions.castsAlike(column.type(), type.type())
        || (column.type().equals(SqlType.DECIMAL) && type.type().kind() != SqlType.Kind.DECIMAL)) {
      return general;
    }
    Expr direct = read(column, type, true);
    return complete ? direct : new Expr.Coalesce(List.of(direct, general), type.type());
  }

  /** The path runs again only for the rows that are NULL, to tell which clause applies. */
  private Expr withDefaults(JsonPathCall call, TypeName type, Expr result, Expr outcome) {
    Expr onEmpty = fallback(call.onEmpty(), type);
    Expr onError = fallback(call.onError(), type);
    if (Nodes.isNull(onEmpty) && Nodes.isNull(onError)) {
      return result;
    }
    Expr chosen =
        binder.share(
            outcome,
            use ->
                new Expr.Case(
                    List.of(
                        when(use, JsonQueries.EMPTY, onEmpty),
                        when(use, JsonQueries.FAILED, onError)),
                    Literals.nullOf(type.type()),
                    type.type()));
    return new Expr.Coalesce(List.of(result, chosen), type.type());
  }

  private static Expr.When when(Expr outcome, long wanted, Expr result) {
    return new Expr.When(
        new Expr.Compare(Comparison.EQUAL, outcome, Literals.integer(wanted)), result);
  }

  private Expr fallback(@Nullable JsonBehavior behavior, TypeName type) {
    if (behavior == null) {
      return Literals.nullOf(type.type());
    }
    Expr value =
        switch (behavior.kind()) {
          case DEFAULT -> binder.untyped(Objects.requireNonNull(behavior.value()));
          case EMPTY_ARRAY -> Literals.untyped("[]");
          case EMPTY_OBJECT -> Literals.untyped("{}");
          default -> Literals.NULL;
        };
    Conversion how = type.type().equals(SqlType.JSON) ? Conversion.EXPLICIT : Conversion.ASSIGNMENT;
    return binder.coercions().convert(value, type, how);
  }

  private Expr variables(List<JsonPathCall.Passing> passing) {
    List<Expr> parts = new ArrayList<>();
    for (JsonPathCall.Passing variable : passing) {
      Expr value = binder.untyped(variable.value());
      String name = variable.name().folded();
      parts.addAll(List.of(Literals.varchar(name), value));
      if (Types.isTemporal(value.type())) {
        parts.addAll(List.of(Literals.varchar(name + CompiledPath.TEMPORAL), Expr.Literal.TRUE));
      }
    }
    return constructors.object(parts, false, false);
  }

  private int options(JsonPathCall call) {
    int options = binder.settings().strictJsonPaths() ? JsonQueries.STRICT : 0;
    options |= call.kind() == JsonPathCall.Kind.VALUE ? JsonQueries.SCALAR : 0;
    options |= is(call.onEmpty(), JsonBehavior.Kind.ERROR) ? JsonQueries.ERROR_ON_EMPTY : 0;
    options |= is(call.onError(), JsonBehavior.Kind.ERROR) ? JsonQueries.ERROR_ON_ERROR : 0;
    options |= is(call.onError(), JsonBehavior.Kind.TRUE) ? JsonQueries.TRUE_ON_ERROR : 0;
    options |= is(call.onError(), JsonBehavior.Kind.UNKNOWN) ? JsonQueries.UNKNOWN_ON_ERROR : 0;
    return options
        | switch (call.wrapper()) {
          case NONE -> 0;
          case CONDITIONAL -> JsonQueries.WRAP_SEVERAL;
          case UNCONDITIONAL -> JsonQueries.WRAP_ALWAYS;
        };
  }

  private static void check(JsonPathCall call) {
    if (call.omitQuotes() && call.wrapper() != JsonPathCall.Wrapper.NONE) {
      throw new SqlException(SqlStates.SYNTAX_ERROR, "OMIT QUOTES cannot go with WITH WRAPPER");
    }
    for (JsonBehavior behavior : Arrays.asList(call.onEmpty(), call.onError())) {
      if (behavior != null && !allows(call.kind(), behavior.kind())) {
        throw new SqlException(
            SqlStates.SYNTAX_ERROR,
            "JSON_"
                + call.kind()
                + " does not take "
                + behavior.kind().name().replace('_', ' ')
                + " ON EMPTY or ON ERROR");
      }
    }
  }

  private static boolean allows(JsonPathCall.Kind function, JsonBehavior.Kind behavior) {
    return switch (behavior) {
      case ERROR -> true;
      case TRUE, FALSE, UNKNOWN -> function == JsonPathCall.Kind.EXISTS;
      case NULL, DEFAULT -> function != JsonPathCall.Kind.EXISTS;
      case EMPTY_ARRAY, EMPTY_OBJECT -> function == JsonPathCall.Kind.QUERY;
    };
  }

  private static boolean is(@Nullable JsonBehavior behavior, JsonBehavior.Kind kind) {
    return behavior != null && behavior.kind() == kind;
  }
}
