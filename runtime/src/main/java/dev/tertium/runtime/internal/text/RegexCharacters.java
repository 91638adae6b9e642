package dev.tertium.runtime.internal.text;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a regular expression that match one character, and writes them for RE2. */
final class RegexCharacters {

  /** No code point past this one has another case. */
  private static final int LAST_CASED = 0x1E943;

  private final String source;
  private final boolean ignoresCase;
  private int at;

  RegexCharacters(String source, int from, boolean ignoresCase) {
    this.source = source;
    this.at = from;
    this.ignoresCase = ignoresCase;
  }

  /** The code point {@code ahead} UTF-16 units from here, or -1 past the end. */
  int peek(int ahead) {
    return at + ahead < source.length() ? source.codePointAt(at + ahead) : -1;
  }

  int next() {
    int c = peek(0);
    if (c < 0) {
      throw invalid("it ends too soon");
    }
    at += Character.charCount(c);
    return c;
  }

  boolean take(String text) {
    boolean found = source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  /** Takes from {@code least} to {@code most} digits. */
  int number(int radix, int least, int most) {
    long value = 0;
    int count = 0;
    for (; count < most && peek(0) < 0x80 && Character.digit(peek(0), radix) >= 0; count++) {
      value = Math.min(Integer.MAX_VALUE, value * radix + Character.digit(next(), radix));
    }
    if (count < least) {
      throw invalid("a digit is missing");
    }
    return (int) value;
  }

  String literal(int c) {
    return "[" + range(c, c) + "]";
  }

  /** Reads what follows a backslash. */
  String escape() {
    String members = classEscape();
    return members == null ? literal(characterEscape()) : "[" + members + "]";
  }

  /** Reads what follows an opening bracket. */
  String bracket(boolean stopsAtNewline) {
    StringBuilder set = new StringBuilder(!take("^") ? "[" : stopsAtNewline ? "[^\\n" : "[^");
    do {
      String members = classInBracket();
      int low = members == null ? characterInBracket() : -1;
      int high = low;
      if (peek(0) == '-' && peek(1) != ']') {
        next();
        high = classInBracket() == null ? characterInBracket() : -1;
        if (low < 0 || high < low || (peek(0) == '-' && peek(1) != ']')) {
          throw invalid("invalid character range");
        }
      }
      set.append(members == null ? range(low, high) : members);
    } while (!take("]"));
    return set.append(']').toString();
  }

  private @Nullable String classInBracket() {
    if (take("[.") || take("[=")) {
      throw unsupported("collating elements");
    }
    if (peek(0) == '\\' && "dDsSwW".indexOf(peek(1)) >= 0) {
      next();
      return classEscape();
    }
    if (!take("[:")) {
      return null;
    }
    StringBuilder name = new StringBuilder();
    while (!take(":]")) {
      name.appendCodePoint(next());
    }
    return switch (name.toString()) {
      case "upper", "lower" -> CharacterClasses.members(ignoresCase ? "alpha" : name.toString());
      case "alpha", "alnum", "word", "space", "punct", "graph", "print" ->
          CharacterClasses.members(name.toString());
      case "blank" -> "\\t ";
      case "cntrl" -> "\\p{Cc}";
      case "digit", "xdigit", "ascii" -> "[:" + name + ":]";
      default -> throw invalid("invalid character class");
    };
  }

  private int characterInBracket() {
    return take("\\") ? characterEscape() : next();
  }

  private @Nullable String classEscape() {
    String members =
        switch (peek(0)) {
          case 'd' -> "\\d";
          case 'D' -> "\\D";
          case 's' -> CharacterClasses.members("space");
          case 'S' -> CharacterClasses.members("^space");
          case 'w' -> CharacterClasses.members("word");
          case 'W' -> CharacterClasses.members("^word");
          default -> null;
        };
    at += members == null ? 0 : 1;
    return members;
  }

  private int characterEscape() {
    int c = next();
    int simple = "abBefnrtv".indexOf(c);
    if (simple >= 0) {
      return "\7\b\\\33\f\n\r\t\13".charAt(simple);
    }
    if (c >= '1' && c <= '9') {
      throw unsupported("back references");
    }
    int value =
        switch (c) {
          case '0' -> number(8, 0, 2);
          case 'c' -> next() & 31;
          case 'u' -> number(16, 4, 4);
          case 'U' -> number(16, 8, 8);
          case 'x' -> number(16, 1, 255);
          default -> c < 0x80 && Character.isLetter(c) ? -1 : c;
        };
    if (value < 0 || value > Character.MAX_CODE_POINT) {
      throw invalid("invalid escape sequence");
    }
    return value;
  }

  /** Cases are added here, since RE2/J's own folding loops for ever on some newer letters. */
  private String range(int low, int high) {
    StringBuilder members = new StringBuilder(hex(low)).append('-').append(hex(high));
    for (int c = low; ignoresCase && c <= Math.min(high, LAST_CASED); c++) {
      int lower = Character.toLowerCase(c);
      int upper = Character.toUpperCase(c);
      members.append(lower < low || lower > high ? hex(lower) : "");
      members.append(upper < low || upper > high ? hex(upper) : "");
    }
    return members.toString();
  }

  static String hex(int c) {
    return "\\x{" + Integer.toHexString(c) + "}";
  }

  SqlException invalid(String reason) {
    return Failures.ofText(
        SqlStates.INVALID_REGULAR_EXPRESSION, "invalid regular expression, " + reason, source);
  }

  static SqlException unsupported(String feature) {
    return Failures.unsupported(
        feature + " are not supported in regular expressions, which run in linear time");
  }
}
