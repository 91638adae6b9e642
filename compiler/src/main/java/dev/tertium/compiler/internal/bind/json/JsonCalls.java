package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.json.JsonPredicates;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonKind;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Builds calls of the runtime's JSON functions, which take JSON and VARIANT alike. */
final class JsonCalls {
  private final Binder binder;

  JsonCalls(Binder binder) {
    this.binder = binder;
  }

  Expr call(String name, Expr... arguments) {
    ScalarFunction function = function(name);
    return binder.calls().apply(function, false, function.result(), arguments);
  }

  /** As {@link #call}, with another type of the result's lane, and perhaps NULL for failure. */
  Expr call(String name, boolean lenient, SqlType type, Expr... arguments) {
    return binder.calls().apply(function(name), lenient, type, arguments);
  }

  /** Calls the cast from {@code from}, which has the value's lane. */
  Expr cast(Expr value, SqlType from, SqlType to, boolean lenient) {
    ScalarFunction cast = Objects.requireNonNull(FunctionRegistry.builtIn().cast(from, to));
    return binder.calls().apply(cast, lenient, to, value);
  }

  /** The arguments of a call of this function, or none if the value is anything else. */
  static List<Expr> argumentsOf(String name, Expr value) {
    return value instanceof Expr.Call call && call.function().name().equals(name)
        ? call.arguments()
        : List.of();
  }

  static Expr kinds(JsonKind... kinds) {
    return Literals.integer(Arrays.stream(kinds).mapToLong(JsonPredicates::bit).sum());
  }

  private static ScalarFunction function(String name) {
    return FunctionRegistry.builtIn().overloads(name).get(0);
  }
}
