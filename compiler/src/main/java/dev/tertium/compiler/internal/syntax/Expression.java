package dev.tertium.compiler.internal.syntax;

import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression as it was written, with no names resolved and no types. Parentheses leave no node,
 * and every negated form ({@code NOT IN}, {@code NOT LIKE}, {@code IS NOT JSON}) is a {@link Not}
 * around the plain one, except for {@link Is}. Positions take part in equality.
 */
public sealed interface Expression {
  /** The index in the SQL text of the node's operator, or else of its first token. */
  int position();

  record NullLiteral(int position) implements Expression {}

  record BooleanLiteral(boolean value, int position) implements Expression {}

  /**
   * A number in any radix, with a minus sign before it folded in. It is {@code integral} if it was
   * written with no point and no exponent. The scale is never negative.
   */
  record NumberLiteral(BigDecimal value, boolean integral, int position) implements Expression {}

  /** A lane value of a known type, or null, which only the expression builder makes. */
  record Constant(SqlType type, @Nullable Object value, int position) implements Expression {}

  record StringLiteral(String value, int position) implements Expression {}

  /**
   * {@code INTERVAL '1' MONTH} or {@code INTERVAL '1 day'}. {@code unit} is year, month, week, day,
   * hour, minute or second. Other typed literals, such as {@code DATE '2024-01-01'}, are casts.
   */
  record IntervalLiteral(String text, @Nullable String unit, int position) implements Expression {}

  /**
   * {@code :name}, or else {@code ?} or {@code $1} with an {@code index} from 0. Question marks are
   * numbered in the order of the statement's text. A named parameter has the index -1.
   */
  record Parameter(@Nullable String name, int index, int position) implements Expression {}

  /** The word DEFAULT, which has a meaning only as a whole value in INSERT and UPDATE. */
  record Default(int position) implements Expression {}

  /** {@code a.b.c}: a table, a column and keys, in whatever split the scope finds. */
  record Reference(List<Name> parts) implements Expression {
    @Override
    public int position() {
      return parts.get(0).position();
    }
  }

  /** Steps into a value. A leading run of plain names is in the {@link Reference} base. */
  record Access(Expression base, List<Step> steps, int position) implements Expression {}

  /** A prefix operator: {@code -}, {@code +} or {@code ~}. */
  record Unary(String operator, Expression operand, int position) implements Expression {}

  /**
   * {@code + - * / % & | ^ << >> ||}, the regular expression matches {@code ~} and {@code ~*}, and
   * the JSON operators. One whose right operand is a list, such as {@code #>}, is a {@link Call}.
   */
  record Binary(String operator, Expression left, Expression right, int position)
      implements Expression {}

  record Compare(Comparison operator, Expression left, Expression right, int position)
      implements Expression {}

  /** IS NOT DISTINCT FROM, or {@code <=>}. */
  record NotDistinct(Expression left, Expression right, int position) implements Expression {}

  record And(List<Expression> operands, int position) implements Expression {}

  record Or(List<Expression> operands, int position) implements Expression {}

  record Xor(Expression left, Expression right, int position) implements Expression {}

  record Not(Expression operand, int position) implements Expression {}

  /** Keeps its own negation, because a row IS NOT NULL only if all its fields are. */
  record Is(Expression operand, Test test, boolean negated, int position) implements Expression {
    public enum Test {
      NULL,
      TRUE,
      FALSE,
      UNKNOWN
    }
  }

  record Between(
      Expression operand, Expression low, Expression high, boolean symmetric, int position)
      implements Expression {}

  record Like(
      Expression operand,
      Expression pattern,
      @Nullable Expression escape,
      boolean ignoreCase,
      int position)
      implements Expression {}

  /** {@code items} may be empty. */
  record InList(Expression operand, List<Expression> items, int position) implements Expression {}

  /**
   * ANY or ALL over a value. A list in parentheses arrives as an {@link Array}; any other {@code
   * array} is one expression, such as a JSON array or a parameter.
   */
  record Quantified(
      Comparison operator, boolean all, Expression operand, Expression array, int position)
      implements Expression {}

  /** As {@link Quantified}, for {@code like}, {@code ilike}, {@code ~} or {@code ~*}. */
  record QuantifiedMatch(
      String operator, boolean all, Expression operand, Expression array, int position)
      implements Expression {}

