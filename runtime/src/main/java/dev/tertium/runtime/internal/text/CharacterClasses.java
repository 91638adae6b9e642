package dev.tertium.runtime.internal.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;

/**
 * The named classes of regular expressions, as ranges for RE2. They come from the JDK's Unicode
 * tables, since RE2/J's are too old to hold most emoji.
 */
final class CharacterClasses {
  private static final int SYMBOLS =
      1 << Character.CONNECTOR_PUNCTUATION
          | 1 << Character.DASH_PUNCTUATION
          | 1 << Character.START_PUNCTUATION
          | 1 << Character.END_PUNCTUATION
          | 1 << Character.INITIAL_QUOTE_PUNCTUATION
          | 1 << Character.FINAL_QUOTE_PUNCTUATION
          | 1 << Character.OTHER_PUNCTUATION
          | 1 << Character.MATH_SYMBOL
          | 1 << Character.CURRENCY_SYMBOL
          | 1 << Character.MODIFIER_SYMBOL
          | 1 << Character.OTHER_SYMBOL;
  private static final int INVISIBLE =
      1 << Character.CONTROL | 1 << Character.SURROGATE | 1 << Character.UNASSIGNED;

  /** Unicode assigns nothing in the planes between these, so they are passed over. */
  private static final int EMPTY_FROM = 0x40000;

  private static final int EMPTY_TO = 0xDFFFF;

  private static final Map<String, String> MEMBERS = new ConcurrentHashMap<>();

  private CharacterClasses() {}

  /** What stands between brackets for a class, or for its complement if the name starts with ^. */
  static String members(String name) {
    return MEMBERS.computeIfAbsent(
        name, key -> ranges(key.startsWith("^") ? test(key.substring(1)).negate() : test(key)));
  }

  private static IntPredicate test(String name) {
    return switch (name) {
      case "alpha" -> Character::isAlphabetic;
      case "alnum" -> c -> Character.isAlphabetic(c) || (c >= '0' && c <= '9');
      case "word" -> test("alnum").or(c -> c == '_');
      case "upper" -> Character::isUpperCase;
      case "lower" -> Character::isLowerCase;
      case "space" -> c -> Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || c == 0x85;
      case "punct" -> c -> isOf(SYMBOLS, c) && !Character.isAlphabetic(c);
      case "graph" -> c -> !isOf(INVISIBLE, c) && !Character.isSpaceChar(c);
      case "print" -> test("graph").or(c -> Character.getType(c) == Character.SPACE_SEPARATOR);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static boolean isOf(int categories, int c) {
    return (categories & (1 << Character.getType(c))) != 0;
  }

  private static String ranges(IntPredicate test) {
    StringBuilder ranges = new StringBuilder();
    boolean inside = false;
    for (int c = 0; c <= Character.MAX_CODE_POINT + 1; c = c == EMPTY_FROM ? EMPTY_TO : c + 1) {
      if (inside != (c <= Character.MAX_CODE_POINT && test.test(c))) {
        ranges.append(inside ? "-" + spelling(c - 1) : spelling(c));
        inside = !inside;
      }
    }
    return ranges.toString();
  }

  private static String spelling(int c) {
    return c < 0x80 || Character.getType(c) == Character.SURROGATE
        ? RegexCharacters.hex(c)
        : Character.toString(c);
  }
}
