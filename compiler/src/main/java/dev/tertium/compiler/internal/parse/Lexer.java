package dev.tertium.compiler.internal.parse;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Cuts SQL text into tokens by PostgreSQL's rules, and drops white space and comments. */
final class Lexer {
  /** A symbol comes before any that it starts with. */
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "!~~*", "<=>", "->>", "!~*", "!~~", "~~*", "#>>", "||/", "<=", ">=", "<>", "!=", "<<",
          ">>", "||", "::", "->", "~*", "!~", "~~", "#>", "#-", "@>", "<@", "&&", "^@", "@@", "@?",
          "|/", "=>");

  private static final String PUNCTUATION = "()[],;.";
  private static final String OPERATORS = "+-*/%<>=~!@#^&|:";

  /** Each ASCII character as a string, so that its hash is computed only once. */
  private static final String[] SHORT_SYMBOLS =
      IntStream.range(0, 128).mapToObj(Character::toString).toArray(String[]::new);

  /** About the most heap that a token turns into, with its trees and its code. */
  private static final long BYTES_PER_TOKEN = 256;

  private static final int TOKENS_PER_CHECK = 4096;

  private final String sql;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int questionMarks;

  private Lexer(String sql) {
    this.sql = sql;
  }

  /** The last token is of kind END. */
  static List<Token> tokens(String sql, Limits limits) {
    Lexer lexer = new Lexer(sql);
    while (lexer.skipBlanks()) {
      Token token = lexer.next();
      lexer.tokens.add(token);
      lexer.at = token.end();
      if (lexer.tokens.size() % TOKENS_PER_CHECK == 0) {
        limits.check(Limit.QUERY_MEMORY, BYTES_PER_TOKEN * lexer.tokens.size());
      }
    }
    int end = lexer.tokens.isEmpty() ? 0 : lexer.tokens.get(lexer.tokens.size() - 1).end();
    lexer.tokens.add(new Token(Token.Kind.END, "", "", end, end));
    return lexer.tokens;
  }

  static boolean isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\uFEFF' || c == '\u00A0';
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean startsWord(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c > 127 && !isBlank(c));
  }

  /** The character at an index, or 0 past the end. */
  static char charAt(String sql, int index) {
    return index < sql.length() ? sql.charAt(index) : 0;
  }

  private boolean skipBlanks() {
    while (at < sql.length()) {
      if (isBlank(sql.charAt(at))) {
        at++;
      } else if (sql.startsWith("--", at)) {
        while (at < sql.length() && sql.charAt(at) != '\n' && sql.charAt(at) != '\r') {
          at++;
        }
      } else if (sql.startsWith("/*", at)) {
        skipBlockComment();
      } else {
        return true;
      }
    }
    return false;
  }

  private void skipBlockComment() {
    int start = at;
    int depth = 0;
    do {
      if (at >= sql.length()) {
        throw SyntaxErrors.malformed("the comment is never closed", start);
      }
      int change = sql.startsWith("/*", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    } while (depth > 0);
  }

  private Token next() {
    char c = sql.charAt(at);
    char following = charAt(sql, at + 1);
    if (isDigit(c) || (c == '.' && isDigit(following))) {
      return Numbers.scan(sql, at);
    }
    if (c == '?') {
      return questionMark();
    }
    if (c == '$' && isDigit(following)) {
      return numberedParameter();
    }
    Token quoted = Quotes.scan(sql, at);
    if (quoted != null) {
      return quoted;
    }
    return startsWord(c) ? word() : symbol(c);
  }

  /**
   * A parameter, unless an operand follows at once, as none can after a parameter. It is then one
   * of the operators {@code ?}, {@code ?|} and {@code ?&}. As in JDBC, {@code ??} is always the
   * operator.
   */
  private Token questionMark() {
    boolean doubled = charAt(sql, at + 1) == '?';
    int end = at + (doubled ? 2 : 1);
    char second = charAt(sql, end);
    String symbol = second == '|' || second == '&' ? "?" + second : "?";
    end += symbol.length() - 1;
    int operand = end;
    while (isBlank(charAt(sql, operand))) {
      operand++;
    }
    boolean operator =
        symbol.equals("?")
            ? "'?$".indexOf(charAt(sql, operand)) >= 0
            : sql.startsWith("'{", operand)
                || sql.regionMatches(true, operand, "array[", 0, "array[".length());
    return doubled || operator
        ? new Token(Token.Kind.SYMBOL, symbol, symbol, at, end)
        : new Token(Token.Kind.PARAMETER, Integer.toString(questionMarks++), "", at, at + 1);
  }

  private Token numberedParameter() {
    Token number = Numbers.scan(sql, at + 1);
    String digits = number.text();
    if (digits.length() > 5
        || !digits.chars().allMatch(c -> isDigit((char) c))
        || Integer.parseInt(digits) == 0) {
      throw new SqlException(SqlStates.UNDEFINED_PARAMETER, "there is no parameter $" + digits)
          .atPosition(at);
    }
    String index = Integer.toString(Integer.parseInt(digits) - 1);
    return new Token(Token.Kind.PARAMETER, index, "", at, number.end());
  }

  private Token word() {
    int end = at;
    char c;
    do {
      c = charAt(sql, ++end);
    } while (startsWord(c) || isDigit(c) || c == '$');
    String text = sql.substring(at, end);
    boolean afterDot = !tokens.isEmpty() && tokens.get(tokens.size() - 1).key().equals(".");
    return new Token(Token.Kind.WORD, text, afterDot ? "" : text.toLowerCase(Locale.ROOT), at, end);
  }

  private Token symbol(char c) {
    if (c == ';') {
      questionMarks = 0;
    }
    if (OPERATORS.indexOf(c) >= 0) {
      for (String symbol : LONG_SYMBOLS) {
        if (symbol.charAt(0) == c && sql.startsWith(symbol, at)) {
          return new Token(Token.Kind.SYMBOL, symbol, symbol, at, at + symbol.length());
        }
      }
    } else if (PUNCTUATION.indexOf(c) < 0) {
      String shown = c < ' ' ? String.format(Locale.ROOT, "U+%04X", (int) c) : "\"" + c + "\"";
      String hint = c == '`' ? ": a name is quoted with double quotes" : "";
      throw SyntaxErrors.malformed("syntax error at " + shown + hint, at);
    }
    String symbol = SHORT_SYMBOLS[c];
    return new Token(Token.Kind.SYMBOL, symbol, symbol, at, at + 1);
  }
}