  /** An expression that holds a query. */
  sealed interface Subquery extends Expression {
    Query query();
  }

  /** ANY or ALL over a query. {@code x IN (query)} is {@code x = ANY (query)}. */
  record QuantifiedQuery(
      Comparison operator, boolean all, Expression operand, Query query, int position)
      implements Subquery {}

  record Exists(Query query, int position) implements Subquery {}

  record ScalarQuery(Query query, int position) implements Subquery {}

  /** {@code (a, b)} or {@code ROW(a, b)}. */
  record Row(List<Expression> fields, int position) implements Expression {}

  /** {@code ARRAY[a, b]}. */
  record Array(List<Expression> elements, int position) implements Expression {}

  /** {@code array::element[]}. */
  record ArrayCast(Expression array, TypeName element, int position) implements Expression {}

  /** A simple CASE has an {@code operand}, and a searched one has none. */
  record Case(
      @Nullable Expression operand, List<When> arms, @Nullable Expression otherwise, int position)
      implements Expression {}

  record When(Expression condition, Expression result) {}

  /** CAST, {@code ::} or a typed literal. TRY_CAST is {@code lenient}. */
  record Cast(Expression operand, TypeName type, boolean lenient, int position)
      implements Expression {}

  /**
   * A function, an aggregate, or a form such as COALESCE that looks like one. {@code name} is in
   * lower case unless it was quoted. Keyword forms arrive as plain calls: {@code btrim}, {@code
   * ltrim} or {@code rtrim(text [, characters])}, {@code substring(text, from [, count])}, {@code
   * strpos(text, part)} for POSITION, {@code overlay(text, part, from [, count])}, {@code
   * extract('year', value)}, and {@code current_date()} and its kin.
   *
   * @param star whether it is {@code COUNT(*)}, which has no arguments
   */
  record Call(
      String name,
      List<Expression> arguments,
      boolean star,
      boolean distinct,
      List<SortKey> orderBy,
      @Nullable Expression filter,
      int position)
      implements Expression {
    public Call(String name, List<Expression> arguments, int position) {
      this(name, arguments, false, false, List.of(), null, position);
    }

    /** Whether it has a clause that only an aggregate may have. */
    public boolean hasAggregateClause() {
      return star || distinct || !orderBy.isEmpty() || filter != null;
    }
  }

  /** The SQL/JSON forms that have clauses. JSON_SCALAR and JSON_SET are plain calls. */
  sealed interface Json extends Expression {}

  record IsJson(Expression operand, IsJson.Kind kind, boolean uniqueKeys, int position)
      implements Json {
    public enum Kind {
      VALUE,
      OBJECT,
      ARRAY,
      SCALAR
    }
  }

  /** {@code JSON(text [WITH UNIQUE KEYS])}. */
  record JsonParse(Expression operand, boolean uniqueKeys, int position) implements Json {}

  record JsonSerialize(Expression operand, @Nullable TypeName returning, int position)
      implements Json {}

  /** JSON_VALUE, JSON_QUERY or JSON_EXISTS. A clause that was left out is null. */
  record JsonPathCall(
      JsonPathCall.Kind kind,
      Expression document,
      Expression path,
      List<Passing> passing,
      @Nullable TypeName returning,
      Wrapper wrapper,
      boolean omitQuotes,
      @Nullable JsonBehavior onEmpty,
      @Nullable JsonBehavior onError,
      int position)
      implements Json {
    public enum Kind {
      VALUE,
      QUERY,
      EXISTS
    }

    public enum Wrapper {
      NONE,
      CONDITIONAL,
      UNCONDITIONAL
    }

    public record Passing(Expression value, Name name) {}
  }

  /** {@code x FORMAT JSON}, here and in {@link JsonArray}, arrives as a {@link JsonParse}. */
  record JsonObject(
      List<Member> members,
      boolean absentOnNull,
      boolean uniqueKeys,
      @Nullable TypeName returning,
      int position)
      implements Json {
    public record Member(Expression key, Expression value) {}
  }

  /** {@code absentOnNull} is true unless the text says NULL ON NULL. */
  record JsonArray(
      List<Expression> elements, boolean absentOnNull, @Nullable TypeName returning, int position)
      implements Json {}
}
