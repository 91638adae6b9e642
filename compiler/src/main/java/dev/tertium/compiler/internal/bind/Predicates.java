package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds the syntax that yields a truth value, and warns of what NULL will do to it. */
final class Predicates {
  private final Binder binder;

  Predicates(Binder binder) {
    this.binder = binder;
  }

  /** Returns null for any other syntax. */
  @Nullable Expr bind(Expression node) {
    if (node instanceof Expression.Compare compare) {
      return compare(compare);
    } else if (node instanceof Expression.And and) {
      return all(conditions(and.operands(), "AND"));
    } else if (node instanceof Expression.Or or) {
      return any(conditions(or.operands(), "OR"));
    } else if (node instanceof Expression.Not not) {
      return new Expr.Not(
          not.operand() instanceof Expression.InList in
              ? quantified(Comparison.EQUAL, in.operand(), in.items(), true, in.position())
              : binder.condition(not.operand(), "NOT"));
    } else if (node instanceof Expression.Xor xor) {
      return xor(xor);
    } else if (node instanceof Expression.NotDistinct same) {
      return notDistinct(fields(same.left()), fields(same.right()));
    } else if (node instanceof Expression.Is is) {
      return is(is);
    } else if (node instanceof Expression.Between between) {
      return between(between);
    } else if (node instanceof Expression.Like like) {
      return like(like);
    } else if (node instanceof Expression.InList in) {
      return quantified(Comparison.EQUAL, in.operand(), in.items(), false, in.position());
    } else if (node instanceof Expression.Quantified quantified) {
      return quantified(quantified);
    } else if (node instanceof Expression.QuantifiedMatch match) {
      return matches(match);
    }
    return null;
  }

  private List<Expr> conditions(List<Expression> operands, String clause) {
    return binder.guarded(
        () -> {
          List<Expr> conditions = new ArrayList<>(operands.size());
          for (Expression operand : operands) {
            conditions.add(binder.condition(operand, clause));
          }
          return conditions;
        });
  }

  private static Expr all(List<Expr> conditions) {
    if (conditions.size() < 2) {
      return conditions.isEmpty() ? Expr.Literal.TRUE : conditions.get(0);
    }
    return new Expr.And(conditions);
  }

  private static Expr any(List<Expr> conditions) {
    if (conditions.size() < 2) {
      return conditions.isEmpty() ? Expr.Literal.FALSE : conditions.get(0);
    }
    return new Expr.Or(conditions);
  }

  private Expr xor(Expression.Xor last) {
    Deque<Expression> operands = new ArrayDeque<>(List.of(last.right()));
    Expression left = last.left();
    while (left instanceof Expression.Xor link && binder.intercept(link) == null) {
      operands.push(link.right());
      left = link.left();
    }
    operands.push(left);
    return parity(operands.stream().map(operand -> binder.condition(operand, "XOR")).toList());
  }

  /** XOR is associative, so a long chain can be a shallow tree. */
  private static Expr parity(List<Expr> conditions) {
    int half = (conditions.size() + 1) / 2;
    return conditions.size() == 1
        ? conditions.get(0)
        : new Expr.Compare(
            Comparison.NOT_EQUAL,
            parity(conditions.subList(0, half)),
            parity(conditions.subList(half, conditions.size())));
  }

  /** The fields of a row value, or any other value alone. */
  private List<Expr> fields(Expression node) {
    return node instanceof Expression.Row row
        ? binder.untyped(row.fields())
        : List.of(binder.untyped(node));
  }

  /** Compares rows or single values. A bare NULL beside a row is a row of NULLs. */
  private Expr compare(Comparison operator, List<Expr> left, List<Expr> right) {
    return binder.comparisons().rows(operator, spread(left, right), spread(right, left));
  }

  private static List<Expr> spread(List<Expr> row, List<Expr> other) {
    return row.size() == 1 && row.get(0).equals(Literals.NULL)
        ? Collections.nCopies(other.size(), Literals.NULL)
        : row;
  }

  private Expr compare(Expression.Compare compare) {
    if (isNullLiteral(compare.left()) || isNullLiteral(compare.right())) {
      String test = compare.operator() == Comparison.NOT_EQUAL ? "IS NOT NULL" : "IS NULL";
      binder.warn(
          "NULL_002",
          "a comparison with NULL is always UNKNOWN; did you mean " + test + "?",
          compare.position());
    }
    return compare(compare.operator(), fields(compare.left()), fields(compare.right()));
  }

