package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Numeric literals: decimal, binary, octal and hexadecimal, with underscores between digits. */
final class Numbers {
  private static final int LONG_DIGITS = 18;

  private Numbers() {}

  /** Scans the number at {@code start}. The token's text has no underscores. */
  static Token scan(String sql, int start) {
    int radix = radix(sql, start);
    int end;
    if (radix != 10) {
      end = digits(sql, start + 2, radix);
      if (end == start + 2) {
        throw malformed(sql, start, end);
      }
    } else {
      end = digits(sql, start, 10);
      if (Lexer.charAt(sql, end) == '.') {
        end = digits(sql, end + 1, 10);
      }
      end = exponent(sql, end);
    }
    char next = Lexer.charAt(sql, end);
    if (Lexer.startsWord(next) || Lexer.isDigit(next)) {
      throw malformed(sql, start, end);
    }
    return new Token(Token.Kind.NUMBER, sql.substring(start, end).replace("_", ""), "", start, end);
  }

  static Expression.NumberLiteral literal(Token token, Limits limits) {
    String text = token.text();
    int radix = radix(text, 0);
    boolean integral = radix != 10 || digits(text, 0, 10) == text.length();
    if (integral && radix == 10 && text.length() <= LONG_DIGITS) {
      return new Expression.NumberLiteral(
          BigDecimal.valueOf(Long.parseLong(text)), true, token.start());
    }
    try {
      // Converting takes quadratic time, so the length is bounded first. A digit is under 4 bits.
      limits.check(Limit.DECIMAL_DIGITS, text.length() / 4);
      BigDecimal value =
          radix == 10
              ? new BigDecimal(text)
              : new BigDecimal(new BigInteger(text.substring(2), radix));
      long whole = (long) value.precision() - value.scale();
      limits.check(Limit.DECIMAL_DIGITS, Math.max(whole, 0) + Math.max(value.scale(), 0));
      return new Expression.NumberLiteral(
          value.scale() < 0 ? value.setScale(0) : value, integral, token.start());
    } catch (NumberFormatException e) {
      throw new SqlException(SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "the exponent is too large", e)
          .atPosition(token.start());
    } catch (SqlException e) {
      throw e.atPosition(token.start());
    }
  }

  private static int radix(String text, int start) {
    if (text.charAt(start) != '0') {
      return 10;
    }
    return switch (Lexer.charAt(text, start + 1)) {
      case 'b', 'B' -> 2;
      case 'o', 'O' -> 8;
      case 'x', 'X' -> 16;
      default -> 10;
    };
  }

  static boolean isDigit(char c, int radix) {
    return radix == 10 ? Lexer.isDigit(c) : c < 128 && Character.digit(c, radix) >= 0;
  }

  private static int digits(String sql, int start, int radix) {
    int end = start;
    while (isDigit(Lexer.charAt(sql, end), radix)
        || (end > start
            && Lexer.charAt(sql, end) == '_'
            && isDigit(Lexer.charAt(sql, end + 1), radix))) {
      end++;
    }
    return end;
  }

  private static int exponent(String sql, int start) {
    if (Lexer.charAt(sql, start) != 'e' && Lexer.charAt(sql, start) != 'E') {
      return start;
    }
    char sign = Lexer.charAt(sql, start + 1);
    int first = start + (sign == '+' || sign == '-' ? 2 : 1);
    int end = digits(sql, first, 10);
    return end > first ? end : start;
  }

  private static SqlException malformed(String sql, int start, int end) {
    String hint = Lexer.charAt(sql, end) == '_' ? ": an underscore stands only between digits" : "";
    return SyntaxErrors.malformed("malformed number" + hint, start);
  }
}
