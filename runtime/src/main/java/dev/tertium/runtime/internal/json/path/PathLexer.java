package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;

/** Reads the tokens of a SQL/JSON path, one at a time. */
final class PathLexer {
  enum Kind {
    WORD,
    STRING,
    NUMBER,
    VARIABLE,
    SYMBOL,
    END
  }

  private static final List<String> PAIRS = List.of("==", "!=", "<>", "<=", ">=", "&&", "||", "**");
  private static final String SPECIAL = "?%$.[]{}()|&!=<>@#,*:-+/\"";
  private static final String BLANK = " \t\n\r\f";
  private static final int EXCERPT = 60;

  private final String source;
  private final Limits limits;
  private int at;
  private int start;
  private int previousEnd;
  private Kind kind = Kind.END;
  private String text = "";

  PathLexer(String source, Limits limits) {
    this.source = source;
    this.limits = limits;
  }

  Kind kind() {
    return kind;
  }

  /** The current token, with quotes and escapes resolved, and a number in decimal. */
  String text() {
    return text;
  }

  int start() {
    return start;
  }

  /** The source from {@code from} up to the end of the token before the current one. */
  String since(int from) {
    return source.substring(from, previousEnd);
  }

  /** Moves to the next token, and returns the text of the one that was current. */
  String advance() {
    String passed = text;
    previousEnd = at;
    skipBlanks();
    start = at;
    char c = peek(0);
    if (at == source.length()) {
      set(Kind.END, "");
    } else if (c == '"') {
      set(Kind.STRING, string());
    } else if (isDigit(c, 10) || (c == '.' && isDigit(peek(1), 10))) {
      set(Kind.NUMBER, number().toString());
    } else if (c == '$' && (peek(1) == '"' || isWordPart(at + 1))) {
      at++;
      set(Kind.VARIABLE, peek(0) == '"' ? string() : word());
    } else if (isWordPart(at)) {
      set(Kind.WORD, word());
    } else {
      at += PAIRS.contains("" + c + peek(1)) ? 2 : 1;
      set(Kind.SYMBOL, source.substring(start, at));
    }
    return passed;
  }

  SqlException error(String problem) {
    int from = Math.max(0, start - EXCERPT);
    int to = Math.min(source.length(), start + EXCERPT);
    return SqlException.ofValue(
        SqlStates.SYNTAX_ERROR,
        problem
            + " at character "
            + (start + 1)
            + " of the JSON path '"
            + (from > 0 ? "..." : "")
            + source.substring(from, to)
            + (to < source.length() ? "...'" : "'"));
  }

  private void set(Kind kind, String text) {
    this.kind = kind;
    this.text = text;
  }

  private void skipBlanks() {
    while (true) {
      if (BLANK.indexOf(peek(0)) >= 0) {
        at++;
      } else if (source.startsWith("/*", at)) {
        start = at;
        at = source.indexOf("*/", at + 2) + 2;
        if (at < 2) {
          throw error("a comment is not closed");
        }
      } else {
        return;
      }
    }
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    while (isWordPart(at)) {
      character(word);
    }
    return word.toString();
  }

  private String string() {
    StringBuilder string = new StringBuilder();
    at++;
    while (peek(0) != '"') {
      character(string);
    }
    at++;
    return string.toString();
  }

  private void character(StringBuilder out) {
    char c = take();
    if (c != '\\') {
      out.append(c);
      return;
    }
    char escape = take();
    int simple = "bfnrtv".indexOf(escape);
    if (simple >= 0) {
      out.append("\b\f\n\r\t\013".charAt(simple));
    } else if (escape == 'u' && peek(0) == '{') {
      at++;
      out.appendCodePoint(codePoint(source.indexOf('}', at) - at));
      at++;
    } else if (escape == 'u' || escape == 'x') {
      out.appendCodePoint(codePoint(escape == 'u' ? 4 : 2));
    } else {
      out.append(escape);
    }
  }

  private int codePoint(int digits) {
    boolean valid = digits >= 1 && digits <= 6;
    for (int i = 0; valid && i < digits; i++) {
      valid = isDigit(peek(i), 16);
    }
    int value = valid ? HexFormat.fromHexDigits(source, at, at + digits) : -1;
    if (!Character.isValidCodePoint(value)) {
      throw error("an escape is not valid");
    }
    at += digits;
    return value;
  }

  private BigDecimal number() {
    int prefix = peek(0) == '0' ? "bBoOxX".indexOf(peek(1)) : -1;
    BigDecimal value;
    if (prefix >= 0) {
      int radix = prefix < 2 ? 2 : prefix < 4 ? 8 : 16;
      at += 2;
      value = new BigDecimal(new BigInteger(requiredDigits(radix), radix));
    } else {
      value = decimal();
    }
    if (isWordPart(at)) {
      throw error("a number runs into other characters");
    }
    return Decimals.checked(limits, value);
  }

  private BigDecimal decimal() {
    String whole = digits(10);
    if (whole.length() > 1 && whole.charAt(0) == '0') {
      throw error("a number starts with a zero");
    }
    StringBuilder number = new StringBuilder(whole);
    if (peek(0) == '.') {
      number.append(take()).append(digits(10));
    }
    if (peek(0) == 'e' || peek(0) == 'E') {
      number.append(take());
      if (peek(0) == '+' || peek(0) == '-') {
        number.append(take());
      }
      String exponent = requiredDigits(10);
      limits.check(Limit.DECIMAL_DIGITS, exponent.length() > 8 ? Long.MAX_VALUE : 0);
      number.append(exponent);
    }
    return new BigDecimal(number.toString());
  }

  private String requiredDigits(int radix) {
    String digits = digits(radix);
    if (digits.isEmpty()) {
      throw error("a number lacks digits");
    }
    return digits;
  }

  /** Reads digits, and the underscores that stand between two of them. */
  private String digits(int radix) {
    StringBuilder digits = new StringBuilder();
    while (isDigit(peek(0), radix)) {
      digits.append(take());
      if (peek(0) == '_' && isDigit(peek(1), radix)) {
        at++;
      }
    }
    limits.check(Limit.JSON_NUMBER_SIZE, digits.length());
    return digits.toString();
  }

  private char take() {
    if (at == source.length()) {
      throw error("a string is not closed");
    }
    return source.charAt(at++);
  }

  private char peek(int ahead) {
    return at + ahead < source.length() ? source.charAt(at + ahead) : '\0';
  }

  private boolean isWordPart(int index) {
    return index < source.length()
        && SPECIAL.indexOf(source.charAt(index)) < 0
        && BLANK.indexOf(source.charAt(index)) < 0;
  }

  private static boolean isDigit(char c, int radix) {
    return c < 0x80 && Character.digit(c, radix) >= 0;
  }
}
