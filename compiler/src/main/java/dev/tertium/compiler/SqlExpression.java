package dev.tertium.compiler;

import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Column;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression that a host builds in place of SQL text. It means what the same SQL would mean, and
 * names and types are checked when it is compiled. Immutable.
 *
 * <pre>{@code
 * column("age").greaterThan(literal(30)).and(column("city").isNotNull())
 * }</pre>
 */
public final class SqlExpression {
  private static final int NOWHERE = -1;

  /** What one more link of a chain such as {@code a + b + c} adds to its depth, as in SQL text. */
  private static final double LINK = 1.0 / 6;

  private final Expression syntax;
  private final double depth;

  /** The number of nodes, with a shared part counted at each use. */
  private final double size;

  private SqlExpression(Expression syntax, double depth, double size) {
    this.syntax = syntax;
    this.depth = depth;
    this.size = size;
  }

  private static SqlExpression node(Expression syntax, List<SqlExpression> operands) {
    double depth = 0;
    double size = 1;
    for (SqlExpression operand : operands) {
      depth = Math.max(depth, operand.depth);
      size += operand.size;
    }
    return new SqlExpression(syntax, depth + 1, size);
  }

  private static SqlExpression node(Expression syntax, SqlExpression... operands) {
    return node(syntax, List.of(operands));
  }

  private static List<Expression> syntax(List<SqlExpression> operands) {
    return operands.stream().map(operand -> operand.syntax).toList();
  }

  Expression syntax(Limits limits) {
    limits.check(Limit.SQL_NESTING, (long) Math.ceil(depth));
    limits.check(Limit.SQL_LENGTH, (long) size);
    return syntax;
  }

  /** Returns the column with exactly this name, or the field that the keys lead to within it. */
  public static SqlExpression column(String name, String... keys) {
    return node(
        new Expression.Reference(
            Stream.concat(Stream.of(name), Stream.of(keys)).map(SqlExpression::name).toList()));
  }

  private static Name name(String text) {
    return new Name(Objects.requireNonNull(text, "name"), true, NOWHERE);
  }

  /**
   * Returns a constant of the type that its Java class has. As in SQL, a string or null takes its
   * type from its context.
   */
  public static SqlExpression literal(@Nullable Object value) {
    if (value == null) {
      return node(new Expression.NullLiteral(NOWHERE));
    }
    Expr.Literal literal = Literals.ofHost(value);
    return node(new Expression.Constant(literal.type(), literal.value(), NOWHERE));
  }

  /** Returns a constant or NULL of a type, from a Java value as {@link Column#of} takes it. */
  public static SqlExpression literal(SqlType type, @Nullable Object value) {
    Objects.requireNonNull(type, "type");
    return node(new Expression.Constant(type, HostValues.fromHost(type, value), NOWHERE));
  }

  /** Returns the parameter {@code :name}. */
  public static SqlExpression parameter(String name) {
    return node(new Expression.Parameter(Objects.requireNonNull(name, "name"), -1, NOWHERE));
  }

  /**
   * Returns a call of anything that SQL spells as a function, such as {@code upper}, {@code
   * coalesce} or {@code greatest}, or of an operator by its symbol, such as {@code ||} or {@code
   * &}.
   */
  public static SqlExpression call(String name, SqlExpression... arguments) {
    return call(name, List.of(arguments));
  }

  /** As {@link #call(String, SqlExpression...)}. */
  public static SqlExpression call(String name, List<SqlExpression> arguments) {
    return node(
        new Expression.Call(name.toLowerCase(Locale.ROOT), syntax(arguments), NOWHERE), arguments);
  }