  static boolean isNullLiteral(Expression node) {
    return node instanceof Expression.NullLiteral
        || (node instanceof Expression.Cast cast && isNullLiteral(cast.operand()));
  }

  private Expr notDistinct(List<Expr> left, List<Expr> right) {
    binder.comparisons().requireSameWidth(left, right);
    List<Expr> tests = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      tests.add(binder.comparisons().notDistinct(left.get(i), right.get(i)));
    }
    return all(tests);
  }

  private Expr is(Expression.Is is) {
    if (is.test() == Expression.Is.Test.NULL) {
      List<Expr> tests = new ArrayList<>();
      for (Expr field : fields(is.operand())) {
        tests.add(negatedIf(is.negated(), new Expr.IsNull(binder.coercions().typed(field))));
      }
      return all(tests);
    }
    Expr operand = binder.condition(is.operand(), "IS " + is.test());
    return negatedIf(
        is.negated(),
        is.test() == Expression.Is.Test.UNKNOWN
            ? new Expr.IsNull(operand)
            : new Expr.IsTrue(negatedIf(is.test() == Expression.Is.Test.FALSE, operand)));
  }

  private static Expr negatedIf(boolean negated, Expr condition) {
    return negated ? new Expr.Not(condition) : condition;
  }

  private Expr between(Expression.Between between) {
    List<Expr> operand = fields(between.operand());
    List<Expr> low = fields(between.low());
    List<Expr> high = fields(between.high());
    binder.settings().limits().check(Limit.SQL_NESTING, operand.size() + low.size() + high.size());
    if (isNullLiteral(between.low()) || isNullLiteral(between.high())) {
      binder.warn("NULL_003", "BETWEEN with a NULL bound is never TRUE", between.position());
    }
    if (!between.symmetric()) {
      return binder.shareAll(operand, value -> within(value, low, high));
    }
    return binder.shareAll(
        operand,
        value ->
            binder.shareAll(
                low,
                one ->
                    binder.shareAll(
                        high,
                        other ->
                            any(List.of(within(value, one, other), within(value, other, one))))));
  }

  private Expr within(List<Expr> value, List<Expr> low, List<Expr> high) {
    return all(
        List.of(
            compare(Comparison.GREATER_OR_EQUAL, value, low),
            compare(Comparison.LESS_OR_EQUAL, value, high)));
  }

  private Expr like(Expression.Like like) {
    Expr operand = binder.untyped(like.operand());
    Expr pattern = binder.untyped(like.pattern());
    Expression escape = like.escape();
    if (escape != null) {
      pattern = binder.calls().call("$like_escape", List.of(pattern, binder.untyped(escape)));
    }
    return binder.calls().call(like.ignoreCase() ? "ilike" : "like", List.of(operand, pattern));
  }

  private Expr matches(Expression.QuantifiedMatch node) {
    Expr operand = binder.value(node.operand());
    List<Expr> patterns = binder.lists().elements(node.array());
    return binder.share(
        operand,
        use -> {
          List<Expr> matches =
              patterns.stream()
                  .map(
                      pattern ->
                          binder
                              .coercions()
                              .condition(
                                  binder.calls().call(node.operator(), List.of(use, pattern)),
                                  "ANY"))
                  .toList();
          return node.all() ? all(matches) : any(matches);
        });
  }

  private Expr quantified(Expression.Quantified node) {
    // x op ALL (list) is NOT (x not-op ANY (list)).
    boolean all = node.all();
    Comparison operator = all ? node.operator().negated() : node.operator();
    Expression source = node.array();
    if (source instanceof Expression.Array
        || node.operand() instanceof Expression.Row
        || binder.isList(source)) {
      List<Expression> items =
          source instanceof Expression.Array array ? array.elements() : List.of(source);
      return negatedIf(all, quantified(operator, node.operand(), items, all, node.position()));
    }
    Expr operand = binder.untyped(node.operand());
    if (source instanceof Expression.ArrayCast) {
      List<Expr> items = binder.lists().elements(source);
      warnOfNulls(items, List.of(source), all, node.position());
      return negatedIf(all, anyItem(operator, operand, items));
    }
    Expr array = binder.lists().arrayValue(source);
    String text = Objects.requireNonNullElse(Literals.untypedText(array), "").strip();
    if (Types.isDocument(array.type()) || text.startsWith("[")) {
      return binder.json().quantified(node.operator(), all, operand, array);
    }
    List<Expr> items = text.startsWith("{") ? ArrayLiteral.elements(text) : List.of(array);
    warnOfNulls(items, List.of(source), all, node.position());
    return negatedIf(all, anyItem(operator, operand, items));
  }

  /** {@code operand op ANY (items)}, of which the caller takes the opposite if it is denied. */
  private Expr quantified(
      Comparison operator,
      Expression operand,
      List<Expression> items,
      boolean denied,
      int position) {
    List<Expr> left = fields(operand);
    if (operand instanceof Expression.Row) {
      binder.settings().limits().check(Limit.SQL_NESTING, left.size());
      List<List<Expr>> rows = items.stream().map(this::fields).toList();
      warnOfNulls(rows.stream().flatMap(List::stream).toList(), items, denied, position);
      return binder.shareAll(
          left, uses -> any(rows.stream().map(row -> compare(operator, uses, row)).toList()));
    }
    List<Expr> values = binder.items(items);
    warnOfNulls(values, items, denied, position);
    return anyItem(operator, left.get(0), values);
  }

  private Expr anyItem(Comparison operator, Expr operand, List<Expr> items) {
    List<Expr> typed = typeTogether(operand, items);
    Expr value = typed.get(0);
    List<Expr> candidates = typed.subList(1, typed.size());
    Expr lookup = operator == Comparison.EQUAL ? lookup(value, candidates) : null;
    if (lookup != null) {
      return lookup;
    }
    Comparisons comparisons = binder.comparisons();
    return binder.share(
        value,
        use ->
            any(
                candidates.stream()
                    .map(item -> comparisons.compare(operator, use, item))
                    .toList()));
  }

  private void warnOfNulls(
      List<Expr> values, List<Expression> items, boolean denied, int position) {
    if (!denied) {
      if (items.stream().anyMatch(Predicates::isNullLiteral)) {
        binder.warn(
            "NULL_002", "a NULL in this list matches no row; did you mean IS NULL?", position);
      }
    } else if (values.stream().anyMatch(Predicates::isKnownNullable)) {
      binder.warn(
          "NULL_003",
          "NOT IN and ALL are never TRUE where the list holds a NULL, as this one can",
          position);
    }
  }

  private static boolean isKnownNullable(Expr value) {
    return Trees.canBeNull(value) && !Trees.contains(value, Expr.Parameter.class::isInstance);
  }

  /** The operand and then the items, with untyped text read as the type that all of them share. */
  private List<Expr> typeTogether(Expr operand, List<Expr> items) {
    List<Expr> values = new ArrayList<>(items.size() + 1);
    values.add(operand);
    values.addAll(items);
    SqlType common = null;
    for (Expr value : values) {
      if (!Literals.isUntyped(value)) {
        common = Types.common(common == null ? value.type() : common, value.type());
        if (common == null || Types.isDocument(common) || binder.coercions().isPermissive()) {
          return values;
        }
      }
    }
    for (int i = 0; common != null && i < values.size(); i++) {
      if (Literals.untypedText(values.get(i)) != null) {
        values.set(i, binder.coercions().convert(values.get(i), common));
      }
    }
    return values;
  }

  /**
   * One IN node, if every item is a constant that the same form of the operand is compared with.
   */
  private @Nullable Expr lookup(Expr operand, List<Expr> items) {
    Expr value = binder.coercions().byValue(operand);
    Expr tested = null;
    List<Expr> constants = new ArrayList<>(items.size());
    for (Expr item : items) {
      if (!(item instanceof Expr.Literal)
          || !(binder.comparisons().compare(Comparison.EQUAL, value, item)
              instanceof Expr.Compare test)
          || test.operator() != Comparison.EQUAL
          || !(test.right() instanceof Expr.Literal)
          || (tested != null && !tested.equals(test.left()))) {
        return null;
      }
      tested = test.left();
      constants.add(test.right());
    }
    return tested == null ? null : new Expr.In(tested, constants);
  }
}
