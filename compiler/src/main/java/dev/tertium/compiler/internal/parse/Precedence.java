package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Groups the pieces of a {@link Term} by the precedence of their operators. */
final class Precedence {
  private static final int LOOSEST = Operator.NOT.precedence();

  private final Term term;
  private final Source source;
  private int next;

  private Precedence(Term term) {
    this.term = term;
    this.source = term.range().source();
  }

  static Expression group(Term term) {
    if (term.pieces().isEmpty()) {
      throw term.range().expected("an expression");
    }
    Precedence grouping = new Precedence(term);
    int weight = Source.LEVEL;
    for (Term.Piece piece : term.pieces()) {
      weight += piece.operator() == Operator.OPERAND ? 0 : 1;
    }
    grouping.source.descend(weight, term.range().position());
    Expression whole = grouping.from(LOOSEST);
    grouping.source.ascend(weight);
    if (grouping.next < term.pieces().size()) {
      throw term.pieces().get(grouping.next).tokens().unexpected();
    }
    return whole;
  }

  /** Takes an operand and all that follows it at the precedence {@code least} or above. */
  private Expression from(int least) {
    Expression left = operand();
    int refused = -1;
    while (next < term.pieces().size()) {
      Term.Piece piece = term.pieces().get(next);
      Operator operator = piece.operator();
      if (operator.precedence() < least) {
        break;
      }
      if (operator.precedence() == refused) {
        throw piece.tokens().expected("parentheses, because comparisons do not chain");
      }
      refused = operator.isNonAssociative() ? operator.precedence() : -1;
      next++;
      left = apply(left, piece);
      if (piece.negated() && operator != Operator.IS) {
        left = new Expression.Not(left, piece.tokens().position());
      }
    }
    return left;
  }

  private Expression operand() {
    Term.Piece piece = term.pieces().get(next++);
    if (piece.operator() == Operator.OPERAND) {
      return Operands.read(piece.tokens().copy());
    }
    int position = piece.tokens().position();
    source.descend(Source.LEVEL, position);
    Expression operand = rightOf(piece.operator());
    source.ascend(Source.LEVEL);
    String symbol = piece.tokens().key();
    if (symbol.equals("-") && operand instanceof Expression.NumberLiteral number) {
      return new Expression.NumberLiteral(number.value().negate(), number.integral(), position);
    }
    return switch (symbol) {
      case "not" -> new Expression.Not(operand, position);
      case "~~" ->
          new Expression.Unary("~", new Expression.Unary("~", operand, position), position);
      case "@" -> new Expression.Call("abs", List.of(operand), position);
      case "|/", "||/" -> {
        TypeName type = new TypeName(SqlType.DOUBLE, 0, false, position);
        Expression number = new Expression.Cast(operand, type, false, position);
        yield new Expression.Call(symbol.equals("|/") ? "sqrt" : "cbrt", List.of(number), position);
      }
      default -> new Expression.Unary(symbol, operand, position);
    };
  }

  private Expression rightOf(Operator operator) {
    return from(operator.precedence() + 1);
  }

  private boolean accept(Operator operator) {
    boolean found = next < term.pieces().size() && term.pieces().get(next).operator() == operator;
    next += found ? 1 : 0;
    return found;
  }

  private Expression apply(Expression left, Term.Piece piece) {
    Operator operator = piece.operator();
    Cursor in = piece.tokens().copy();
    int position = in.position();
    String first = in.next().key();
    in.accept("not");
    return switch (operator) {
      case IS -> {
        String test = in.atEnd() ? "NULL" : in.key().toUpperCase(Locale.ROOT);
        yield new Expression.Is(left, Expression.Is.Test.valueOf(test), piece.negated(), position);
      }
      case IS_JSON -> {
        in.next();
        yield new Expression.IsJson(
            left, JsonCalls.itemKind(in), JsonCalls.uniqueKeys(in), position);
      }
      case NOT_DISTINCT -> new Expression.NotDistinct(left, rightOf(operator), position);
      case COMPARE -> new Expression.Compare(comparison(first), left, rightOf(operator), position);
      case QUANTIFIED -> quantified(left, comparison(first), in, position);
      case BETWEEN, BETWEEN_SYMMETRIC -> between(left, operator, position);
      case IN -> {
        in.accept("in");
        yield membership(left, in.enter("("), position);
      }
      case LIKE, ILIKE, SIMILAR -> match(left, operator, position);
      case QUANTIFIED_MATCH -> quantifiedMatch(left, piece);
      case OVERLAPS -> overlaps(left, rightOf(operator), position);
      case AT_TIME_ZONE ->
          new Expression.Call("timezone", List.of(rightOf(operator), left), position);
      case COLLATE -> left;
      case CAST -> {
        TypeName type = TypeNames.readAfterColons(in);
        yield in.at("[")
            ? new Expression.ArrayCast(left, type, position)
            : new Expression.Cast(left, type, false, position);
      }
      default -> binary(piece.negated() ? first.substring(1) : first, left, operator, position);
    };
  }

