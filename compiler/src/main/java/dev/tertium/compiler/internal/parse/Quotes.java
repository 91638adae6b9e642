package dev.tertium.compiler.internal.parse;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Strings and quoted names in all their spellings. */
final class Quotes {
  private final String sql;
  private final int start;
  private final StringBuilder text = new StringBuilder();
  private int at;

  private enum Escapes {
    NONE,
    BACKSLASH,
    UNICODE
  }

  private Quotes(String sql, int start, int quoteAt) {
    this.sql = sql;
    this.start = start;
    this.at = quoteAt;
  }

  /** Returns the string or quoted name at {@code start}, or null if none starts there. */
  static @Nullable Token scan(String sql, int start) {
    char first = sql.charAt(start);
    if (first == '\'' || first == '"') {
      return new Quotes(sql, start, start).read(Escapes.NONE);
    }
    if (first == '$') {
      return dollarString(sql, start);
    }
    char second = Lexer.charAt(sql, start + 1);
    if (second == '\'') {
      return switch (first) {
        case 'e', 'E' -> new Quotes(sql, start, start + 1).read(Escapes.BACKSLASH);
        case 'n', 'N' -> new Quotes(sql, start, start + 1).read(Escapes.NONE);
        case 'b', 'B', 'x', 'X' -> throw SyntaxErrors.unsupported("a bit string", start);
        default -> null;
      };
    }
    char third = Lexer.charAt(sql, start + 2);
    if ((first == 'u' || first == 'U') && second == '&' && (third == '\'' || third == '"')) {
      return new Quotes(sql, start, start + 2).read(Escapes.UNICODE);
    }
    return null;
  }

  private static @Nullable Token dollarString(String sql, int start) {
    int end = start + 1;
    while (Lexer.startsWord(Lexer.charAt(sql, end)) || Lexer.isDigit(Lexer.charAt(sql, end))) {
      end++;
    }
    if (Lexer.charAt(sql, end) != '$') {
      return null;
    }
    String tag = sql.substring(start, end + 1);
    int close = sql.indexOf(tag, end + 1);
    if (close < 0) {
      throw SyntaxErrors.malformed("the string is never closed", start);
    }
    return checked(Token.Kind.STRING, sql.substring(end + 1, close), start, close + tag.length());
  }

  private static Token checked(Token.Kind kind, String text, int start, int end) {
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        throw SyntaxErrors.malformed("the text holds half of a surrogate pair", start);
      }
    }
    return new Token(kind, text, "", start, end);
  }

  private Token read(Escapes escapes) {
    char quote = sql.charAt(at++);
    boolean string = quote == '\'';
    while (true) {
      if (at >= sql.length()) {
        throw SyntaxErrors.malformed(
            (string ? "the string" : "the quoted name") + " is never closed", start);
      }
      char c = sql.charAt(at++);
      if (c == '\\' && escapes == Escapes.BACKSLASH && at < sql.length()) {
        backslashEscape();
      } else if (c == '\\' && escapes == Escapes.UNICODE) {
        unicodeEscape();
      } else if (c != quote || accept(quote)) {
        text.append(c);
      } else if (!string || !continuesOnNextLine()) {
        // An empty quoted name is let through, because JSON has an empty key.
        Token.Kind kind = string ? Token.Kind.STRING : Token.Kind.QUOTED_NAME;
        return checked(kind, text.toString(), start, at);
      }
    }
  }

  private boolean accept(char c) {
    boolean found = Lexer.charAt(sql, at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private boolean continuesOnNextLine() {
    boolean newLine = false;
    int next = at;
    for (; Lexer.isBlank(Lexer.charAt(sql, next)); next++) {
      newLine |= sql.charAt(next) == '\n' || sql.charAt(next) == '\r';
    }
    if (!newLine || Lexer.charAt(sql, next) != '\'') {
      return false;
    }
    at = next + 1;
    return true;
  }

  private void unicodeEscape() {
    if (accept('\\')) {
      text.append('\\');
    } else {
      codePoint(accept('+') ? 6 : 4, SqlStates.SYNTAX_ERROR);
    }
  }

  private void backslashEscape() {
    if (startsByte(at)) {
      bytes();
      return;
    }
    char c = sql.charAt(at++);
    switch (c) {
      case 'b' -> text.append('\b');
      case 'f' -> text.append('\f');
      case 'n' -> text.append('\n');
      case 'r' -> text.append('\r');
      case 't' -> text.append('\t');
      case 'v' -> text.append('\013');
      case 'u' -> codePoint(4, SqlStates.INVALID_ESCAPE_SEQUENCE);
      case 'U' -> codePoint(8, SqlStates.INVALID_ESCAPE_SEQUENCE);
      default -> text.append(c);
    }
  }

  private boolean startsByte(int index) {
    char c = Lexer.charAt(sql, index);
    return Numbers.isDigit(c, 8) || (c == 'x' && Numbers.isDigit(Lexer.charAt(sql, index + 1), 16));
  }

  /** Octal and hexadecimal escapes stand for bytes, and a row of them must be UTF-8. */
  private void bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    do {
      bytes.write((int) (accept('x') ? digits(2, 16) : digits(3, 8)));
    } while (startsByte(at + 1) && accept('\\'));
    try {
      text.append(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())));
    } catch (CharacterCodingException e) {
      throw new SqlException(
              SqlStates.CHARACTER_NOT_IN_REPERTOIRE, "the escaped bytes are not valid UTF-8", e)
          .atPosition(start);
    }
  }

  private void codePoint(int length, String stateIfShort) {
    int first = at;
    long value = digits(length, 16);
    if (at - first < length) {
      throw new SqlException(
              stateIfShort, "the Unicode escape needs " + length + " hexadecimal digits")
          .atPosition(first);
    }
    if (value > Character.MAX_CODE_POINT) {
      throw SyntaxErrors.malformed("the Unicode escape is out of range", first);
    }
    text.appendCodePoint((int) value);
  }

  private long digits(int most, int radix) {
    long value = 0;
    for (int i = 0; i < most && Numbers.isDigit(Lexer.charAt(sql, at), radix); i++) {
      value = value * radix + Character.digit(sql.charAt(at++), radix);
    }
    return value;
  }
}
