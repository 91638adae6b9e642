package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds everything that has a JSON or VARIANT in it, by handing each family to its own class. */
public final class JsonBinder {
  private static final Set<String> OPERATORS =
      Set.of("->", "->>", "#>", "#>>", "#-", "@>", "<@", "?", "?|", "?&", "@?", "@@");

  private final Binder binder;
  private final JsonCalls calls;
  private final JsonConversions conversions;
  private final JsonComparisons comparisons;
  private final Accessors accessors;
  private final PathCalls pathCalls;
  private final Constructors constructors;
  private final JsonbCalls jsonb;

  public JsonBinder(Binder binder) {
    this.binder = binder;
    this.calls = new JsonCalls(binder);
    TypedColumns columns = new TypedColumns(binder, calls);
    this.conversions = new JsonConversions(binder, calls, columns);
    this.comparisons = new JsonComparisons(binder, calls, conversions);
    this.accessors = new Accessors(binder, calls, conversions, columns);
    this.constructors = new Constructors(binder, calls, conversions);
    this.pathCalls = new PathCalls(binder, calls, conversions, columns, constructors);
    this.jsonb = new JsonbCalls(binder, calls, conversions, accessors, constructors);
  }

  /** Whether an operator takes a document, whatever its operands look like. */
  public static boolean isOperator(String name) {
    return OPERATORS.contains(name);
  }

  /** Whether a value only stands for a typed column, which its consumers can read in its place. */
  public static boolean isTypedColumn(Expr value) {
    return TypedColumns.behind(value) instanceof Expr.Input;
  }

  /** Binds a SQL/JSON form that has clauses. */
  public Expr bind(Expression.Json form) {
    return form instanceof Expression.JsonPathCall call
        ? pathCalls.bind(call)
        : constructors.bind(form);
  }

  /** Takes steps into a value, which may be a typed nested column. */
  public Expr access(Expr base, List<Step> steps) {
    return accessors.access(base, steps);
  }

  /**
   * Has first refusal of the JSON operators, names that contain "json", and calls with a JSON or
   * VARIANT argument. Null leaves the call to ordinary overload resolution.
   */
  public @Nullable Expr call(String name, List<Expr> arguments) {
    return switch (name) {
      case "->", "->>" -> accessors.arrow(name, arguments);
      case "json_scalar", "to_json", "to_jsonb", "row_to_json" ->
          arguments.size() == 1 ? conversions.scalar(arguments.get(0)) : null;
      case "json_set" -> constructors.set(arguments);
      default -> jsonb.call(name, arguments);
    };
  }

  /** Converts from or to JSON or VARIANT. The value may be untyped text. */
  public Expr convert(Expr value, SqlType target, Conversion how) {
    return conversions.convert(value, target, how);
  }

  /** Converts to JSON WITH UNIQUE KEYS. */
  public Expr withUniqueKeys(Expr value, Conversion how) {
    return conversions.withUniqueKeys(value, how);
  }

  /** Compares where either operand is JSON or VARIANT. The other may be untyped. */
  public Expr compare(Comparison operator, Expr left, Expr right) {
    return comparisons.compare(operator, left, right);
  }

  /** IS NOT DISTINCT FROM where either operand is JSON or VARIANT. */
  public Expr notDistinct(Expr left, Expr right) {
    return comparisons.notDistinct(left, right);
  }

  /** ANY or ALL over one value, which may be untyped. */
  public Expr quantified(Comparison operator, boolean all, Expr operand, Expr array) {
    return all
        ? new Expr.Not(comparisons.any(operator.negated(), operand, array))
        : comparisons.any(operator, operand, array);
  }

  /** NULL in place of an empty array or object. */
  public Expr nullIfEmpty(Expr value) {
    return binder.share(
        value,
        use ->
            new Expr.Case(
                List.of(
                    new Expr.When(calls.call("$json_is_empty", use), Literals.nullOf(use.type()))),
                use,
                use.type()));
  }
}
