package dev.tertium.compiler.internal.parse;

import dev.tertium.runtime.internal.kernel.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * The operators that bind more tightly than AND, with PostgreSQL's precedence. JSqlParser refuses
 * many sequences of them and groups others wrongly, so it never sees them.
 */
enum Operator {
  /** Not an operator: the entry for an operand. */
  OPERAND(-1),
  /** The AND of BETWEEN, and the ESCAPE of LIKE. They end the operand before them. */
  BETWEEN_AND(0),
  ESCAPE(0),
  NOT(1),
  IS(2),
  IS_JSON(2),
  NOT_DISTINCT(2),
  COMPARE(3),
  QUANTIFIED(3),
  OVERLAPS(4),
  /** LIKE, ILIKE or a regular expression operator, with ANY or ALL. */
  QUANTIFIED_MATCH(4),
  BETWEEN(4),
  BETWEEN_SYMMETRIC(4),
  IN(4),
  LIKE(4),
  ILIKE(4),
  SIMILAR(4),
  /** Bitwise, string, regular expression and JSON operators. */
  OTHER(5),
  /** {@code ~}, {@code @} and the root signs, before an operand. */
  PREFIX(5),
  ADD(6),
  MULTIPLY(7),
  AT_TIME_ZONE(8),
  COLLATE(9),
  SIGN(10),
  CAST(11);

  private final int precedence;

  Operator(int precedence) {
    this.precedence = precedence;
  }

  int precedence() {
    return precedence;
  }

  /** Whether an operand follows. */
  boolean takesRightOperand() {
    return switch (this) {
      case OPERAND, IS, IS_JSON, QUANTIFIED, QUANTIFIED_MATCH, IN, COLLATE, CAST -> false;
      default -> true;
    };
  }

  /** Whether {@code a op b op c} is refused. */
  boolean isNonAssociative() {
    return switch (this) {
      case COMPARE, BETWEEN, BETWEEN_SYMMETRIC, LIKE, ILIKE, SIMILAR -> true;
      default -> false;
    };
  }

  static @Nullable Comparison comparison(String symbol) {
    return switch (symbol) {
      case "=" -> Comparison.EQUAL;
      case "<>", "!=" -> Comparison.NOT_EQUAL;
      case "<" -> Comparison.LESS;
      case "<=" -> Comparison.LESS_OR_EQUAL;
      case ">" -> Comparison.GREATER;
      case ">=" -> Comparison.GREATER_OR_EQUAL;
      default -> null;
    };
  }
}
