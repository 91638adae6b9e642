package dev.tertium.compiler.internal.parse;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** The tokens of one SQL text with their brackets paired, and how deep the reader is in them. */
final class Source {
  /**
   * The weight of one level of nesting. A link of a chain such as {@code a + b + c} weighs 1: it
   * deepens the tree too, but costs later stages far less stack than a subquery does.
   */
  static final int LEVEL = 6;

  private final String sql;
  private final Limits limits;
  private final List<Token> tokens;
  private final int[] closers;
  private final long maxLevels;
  private long depth = -LEVEL;

  Source(String sql, Limits limits) {
    limits.check(Limit.SQL_LENGTH, sql.length());
    this.sql = sql;
    this.limits = limits;
    this.maxLevels = limits.get(Limit.SQL_NESTING);
    this.tokens = Lexer.tokens(sql, limits);
    this.closers = new int[tokens.size()];
    pairBrackets();
  }

  Cursor all() {
    return new Cursor(this, 0, tokens.size() - 1);
  }

  Token token(int index) {
    return tokens.get(index);
  }

  /** The index of the token that closes a bracket or a CASE, or 0 for any other token. */
  int closer(int index) {
    return closers[index];
  }

  Limits limits() {
    return limits;
  }

  String text(int start, int end) {
    return sql.substring(start, end);
  }

  void descend(int weight, int position) {
    depth += weight;
    checkLevels((depth + LEVEL - 1) / LEVEL, position);
  }

  void ascend(int weight) {
    depth -= weight;
  }

  private void checkLevels(long levels, int position) {
    if (levels > maxLevels) {
      try {
        limits.check(Limit.SQL_NESTING, levels);
      } catch (SqlException e) {
        throw e.atPosition(position);
      }
    }
  }

  private void pairBrackets() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == Token.Kind.WORD && i > 0 && tokens.get(i - 1).key().equals("as")) {
        continue;
      }
      switch (token.key()) {
        case "(", "[", "case" -> {
          open.push(i);
          checkLevels(open.size(), token.start());
        }
        case ")", "]", "end" -> close(open, i);
        case ";" -> requireClosed(open);
        default -> {}
      }
    }
    requireClosed(open);
  }

  private void close(Deque<Integer> open, int index) {
    Token token = tokens.get(index);
    if (open.isEmpty() || !closerOf(tokens.get(open.element())).equals(token.key())) {
      if (!open.isEmpty() && token.kind() == Token.Kind.SYMBOL) {
        requireClosed(open);
      }
      String reason =
          token.kind() == Token.Kind.WORD
              ? "no CASE ends here, and a name that is a reserved word needs double quotes"
              : "nothing is open for it to close";
      throw SyntaxErrors.malformed(
          "syntax error at \"" + token.text() + "\": " + reason, token.start());
    }
    closers[open.pop()] = index;
  }

  private void requireClosed(Deque<Integer> open) {
    if (!open.isEmpty()) {
      Token opener = tokens.get(open.element());
      String closer = closerOf(opener).toUpperCase(Locale.ROOT);
      throw SyntaxErrors.malformed(
          "syntax error: this \"" + opener.text() + "\" has no \"" + closer + "\"", opener.start());
    }
  }

  private static String closerOf(Token opener) {
    return switch (opener.key()) {
      case "(" -> ")";
      case "[" -> "]";
      default -> "end";
    };
  }
}