  private static Comparison comparison(String symbol) {
    return Objects.requireNonNull(Operator.comparison(symbol));
  }

  private Expression binary(String symbol, Expression left, Operator operator, int position) {
    Expression right = rightOf(operator);
    boolean list = right instanceof Expression.Array || right instanceof Expression.ArrayCast;
    return switch (symbol) {
      case "~~", "~~*" -> new Expression.Like(left, right, null, symbol.endsWith("*"), position);
      case "#>", "#>>", "#-", "?|", "?&" ->
          new Expression.Call(symbol, List.of(left, right), position);
      case "^@" -> new Expression.Call("starts_with", List.of(left, right), position);
      default ->
          list && symbol.equals("-")
              ? new Expression.Call("jsonb_delete", List.of(left, right), position)
              : new Expression.Binary(symbol, left, right, position);
    };
  }

  private static Expression overlaps(Expression left, Expression right, int position) {
    List<Expression> ends = new ArrayList<>();
    for (Expression period : List.of(left, right)) {
      if (!(period instanceof Expression.Row row) || row.fields().size() != 2) {
        throw SyntaxErrors.malformed(
            "each side of OVERLAPS must be a pair such as (start, end)", position);
      }
      ends.addAll(row.fields());
    }
    return new Expression.Call("overlaps", ends, position);
  }

  private Expression between(Expression operand, Operator operator, int position) {
    source.descend(Source.LEVEL, position);
    Expression low = from(LOOSEST);
    source.ascend(Source.LEVEL);
    if (!accept(Operator.BETWEEN_AND)) {
      throw SyntaxErrors.malformed("syntax error: this BETWEEN has no AND", position);
    }
    boolean symmetric = operator == Operator.BETWEEN_SYMMETRIC;
    return new Expression.Between(operand, low, rightOf(operator), symmetric, position);
  }

  private Expression match(Expression text, Operator operator, int position) {
    Expression pattern = rightOf(operator);
    Expression escape = accept(Operator.ESCAPE) ? rightOf(operator) : null;
    if (operator != Operator.SIMILAR) {
      return new Expression.Like(text, pattern, escape, operator == Operator.ILIKE, position);
    }
    List<Expression> arguments = escape == null ? List.of(pattern) : List.of(pattern, escape);
    return new Expression.Binary(
        "~", text, new Expression.Call("$similar_escape", arguments, position), position);
  }

  private static Expression membership(Expression operand, Cursor list, int position) {
    if (list.atQuery()) {
      return new Expression.QuantifiedQuery(
          Comparison.EQUAL, false, operand, Queries.read(list), position);
    }
    return new Expression.InList(operand, Connectives.list(list), position);
  }

  private static Expression quantified(
      Expression operand, Comparison comparison, Cursor in, int position) {
    boolean all = in.next().key().equals("all");
    Cursor list = in.enter("(");
    if (list.atQuery()) {
      return new Expression.QuantifiedQuery(comparison, all, operand, Queries.read(list), position);
    }
    return new Expression.Quantified(comparison, all, operand, array(list), position);
  }

  /** The caller negates the whole, so NOT LIKE ALL becomes LIKE ANY here. */
  private static Expression quantifiedMatch(Expression operand, Term.Piece piece) {
    Cursor in = piece.tokens().copy();
    in.accept("not");
    String written = in.next().key().replace("!", "");
    String operator = written.equals("~~") ? "like" : written.equals("~~*") ? "ilike" : written;
    boolean all = in.next().key().equals("all") != piece.negated();
    Cursor list = in.enter("(");
    if (list.atQuery()) {
      throw list.unsupported("a subquery of patterns");
    }
    return new Expression.QuantifiedMatch(
        operator, all, operand, array(list), piece.tokens().position());
  }

  private static Expression array(Cursor list) {
    int position = list.position();
    List<Expression> items = Connectives.list(list);
    return items.size() == 1 && !isScalarLiteral(items.get(0))
        ? items.get(0)
        : new Expression.Array(items, position);
  }

  private static boolean isScalarLiteral(Expression item) {
    return item instanceof Expression.NumberLiteral || item instanceof Expression.BooleanLiteral;
  }
}
