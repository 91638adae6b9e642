package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.Warning;
import dev.tertium.compiler.internal.bind.json.JsonBinder;
import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.simplify.ConstantFolding;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.kernel.Holdings;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns syntax into a typed {@link Expr}: it resolves names and overloads, makes each conversion
 * explicit, and applies the NULL switches. One binder serves one statement on one thread.
 */
public final class Binder {
  /** How many nodes deep one level of {@link Limit#SQL_NESTING} may be, as in {@code (NOT a)}. */
  private static final int NODES_PER_LEVEL = 2;

  private static final int NODES_PER_CHECK = 1024;

  /** About the heap that planning and compiling take for a node that is not constant. */
  private static final long BYTES_PER_VARIABLE = 1024;

  /** What all the scopes of a statement share. */
  private static final class Shared {
    final Set<Warning> warnings = new LinkedHashSet<>();
    final Set<String> parameterKeys = new LinkedHashSet<>();
    @Nullable Expr now;
    boolean clockRuns;
    int lets;
    int guards;
    int depth;
    int nodes;
    int variables;
    long foldedBytes;
  }

  private final Settings settings;
  private final Parameters parameters;
  private final Scope scope;
  private final Shared shared;
  private final Coercions coercions = new Coercions(this);
  private final Decimals decimals = new Decimals(this);
  private final Comparisons comparisons = new Comparisons(this);
  private final Predicates predicates = new Predicates(this);
  private final Conditionals conditionals = new Conditionals(this);
  private final Calls calls = new Calls(this);
  private final Lists lists = new Lists(this);
  private final Clocks clocks = new Clocks(this);
  private @Nullable JsonBinder json;

  public Binder(Settings settings, Parameters parameters, Scope scope) {
    this(settings, parameters, scope, new Shared());
  }

  private Binder(Settings settings, Parameters parameters, Scope scope, Shared shared) {
    this.settings = settings;
    this.parameters = parameters;
    this.scope = scope;
    this.shared = shared;
  }

  /** A binder for another scope of the same statement. */
  public Binder in(Scope other) {
    return new Binder(settings, parameters, other, shared);
  }

  /** Has NOW() and its kin read when they run, for an expression that outlives a statement. */
  public void letClockRun() {
    shared.clockRuns = true;
  }

  /** Binds a value. A quoted literal that stands alone is a VARCHAR. */
  public Expr value(Expression node) {
    return coercions.typed(untyped(node));
  }

  /** Binds a BOOLEAN. {@code clause} names its place in the error for any other type. */
  public Expr condition(Expression node, String clause) {
    try {
      return coercions.condition(untyped(node), clause);
    } catch (SqlException e) {
      throw e.atPosition(node.position());
    }
  }

  /** Binds a value whose context is yet to give it a type, if it has none: see {@link Literals}. */
  public Expr untyped(Expression node) {
    try {
      descend(1);
      Expr taken = intercept(node);
      Expr value = taken != null ? taken : coercions.emptyAsNull(bind(node));
      if (!(value instanceof Expr.Literal) && ++shared.variables % NODES_PER_CHECK == 0) {
        settings.limits().check(Limit.QUERY_MEMORY, BYTES_PER_VARIABLE * shared.variables);
      }
      return value;
    } catch (SqlException e) {
      throw e.atPosition(node.position());
    } finally {
      ascend(1);
    }
  }

  @Nullable Expr intercept(Expression node) {
    return scope.intercept(node, this);
  }

  /** Bounds the depth of the tree, over which every later stage recurses. */
  void descend(int nodes) {
    shared.depth += nodes;
    settings.limits().check(Limit.SQL_NESTING, shared.depth / NODES_PER_LEVEL);
    if (++shared.nodes % NODES_PER_CHECK == 0) {
      Supervision.check();
    }
  }

  /**
   * Folds a call if it is constant. The statement holds what that adds to the size of its literals.
   */
  Expr fold(Expr.Call call) {
    Expr folded = ConstantFolding.fold(call, settings.limits());
    if (folded instanceof Expr.Literal result) {
      shared.foldedBytes += Holdings.sizeOf(result.value());
      for (Expr argument : call.arguments()) {
        shared.foldedBytes -=
            argument instanceof Expr.Literal given ? Holdings.sizeOf(given.value()) : 0;
      }
      settings.limits().check(Limit.QUERY_MEMORY, shared.foldedBytes);
    }
    return folded;
  }

  void ascend(int nodes) {
    shared.depth -= nodes;
  }

  public List<Expr> untyped(List<Expression> nodes) {
    List<Expr> values = new ArrayList<>(nodes.size());
    for (Expression node : nodes) {
      values.add(untyped(node));
    }
    return values;
  }

