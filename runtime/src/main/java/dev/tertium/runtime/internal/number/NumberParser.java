package dev.tertium.runtime.internal.number;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** Reads numbers from text as PostgreSQL's input functions do. */
public final class NumberParser {
  private static final int LONG_DIGITS = 18;

  private NumberParser() {}

  /** Reads a whole number from {@code -max - 1} to {@code max}, for the named type. */
  public static long parseInteger(String source, long max, String type) {
    String text = CodePoints.trimSpace(source);
    int at = afterSign(text, 0);
    int radix = radix(text, at);
    at += radix == 10 ? 0 : 2;
    int end = afterDigits(text, at, radix);
    long least = text.startsWith("-") ? -max - 1 : -max;
    long negated = 0;
    for (int i = at; i < end; i++) {
      int digit = Character.digit(text.charAt(i), radix);
      if (digit >= 0) {
        if (negated < least / radix || negated * radix < least + digit) {
          throw outOfRange(type, source);
        }
        negated = negated * radix - digit;
      }
    }
    if (end == at || end < text.length()) {
      throw Failures.invalidText(type, source);
    }
    return text.startsWith("-") ? negated : -negated;
  }

  public static BigDecimal parseDecimal(Limits limits, String source) {
    String text = CodePoints.trimSpace(source);
    int start = afterSign(text, 0);
    int radix = radix(text, start);
    if (radix != 10) {
      if (afterDigits(text, start + 2, radix) < text.length() || text.length() == start + 2) {
        throw Failures.invalidText("decimal", source);
      }
      String digits = text.substring(start + 2).replace("_", "");
      limits.check(Limit.DECIMAL_DIGITS, (long) (digits.length() * Math.log10(radix)));
      return new BigDecimal(new BigInteger(text.substring(0, start) + digits, radix));
    }
    int end = afterMantissa(text, start);
    if (end < 0 || afterExponent(text, end) < text.length()) {
      throw special(text) == 0 ? Failures.invalidText("decimal", source) : Decimals.notFinite();
    }
    if (end > LONG_DIGITS) {
      int first = start;
      while (first < end && text.charAt(first) == '0') {
        first++;
      }
      // Before the digits are converted, which takes quadratic time.
      limits.check(
          Limit.DECIMAL_DIGITS,
          text.substring(first, end).chars().filter(Character::isDigit).count());
    }
    try {
      return Decimals.checked(limits, new BigDecimal(text.replace("_", "")));
    } catch (NumberFormatException hugeExponent) {
      throw outOfRange("decimal", source);
    }
  }

  public static double parseDouble(String source) {
    String text = CodePoints.trimSpace(source);
    int start = afterSign(text, 0);
    if (radix(text, start) == 16) {
      return parseHexadecimal(text, source);
    }
    int end = afterMantissa(text, start);
    if (end < 0 || afterExponent(text, end) < text.length() || text.indexOf('_') >= 0) {
      double special = special(text);
      if (special == 0) {
        throw Failures.invalidText("double", source);
      }
      return special;
    }
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value)
        || (value == 0 && text.substring(start, end).chars().anyMatch(c -> c > '0'))) {
      throw outOfRange("double", source);
    }
    return value;
  }

  private static double parseHexadecimal(String text, String source) {
    boolean scaled = text.indexOf('p') >= 0 || text.indexOf('P') >= 0;
    if (scaled && Character.isLetter(text.charAt(text.length() - 1))) {
      throw Failures.invalidText("double", source);
    }
    try {
      double value = Double.parseDouble(scaled ? text : text + "p0");
      if (Double.isInfinite(value)) {
        throw outOfRange("double", source);
      }
      return value;
    } catch (NumberFormatException e) {
      throw Failures.invalidText("double", source);
    }
  }

  /** NaN or an infinity if the text spells one, or else zero. */
  private static double special(String text) {
    return switch (text.substring(afterSign(text, 0)).toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "inf", "infinity" ->
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      default -> 0;
    };
  }

  private static SqlException outOfRange(String type, String text) {
    return Failures.ofText(
        SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "value out of range for type " + type, text);
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int radix(String text, int at) {
    if (at + 1 >= text.length() || text.charAt(at) != '0') {
      return 10;
    }
    return switch (text.charAt(at + 1)) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  /** Skips digits, and single underscores between them. */
  private static int afterDigits(String text, int from, int radix) {
    int at = from;
    while (isDigit(text, at, radix)
        || (at > from && text.startsWith("_", at) && isDigit(text, at + 1, radix))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(String text, int at, int radix) {
    return at < text.length()
        && text.charAt(at) < 0x80
        && Character.digit(text.charAt(at), radix) >= 0;
  }

  /** Skips digits with an optional point, or returns -1 if there is no digit. */
  private static int afterMantissa(String text, int from) {
    int point = afterDigits(text, from, 10);
    int end = text.startsWith(".", point) ? afterDigits(text, point + 1, 10) : point;
    return point > from || end > point + 1 ? end : -1;
  }

  private static int afterExponent(String text, int from) {
    if (!text.regionMatches(true, from, "e", 0, 1)) {
      return from;
    }
    int start = afterSign(text, from + 1);
    int end = afterDigits(text, start, 10);
    return end > start ? end : from;
  }
}