  /**
   * Returns {@code CASE WHEN condition THEN result ... ELSE otherwise END}, with one arm for each
   * condition. For no ELSE, pass {@code literal(null)}.
   */
  public static SqlExpression caseWhen(
      List<SqlExpression> conditions, List<SqlExpression> results, SqlExpression otherwise) {
    if (conditions.isEmpty() || conditions.size() != results.size()) {
      throw new IllegalArgumentException("CASE needs a condition, and one result for each");
    }
    List<Expression.When> arms = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      arms.add(new Expression.When(conditions.get(i).syntax, results.get(i).syntax));
    }
    return node(
        new Expression.Case(null, arms, otherwise.syntax, NOWHERE),
        Stream.of(conditions, results, List.of(otherwise)).flatMap(List::stream).toList());
  }

  /** Returns the AND of the conditions, which for none is TRUE. */
  public static SqlExpression allOf(List<SqlExpression> conditions) {
    return chain(conditions, true);
  }

  /** Returns the OR of the conditions, which for none is FALSE. */
  public static SqlExpression anyOf(List<SqlExpression> conditions) {
    return chain(conditions, false);
  }

  /** A chain of one operator stays one level deep, however it was put together. */
  private static SqlExpression chain(List<SqlExpression> conditions, boolean all) {
    List<Expression> operands = new ArrayList<>();
    double depth = 1;
    double size = 1;
    for (SqlExpression condition : conditions) {
      List<Expression> links = List.of();
      if (all && condition.syntax instanceof Expression.And and) {
        links = and.operands();
      } else if (!all && condition.syntax instanceof Expression.Or or) {
        links = or.operands();
      }
      operands.addAll(links.isEmpty() ? List.of(condition.syntax) : links);
      depth = Math.max(depth, links.isEmpty() ? condition.depth + 1 : condition.depth);
      size += condition.size;
    }
    return new SqlExpression(
        all ? new Expression.And(operands, NOWHERE) : new Expression.Or(operands, NOWHERE),
        depth,
        size);
  }

  /** Returns {@code this AND other}. */
  public SqlExpression and(SqlExpression other) {
    return allOf(List.of(this, other));
  }

  /** Returns {@code this OR other}. */
  public SqlExpression or(SqlExpression other) {
    return anyOf(List.of(this, other));
  }

  /** Returns {@code this XOR other}. */
  public SqlExpression xor(SqlExpression other) {
    return node(new Expression.Xor(syntax, other.syntax, NOWHERE), this, other);
  }

  /** Returns {@code NOT this}. */
  public SqlExpression not() {
    return node(new Expression.Not(syntax, NOWHERE), this);
  }

  /** Returns {@code this = other}. */
  public SqlExpression equalTo(SqlExpression other) {
    return compare(Comparison.EQUAL, other);
  }

  /** Returns {@code this <> other}. */
  public SqlExpression notEqualTo(SqlExpression other) {
    return compare(Comparison.NOT_EQUAL, other);
  }

  /** Returns {@code this < other}. */
  public SqlExpression lessThan(SqlExpression other) {
    return compare(Comparison.LESS, other);
  }

  /** Returns {@code this <= other}. */
  public SqlExpression lessThanOrEqualTo(SqlExpression other) {
    return compare(Comparison.LESS_OR_EQUAL, other);
  }

  /** Returns {@code this > other}. */
  public SqlExpression greaterThan(SqlExpression other) {
    return compare(Comparison.GREATER, other);
  }

  /** Returns {@code this >= other}. */
  public SqlExpression greaterThanOrEqualTo(SqlExpression other) {
    return compare(Comparison.GREATER_OR_EQUAL, other);
  }

  private SqlExpression compare(Comparison operator, SqlExpression other) {
    return node(new Expression.Compare(operator, syntax, other.syntax, NOWHERE), this, other);
  }

  /** Returns {@code this IS NOT DISTINCT FROM other}. */
  public SqlExpression isNotDistinctFrom(SqlExpression other) {
    return node(new Expression.NotDistinct(syntax, other.syntax, NOWHERE), this, other);
  }

  /** Returns {@code this IS NULL}. */
  public SqlExpression isNull() {
    return is(Expression.Is.Test.NULL, false);
  }

  /** Returns {@code this IS NOT NULL}. */
  public SqlExpression isNotNull() {
    return is(Expression.Is.Test.NULL, true);
  }

  /** Returns {@code this IS TRUE}. */
  public SqlExpression isTrue() {
    return is(Expression.Is.Test.TRUE, false);
  }

  /** Returns {@code this IS FALSE}. */
  public SqlExpression isFalse() {
    return is(Expression.Is.Test.FALSE, false);
  }

  private SqlExpression is(Expression.Is.Test test, boolean negated) {
    return node(new Expression.Is(syntax, test, negated, NOWHERE), this);
  }

  /** Returns {@code this BETWEEN low AND high}. */
  public SqlExpression between(SqlExpression low, SqlExpression high) {
    return node(
        new Expression.Between(syntax, low.syntax, high.syntax, false, NOWHERE), this, low, high);
  }

  /** Returns {@code this IN (items)}, which for no items is FALSE. */
  public SqlExpression in(List<SqlExpression> items) {
    return node(
        new Expression.InList(syntax, syntax(items), NOWHERE),
        Stream.concat(Stream.of(this), items.stream()).toList());
  }

  /** Returns {@code this LIKE pattern}, in which a backslash escapes. */
  public SqlExpression like(SqlExpression pattern) {
    return node(new Expression.Like(syntax, pattern.syntax, null, false, NOWHERE), this, pattern);
  }

  /** Returns {@code this LIKE pattern ESCAPE escape}. */
  public SqlExpression like(SqlExpression pattern, char escape) {
    Expression character = new Expression.StringLiteral(String.valueOf(escape), NOWHERE);
    return node(
        new Expression.Like(syntax, pattern.syntax, character, false, NOWHERE), this, pattern);
  }

  /** Returns {@code this ILIKE pattern}, in which a backslash escapes. */
  public SqlExpression ilike(SqlExpression pattern) {
    return node(new Expression.Like(syntax, pattern.syntax, null, true, NOWHERE), this, pattern);
  }

  /** Returns {@code this + other}. */
  public SqlExpression plus(SqlExpression other) {
    return link("+", other);
  }

  /** Returns {@code this - other}. */
  public SqlExpression minus(SqlExpression other) {
    return link("-", other);
  }

  /** Returns {@code this * other}. */
  public SqlExpression times(SqlExpression other) {
    return link("*", other);
  }

  /** Returns {@code this / other}, which for integers rounds towards zero. */
  public SqlExpression dividedBy(SqlExpression other) {
    return link("/", other);
  }

  /** Returns {@code this % other}. */
  public SqlExpression modulo(SqlExpression other) {
    return link("%", other);
  }

  private SqlExpression link(String operator, SqlExpression other) {
    return new SqlExpression(
        new Expression.Binary(operator, syntax, other.syntax, NOWHERE),
        Math.max(depth + LINK, other.depth + 1),
        size + other.size + 1);
  }

  /** Returns {@code -this}. */
  public SqlExpression negate() {
    return call("-", this);
  }

  /** Returns {@code CAST(this AS type)}. */
  public SqlExpression cast(SqlType type) {
    return convert(type, false);
  }

  /** Returns {@code TRY_CAST(this AS type)}. */
  public SqlExpression tryCast(SqlType type) {
    return convert(type, true);
  }

  private SqlExpression convert(SqlType type, boolean lenient) {
    TypeName target = new TypeName(Objects.requireNonNull(type, "type"), 0, false, NOWHERE);
    return node(new Expression.Cast(syntax, target, lenient, NOWHERE), this);
  }

  /** Returns {@code this."key"}, a member of a JSON object. */
  public SqlExpression member(String key) {
    if (syntax instanceof Expression.Reference reference) {
      List<Name> parts = Stream.concat(reference.parts().stream(), Stream.of(name(key))).toList();
      return node(new Expression.Reference(parts), this);
    }
    return node(new Expression.Access(syntax, List.of(new Step.Key(name(key))), NOWHERE), this);
  }

  /** Returns {@code this[index]}, an element of a JSON array, from 0. */
  public SqlExpression element(SqlExpression index) {
    List<Step> step = List.of(new Step.Index(index.syntax, NOWHERE));
    return node(new Expression.Access(syntax, step, NOWHERE), this, index);
  }
}
