package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CASE, and the forms that look like functions but take any type or may skip an argument. */
final class Conditionals {
  /** The fewest and the most arguments of each form. */
  private record Arity(int least, int most) {}

  private static final int MANY = Integer.MAX_VALUE;
  private static final Map<String, Arity> FORMS =
      Map.ofEntries(
          Map.entry("coalesce", new Arity(1, MANY)),
          Map.entry("ifnull", new Arity(2, 2)),
          Map.entry("nvl", new Arity(2, 2)),
          Map.entry("nvl2", new Arity(3, 3)),
          Map.entry("nullif", new Arity(2, 2)),
          Map.entry("decode", new Arity(3, MANY)),
          Map.entry("lnnvl", new Arity(1, 1)),
          Map.entry("implies", new Arity(2, 2)),
          Map.entry("greatest", new Arity(1, MANY)),
          Map.entry("least", new Arity(1, MANY)),
          Map.entry("num_nulls", new Arity(1, MANY)),
          Map.entry("num_nonnulls", new Arity(1, MANY)),
          Map.entry("typeof", new Arity(1, 1)));

  private final Binder binder;

  Conditionals(Binder binder) {
    this.binder = binder;
  }

  static Set<String> names() {
    return FORMS.keySet();
  }

  /** Returns null for the call of an ordinary function. */
  @Nullable Expr bind(Expression.Call call) {
    Arity arity = FORMS.get(call.name());
    if (arity == null) {
      return null;
    }
    List<Expr> arguments = binder.guarded(() -> binder.untyped(call.arguments()));
    if (arguments.size() < arity.least() || arguments.size() > arity.most()) {
      throw binder.calls().undefined(call.name(), arguments);
    }
    Coercions coercions = binder.coercions();
    String name = call.name().toUpperCase(Locale.ROOT);
    Expr first = arguments.get(0);
    return switch (name) {
      case "COALESCE", "IFNULL", "NVL" -> coalesce(arguments, name);
      case "NVL2" ->
          choose(
              List.of(new Expr.Not(new Expr.IsNull(coercions.typed(first)))),
              coercions.unify(arguments.subList(1, 3), name));
      case "NULLIF" -> nullIf(first, arguments.get(1));
      case "DECODE" -> decode(arguments);
      case "LNNVL" -> new Expr.Not(new Expr.IsTrue(coercions.condition(first, name)));
      case "IMPLIES" ->
          new Expr.Or(
              List.of(
                  new Expr.Not(coercions.condition(first, name)),
                  coercions.condition(arguments.get(1), name)));
      case "GREATEST" -> extreme(Comparison.GREATER_OR_EQUAL, coercions.unify(arguments, name));
      case "LEAST" -> extreme(Comparison.LESS_OR_EQUAL, coercions.unify(arguments, name));
      case "NUM_NULLS" -> count(arguments, true);
      case "NUM_NONNULLS" -> count(arguments, false);
      default -> Literals.varchar(coercions.typed(first).type().kind().name());
    };
  }

  Expr choice(Expression.Case node) {
    Expression subject = node.operand();
    Expr operand = subject == null ? null : binder.value(subject);
    List<Expr> tests = new ArrayList<>(node.arms().size());
    List<Expr> results = new ArrayList<>(node.arms().size() + 1);
    for (Expression.When arm : node.arms()) {
      Expression test = arm.condition();
      if (operand != null && Predicates.isNullLiteral(test)) {
        binder.warn(
            "NULL_002",
            "WHEN NULL matches no row; did you mean CASE WHEN ... IS NULL?",
            test.position());
      }
      tests.add(operand == null ? binder.condition(test, "CASE/WHEN") : binder.untyped(test));
      results.add(binder.untyped(arm.result()));
    }
    Expression otherwise = node.otherwise();
    results.add(otherwise == null ? Literals.NULL : binder.untyped(otherwise));
    List<Expr> unified = binder.coercions().unify(results, "CASE");
    if (operand == null) {
      return choose(tests, unified);
    }
    Comparisons comparisons = binder.comparisons();
    return binder.share(
        operand,
        use ->
            choose(
                tests.stream()
                    .map(test -> comparisons.compare(Comparison.EQUAL, use, test))
                    .toList(),
                unified));
  }