  private Expr bind(Expression node) {
    if (node instanceof Expression.Reference reference) {
      return reference(reference, List.of());
    } else if (node instanceof Expression.NumberLiteral number) {
      return Literals.number(number);
    } else if (node instanceof Expression.StringLiteral text) {
      return Literals.untyped(text.value());
    } else if (node instanceof Expression.BooleanLiteral truth) {
      return Nodes.truth(truth.value());
    } else if (node instanceof Expression.NullLiteral) {
      return Literals.NULL;
    } else if (node instanceof Expression.Constant constant) {
      return new Expr.Literal(constant.type(), constant.value());
    } else if (node instanceof Expression.IntervalLiteral interval) {
      return interval(interval);
    } else if (node instanceof Expression.Parameter parameter) {
      return parameter(Parameters.key(parameter));
    } else if (node instanceof Expression.Access access) {
      if (access.base() instanceof Expression.Reference reference) {
        return reference(reference, access.steps());
      }
      Expr element = lists.element(access);
      return element != null ? element : json().access(untyped(access.base()), access.steps());
    } else if (node instanceof Expression.Unary unary) {
      return calls.call(unary.operator(), List.of(untyped(unary.operand())));
    } else if (node instanceof Expression.Binary binary) {
      return OperatorChain.bind(binary, this);
    } else if (node instanceof Expression.Case choice) {
      return guarded(() -> conditionals.choice(choice));
    } else if (node instanceof Expression.Cast cast) {
      return cast(cast);
    } else if (node instanceof Expression.Call call) {
      return call(call);
    } else if (node instanceof Expression.Json form) {
      return json().bind(form);
    }
    Expr predicate = predicates.bind(node);
    if (predicate == null) {
      throw misplaced(node);
    }
    return predicate;
  }

