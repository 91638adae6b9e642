package dev.tertium.runtime.internal.text;

import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** Counts and maps strings by code point, the same in every locale. */
public final class CodePoints {
  private CodePoints() {}

  public static int count(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The index that lies {@code count} code points after {@code from}, or the end of the text. */
  public static int advance(String text, int from, long count) {
    if (count >= text.length() - from) {
      return text.length();
    }
    int at = from;
    for (long i = 0; i < count && at < text.length(); i++) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  /** Maps each code point alone, so the length in code points stays. */
  public static String lower(String text) {
    return isAscii(text) ? text.toLowerCase(Locale.ROOT) : map(text, Character::toLowerCase);
  }

  /** Maps each code point alone, so the length in code points stays. */
  public static String upper(String text) {
    return isAscii(text) ? text.toUpperCase(Locale.ROOT) : map(text, Character::toUpperCase);
  }

  /** Whether this is ASCII white space, which may surround a value's text. */
  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static String trimSpace(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isAscii(String text) {
    int all = 0;
    for (int i = 0; i < text.length(); i++) {
      all |= text.charAt(i);
    }
    return all < 0x80;
  }

  private static String map(String text, IntUnaryOperator mapping) {
    StringBuilder mapped = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      mapped.appendCodePoint(mapping.applyAsInt(c));
      at += Character.charCount(c);
    }
    return mapped.toString();
  }
}