  /** A CASE over results of one type, of which the last is the ELSE. */
  static Expr choose(List<Expr> conditions, List<Expr> results) {
    List<Expr.When> arms = new ArrayList<>(conditions.size());
    for (int i = 0; i < conditions.size(); i++) {
      arms.add(new Expr.When(conditions.get(i), results.get(i)));
    }
    Expr otherwise = results.get(conditions.size());
    return new Expr.Case(arms, otherwise, otherwise.type());
  }

  static Expr nullWhere(Expr condition, Expr value) {
    return choose(List.of(condition), List.of(Literals.nullOf(value.type()), value));
  }

  private Expr coalesce(List<Expr> arguments, String name) {
    List<Expr> operands = new ArrayList<>(binder.coercions().unify(arguments, name));
    SqlType type = operands.get(0).type();
    if (name.equals("COALESCE")
        && Types.isDocument(type)
        && binder.settings().isOn(NullSwitch.COALESCE_SKIPS_EMPTY)) {
      // The last argument is the fallback, so it stands even if it is empty.
      operands.subList(0, operands.size() - 1).replaceAll(binder.json()::nullIfEmpty);
    }
    return new Expr.Coalesce(operands, type);
  }

  /** The result has the type in which PostgreSQL's {@code =} takes the first argument. */
  private Expr nullIf(Expr value, Expr other) {
    SqlType type = value.type();
    boolean widened =
        HostValues.isNumeric(type)
            && HostValues.isNumeric(other.type())
            && !Types.isInteger(other.type())
            && type.kind() != other.type().kind();
    if (widened || Literals.isUntyped(value)) {
      type = Types.plain(binder.coercions().commonType(List.of(value, other), "NULLIF"));
    }
    return binder.share(
        binder.coercions().convert(value, type),
        use -> nullWhere(binder.comparisons().compare(Comparison.EQUAL, use, other), use));
  }

  private Expr decode(List<Expr> arguments) {
    List<Expr> searches = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    for (int i = 1; i + 1 < arguments.size(); i += 2) {
      searches.add(arguments.get(i));
      results.add(arguments.get(i + 1));
    }
    results.add(arguments.size() % 2 == 0 ? arguments.get(arguments.size() - 1) : Literals.NULL);
    List<Expr> unified = binder.coercions().unify(results, "DECODE");
    Comparisons comparisons = binder.comparisons();
    return binder.share(
        arguments.get(0),
        use ->
            choose(
                searches.stream().map(search -> comparisons.notDistinct(use, search)).toList(),
                unified));
  }

  /** A knockout between halves, which keeps the tree shallow. The earlier value wins a tie. */
  private Expr extreme(Comparison wins, List<Expr> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    int half = values.size() / 2;
    Expr first = extreme(wins, values.subList(0, half));
    Expr second = extreme(wins, values.subList(half, values.size()));
    return binder.shareAll(List.of(first, second), uses -> winner(wins, uses.get(0), uses.get(1)));
  }

  private Expr winner(Comparison wins, Expr left, Expr right) {
    Expr leftWins = new Expr.Compare(wins, left, right);
    if (binder.settings().isOn(NullSwitch.GREATEST_PROPAGATES_NULL)) {
      return choose(
          List.of(leftWins, new Expr.Not(leftWins)),
          List.of(left, right, Literals.nullOf(left.type())));
    }
    return choose(
        List.of(new Expr.Or(List.of(leftWins, new Expr.IsNull(right)))), List.of(left, right));
  }

  private Expr count(List<Expr> values, boolean nulls) {
    if (values.size() == 1) {
      return choose(
          List.of(new Expr.IsNull(binder.coercions().typed(values.get(0)))),
          List.of(Literals.integer(nulls ? 1 : 0), Literals.integer(nulls ? 0 : 1)));
    }
    int half = values.size() / 2;
    Expr first = count(values.subList(0, half), nulls);
    Expr second = count(values.subList(half, values.size()), nulls);
    return binder.calls().call("+", List.of(first, second));
  }
}
