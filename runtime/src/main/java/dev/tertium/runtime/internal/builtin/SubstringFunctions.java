package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.runtime.internal.text.TextSearch;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.function.IntUnaryOperator;

/** Functions that measure, search or cut a string. Positions count code points, from 1. */
public final class SubstringFunctions {
  private SubstringFunctions() {}

  @SqlFunction({
    "length(VARCHAR): INTEGER",
    "char_length(VARCHAR): INTEGER",
    "character_length(VARCHAR): INTEGER"
  })
  public static long length(String text) {
    return CodePoints.count(text);
  }

  @SqlFunction("octet_length(VARCHAR): INTEGER")
  public static long octetLength(String text) {
    long bytes = 0;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      bytes += c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
      at += Character.charCount(c);
    }
    return bytes;
  }

  @SqlFunction(value = "bit_length(VARCHAR): INTEGER", canFail = true)
  public static long bitLength(String text) {
    return IntegerOperators.toInteger(octetLength(text) * Byte.SIZE);
  }

  @SqlFunction("strpos(VARCHAR, VARCHAR): INTEGER")
  public static long position(String text, String part) {
    int at = TextSearch.indexOf(text, part, 0);
    return at < 0 ? 0 : text.codePointCount(0, at) + 1L;
  }

  @SqlFunction("starts_with(VARCHAR, VARCHAR): BOOLEAN")
  public static boolean startsWith(String text, String prefix) {
    return text.startsWith(prefix);
  }

  @SqlFunction({"substring(VARCHAR, INTEGER): VARCHAR", "substr(VARCHAR, INTEGER): VARCHAR"})
  public static String substring(String text, long from) {
    return text.substring(CodePoints.advance(text, 0, from - 1));
  }

  @SqlFunction(
      value = {
        "substring(VARCHAR, INTEGER, INTEGER): VARCHAR",
        "substr(VARCHAR, INTEGER, INTEGER): VARCHAR"
      },
      canFail = true)
  public static String substring(String text, long from, long count) {
    if (count < 0) {
      throw SqlException.ofValue(
          SqlStates.SUBSTRING_ERROR, "negative substring length not allowed");
    }
    int start = CodePoints.advance(text, 0, from - 1);
    return text.substring(start, CodePoints.advance(text, start, from + count - Math.max(from, 1)));
  }

  @SqlFunction("left(VARCHAR, INTEGER): VARCHAR")
  public static String left(String text, long count) {
    return text.substring(0, CodePoints.advance(text, 0, count < 0 ? length(text) + count : count));
  }

  @SqlFunction("right(VARCHAR, INTEGER): VARCHAR")
  public static String right(String text, long count) {
    return text.substring(CodePoints.advance(text, 0, count < 0 ? -count : length(text) - count));
  }

  @SqlFunction(value = "split_part(VARCHAR, VARCHAR, INTEGER): VARCHAR", canFail = true)
  public static String splitPart(String text, String delimiter, long field) {
    if (field == 0) {
      throw Failures.invalidParameter("field position must not be zero");
    }
    if (delimiter.isEmpty()) {
      return Math.abs(field) == 1 ? text : "";
    }
    long before = field > 0 ? field - 1 : occurrences(text, delimiter) + 1 + field;
    int start = 0;
    for (; before > 0; before--) {
      int found = TextSearch.indexOf(text, delimiter, start);
      if (found < 0) {
        return "";
      }
      start = found + delimiter.length();
    }
    int end = TextSearch.indexOf(text, delimiter, start);
    return before < 0 ? "" : text.substring(start, end < 0 ? text.length() : end);
  }

  /** How often a part that is not empty occurs, without overlap. */
  static long occurrences(String text, String part) {
    long count = 0;
    for (int at = TextSearch.indexOf(text, part, 0);
        at >= 0;
        at = TextSearch.indexOf(text, part, at + part.length())) {
      count++;
    }
    return count;
  }

  @SqlFunction("btrim(VARCHAR): VARCHAR")
  public static String trim(String text) {
    return trim(text, " ");
  }

  @SqlFunction("btrim(VARCHAR, VARCHAR): VARCHAR")
  public static String trim(String text, String characters) {
    return trimEnd(trimStart(text, characters), characters);
  }

  @SqlFunction("ltrim(VARCHAR): VARCHAR")
  public static String trimStart(String text) {
    return trimStart(text, " ");
  }

  @SqlFunction("ltrim(VARCHAR, VARCHAR): VARCHAR")
  public static String trimStart(String text, String characters) {
    int start = 0;
    IntUnaryOperator places = TextSearch.placesIn(characters);
    while (start < text.length() && places.applyAsInt(text.codePointAt(start)) >= 0) {
      start += Character.charCount(text.codePointAt(start));
    }
    return text.substring(start);
  }

  @SqlFunction("rtrim(VARCHAR): VARCHAR")
  public static String trimEnd(String text) {
    return trimEnd(text, " ");
  }

  @SqlFunction("rtrim(VARCHAR, VARCHAR): VARCHAR")
  public static String trimEnd(String text, String characters) {
    int end = text.length();
    IntUnaryOperator places = TextSearch.placesIn(characters);
    while (end > 0 && places.applyAsInt(text.codePointBefore(end)) >= 0) {
      end -= Character.charCount(text.codePointBefore(end));
    }
    return text.substring(0, end);
  }

  @SqlFunction("ascii(VARCHAR): INTEGER")
  public static long ascii(String text) {
    return text.isEmpty() ? 0 : text.codePointAt(0);
  }
}