  private static SqlException misplaced(Expression node) {
    if (node instanceof Expression.Default) {
      return new SqlException(SqlStates.SYNTAX_ERROR, "DEFAULT is not allowed in this context");
    }
    String reason =
        node instanceof Expression.Row
            ? "a row value can only be compared, or tested for NULL"
            : node instanceof Expression.Array || node instanceof Expression.ArrayCast
                ? "an array is supported only after ANY and ALL, and as a list of JSON keys; JSON_ARRAY builds an array value"
                : "a subquery is not supported here";
    return new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, reason);
  }

  /** Follows keys through typed nested columns as far as there are any. */
  private Expr reference(Expression.Reference reference, List<Step> tail) {
    List<Name> parts = reference.parts();
    Scope.Resolved resolved = scope.resolve(parts);
    Expr value = resolved.value();
    int used = resolved.parts();
    // A nested column is NULL for a missing key, which strict mode must tell from a JSON null.
    // An item of a declared JSON column is a VARIANT, whatever column may hold it.
    while (used < parts.size()
        && !settings.strictJsonPaths()
        && value.type().equals(SqlType.VARIANT)) {
      Expr child = scope.child(value, parts.get(used));
      if (child == null) {
        break;
      }
      value = child;
      used++;
    }
    if (used == parts.size() && tail.isEmpty()) {
      return value;
    }
    List<Step> steps = new ArrayList<>();
    parts.subList(used, parts.size()).forEach(key -> steps.add(new Step.Key(key)));
    steps.addAll(tail);
    return json().access(value, steps);
  }

  private Expr parameter(String key) {
    shared.parameterKeys.add(key);
    Parameters.Value value = parameters.get(key);
    if (value == null) {
      return new Expr.Parameter(key.hashCode(), SqlType.UNKNOWN);
    } else if (value.isList()) {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH,
          "parameter " + key + " is a list, which may stand only after IN, ANY or ALL");
    }
    return value.literals().get(0);
  }

  /** Binds the items of a list, with the elements of a parameter that is a list in its place. */
  List<Expr> items(List<Expression> nodes) {
    List<Expr> items = new ArrayList<>(nodes.size());
    for (Expression node : nodes) {
      if (isList(node)) {
        String key = Parameters.key((Expression.Parameter) node);
        shared.parameterKeys.add(key);
        for (Expr element : Objects.requireNonNull(parameters.get(key)).literals()) {
          items.add(coercions.emptyAsNull(element));
        }
      } else {
        items.add(untyped(node));
      }
    }
    return items;
  }

  boolean isList(Expression node) {
    Parameters.Value value =
        node instanceof Expression.Parameter parameter
            ? parameters.get(Parameters.key(parameter))
            : null;
    return value != null && value.isList();
  }

  private Expr interval(Expression.IntervalLiteral interval) {
    Expr text = Literals.varchar(interval.text());
    String unit = interval.unit();
    return checked(
        unit == null
            ? coercions.convert(text, SqlType.INTERVAL, Conversion.EXPLICIT)
            : calls.call("$interval", List.of(text, Literals.varchar(unit))));
  }

  private Expr cast(Expression.Cast cast) {
    Expr operand = untyped(cast.operand());
    Conversion how = cast.lenient() ? Conversion.LENIENT : Conversion.EXPLICIT;
    Expr result = coercions.convert(operand, cast.type(), how);
    String text = Literals.untypedText(operand);
    return text != null && !Clocks.isRelative(text) ? checked(result) : result;
  }

  /** Reports a malformed typed literal at once, unless it stands where no row may need it. */
  private Expr checked(Expr literal) {
    return shared.guards > 0 ? literal : evaluate(literal);
  }

  private Expr call(Expression.Call call) {
    if (call.hasAggregateClause() || Calls.isAggregate(call.name())) {
      throw calls.notScalar(call.name());
    }
    if (call.name().startsWith("$") && !call.name().equals("$similar_escape")) {
      throw calls.undefined(call.name(), List.of());
    }
    Expr form = conditionals.bind(call);
    if (form != null) {
      return form;
    }
    form = clocks.bind(call);
    form = form != null ? form : lists.length(call);
    return form != null ? form : calls.call(call.name(), lists.arguments(call));
  }

  /** The one reading of the clock that a statement has, unless the clock runs. */
  Expr now() {
    Expr running = calls.call("now", List.of());
    if (shared.clockRuns) {
      return running;
    }
    if (shared.now == null) {
      shared.now = evaluate(running);
    }
    return shared.now;
  }

  /** The value of an expression that reads no column and no parameter, or else its failure. */
  Expr evaluate(Expr constant) {
    return constant instanceof Expr.Literal
        ? constant
        : new Expr.Literal(
            constant.type(),
            Evaluator.ofConstants(settings.limits(), new Object[0]).value(constant));
  }

  /** Binds parts that some rows may not need. */
  <T> T guarded(Supplier<T> binding) {
    shared.guards++;
    try {
      return binding.get();
    } finally {
      shared.guards--;
    }
  }

  /**
   * Builds an expression that uses a value several times and computes it once. Ids go by depth, so
   * equal syntax binds to equal trees.
   */
  public Expr share(Expr value, UnaryOperator<Expr> body) {
    if (Nodes.isFree(value) || value instanceof Expr.Local || JsonBinder.isTypedColumn(value)) {
      return body.apply(value);
    }
    int id = shared.lets++;
    try {
      Expr use = new Expr.Local(id, value.type(), Trees.canBeNull(value));
      return new Expr.Let(id, value, body.apply(use));
    } finally {
      shared.lets--;
    }
  }

  /** As {@link #share}, for a few values. */
  public Expr shareAll(List<Expr> values, Function<List<Expr>, Expr> body) {
    return shareFrom(0, new ArrayList<>(values), body);
  }

  private Expr shareFrom(int index, List<Expr> uses, Function<List<Expr>, Expr> body) {
    if (index == uses.size()) {
      return body.apply(uses);
    }
    return share(
        uses.get(index),
        use -> {
          uses.set(index, use);
          return shareFrom(index + 1, uses, body);
        });
  }

  /** Records a NULL warning, drops it or throws it, as the settings say. */
  public void warn(String code, String message, int position) {
    if (!settings.isOn(NullSwitch.NULL_WARNINGS)) {
      return;
    }
    Warning warning = new SqlWarning(code, message, position);
    if (settings.warningsAreErrors()) {
      throw new SqlException(SqlStates.NULL_VALUE_NOT_ALLOWED, warning.toString())
          .atPosition(position);
    }
    shared.warnings.add(warning);
  }

  public List<Warning> warnings() {
    return List.copyOf(shared.warnings);
  }

  /** The {@link Parameters#key} of each parameter met so far, with a value or not. */
  public List<String> parameterKeys() {
    return List.copyOf(shared.parameterKeys);
  }

  public Settings settings() {
    return settings;
  }

  public Scope scope() {
    return scope;
  }

  public Coercions coercions() {
    return coercions;
  }

  public Comparisons comparisons() {
    return comparisons;
  }

  public Calls calls() {
    return calls;
  }

  Lists lists() {
    return lists;
  }

  Clocks clocks() {
    return clocks;
  }

  Decimals decimals() {
    return decimals;
  }

  JsonBinder json() {
    if (json == null) {
      json = new JsonBinder(this);
    }
    return json;
  }
}
