package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.time.Month;
import java.util.Locale;

/** A place in the text of a date, time or interval. Letters match in either case. */
final class TextCursor {
  /** Stands for any number that is too large for every field. */
  private static final long SATURATED = Long.MAX_VALUE / 10 - 1;

  private final String text;
  private int at;

  TextCursor(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return at >= text.length();
  }

  /** The lower-case character {@code ahead} of here, or 0 past the end. */
  char peek(int ahead) {
    char c = at + ahead < text.length() ? text.charAt(at + ahead) : 0;
    return c >= 'A' && c <= 'Z' ? (char) (c + ('a' - 'A')) : c;
  }

  void skip(int count) {
    at += count;
  }

  boolean take(char c) {
    boolean found = peek(0) == c;
    at += found ? 1 : 0;
    return found;
  }

  boolean take(String word) {
    boolean found = text.regionMatches(true, at, word, 0, word.length());
    at += found ? word.length() : 0;
    return found;
  }

  void skipSpace() {
    while (CodePoints.isSpace(peek(0))) {
      at++;
    }
  }

  /** Takes a sign if there is one, and returns 1 or -1. */
  int sign() {
    return !take('+') && take('-') ? -1 : 1;
  }

  int digitsAhead() {
    int count = 0;
    while (peek(count) >= '0' && peek(count) <= '9') {
      count++;
    }
    return count;
  }

  /** Takes up to {@code most} digits and returns their value, or -1 if there is none. */
  long number(int most) {
    int count = Math.min(most, digitsAhead());
    long value = count == 0 ? -1 : 0;
    for (int i = 0; i < count; i++) {
      value = value > SATURATED ? Long.MAX_VALUE : value * 10 + (text.charAt(at + i) - '0');
    }
    at += count;
    return value;
  }

  long number() {
    return number(Integer.MAX_VALUE);
  }

  /** Takes a point and the digits after it if they are there, and returns their value. */
  double fraction() {
    int start = at;
    return take('.') && number() > 0 ? Double.parseDouble(text.substring(start, at)) : 0;
  }

  /** Takes the letters that stand here, and returns them in lower case. */
  String word() {
    int start = at;
    while (peek(0) >= 'a' && peek(0) <= 'z') {
      at++;
    }
    return text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  /** Takes the English name of a month or its first three letters, and returns 1 to 12, or -1. */
  int month() {
    for (Month month : Month.values()) {
      if (take(month.name()) || take(month.name().substring(0, 3))) {
        return month.getValue();
      }
    }
    return -1;
  }

  SqlException invalid(String type) {
    return Failures.ofText(
        SqlStates.INVALID_DATETIME_FORMAT, "invalid input syntax for type " + type, text);
  }

  SqlException overflow(String state) {
    return Failures.ofText(state, "date/time field value out of range", text);
  }
}
