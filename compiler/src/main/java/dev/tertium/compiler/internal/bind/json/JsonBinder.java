package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds everything that has a JSON or VARIANT in it. */
public final class JsonBinder {
  private final Binder binder;

  public JsonBinder(Binder binder) {
    this.binder = binder;
  }

  /** Binds a SQL/JSON form that has clauses. */
  public Expr bind(Expression.Json form) {
    return unsupported();
  }

  /** Takes steps into a value, which may be a typed nested column. */
  public Expr access(Expr base, List<Step> steps) {
    return unsupported();
  }

  /**
   * Has first refusal of {@code ->}, {@code ->>}, names that contain "json", and calls with a JSON
   * or VARIANT argument. Null leaves the call to ordinary overload resolution.
   */
  public @Nullable Expr call(String name, List<Expr> arguments) {
    return null;
  }

  /** Converts from or to JSON or VARIANT. The value may be untyped text. */
  public Expr convert(Expr value, SqlType target, Conversion how) {
    ScalarFunction cast =
        FunctionRegistry.builtIn().cast(binder.coercions().typed(value).type(), target);
    if (cast == null || target.precision() > 0 || value.type().precision() > 0) {
      return unsupported();
    }
    return binder.calls().apply(cast, how == Conversion.LENIENT, target, value);
  }

  /** Compares where either operand is JSON or VARIANT. The other may be untyped. */
  public Expr compare(Comparison operator, Expr left, Expr right) {
    return unsupported();
  }

  /** IS NOT DISTINCT FROM where either operand is JSON or VARIANT. */
  public Expr notDistinct(Expr left, Expr right) {
    return unsupported();
  }

  /** ANY or ALL over one value, which may be untyped. */
  public Expr quantified(Comparison operator, boolean all, Expr operand, Expr array) {
    return unsupported();
  }

  /** NULL in place of an empty array or object. */
  public Expr nullIfEmpty(Expr value) {
    return unsupported();
  }

  private static Expr unsupported() {
    throw new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, "this use of JSON is not supported");
  }
}
