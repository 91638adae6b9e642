package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.runtime.internal.text.TextSearch;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Utf8;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Functions that build a string. Each checks the size of its result before it makes it. */
public final class StringFunctions {
  private StringFunctions() {}

  @SqlFunction(value = "||(VARCHAR, VARCHAR): VARCHAR", canFail = true)
  public static String append(Limits limits, String left, String right) {
    limits.check(Limit.STRING_SIZE, (long) left.length() + right.length());
    return left.concat(right);
  }

  @SqlFunction(value = "concat(VARCHAR...): VARCHAR", calledOnNull = true, canFail = true)
  public static String concat(Limits limits, @Nullable String[] parts) {
    return join(limits, "", parts);
  }

  @SqlFunction(
      value = "concat_ws(VARCHAR, VARCHAR...): VARCHAR",
      calledOnNull = true,
      returnsNull = true,
      canFail = true)
  public static @Nullable String concatWithSeparator(
      Limits limits, @Nullable String separator, @Nullable String[] parts) {
    return separator == null ? null : join(limits, separator, parts);
  }

  private static String join(Limits limits, String separator, @Nullable String[] parts) {
    StringJoiner joined = new StringJoiner(separator);
    long size = -separator.length();
    for (String part : parts) {
      if (part != null) {
        size += (long) separator.length() + part.length();
        limits.check(Limit.STRING_SIZE, size);
        joined.add(part);
      }
    }
    return joined.toString();
  }

  @SqlFunction("lower(VARCHAR): VARCHAR")
  public static String lower(String text) {
    return CodePoints.lower(text);
  }

  @SqlFunction("upper(VARCHAR): VARCHAR")
  public static String upper(String text) {
    return CodePoints.upper(text);
  }

  @SqlFunction("initcap(VARCHAR): VARCHAR")
  public static String initcap(String text) {
    StringBuilder result = new StringBuilder(text.length());
    boolean inWord = false;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      result.appendCodePoint(inWord ? Character.toLowerCase(c) : Character.toUpperCase(c));
      inWord = Character.isAlphabetic(c) || (c >= '0' && c <= '9');
    }
    return result.toString();
  }

  @SqlFunction("reverse(VARCHAR): VARCHAR")
  public static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  @SqlFunction(value = "repeat(VARCHAR, INTEGER): VARCHAR", canFail = true)
  public static String repeat(Limits limits, String text, int times) {
    limits.check(Limit.STRING_SIZE, (long) text.length() * times);
    return text.repeat(Math.max(times, 0));
  }

  @SqlFunction(value = "replace(VARCHAR, VARCHAR, VARCHAR): VARCHAR", canFail = true)
  public static String replace(Limits limits, String text, String from, String to) {
    if (from.isEmpty()) {
      return text;
    }
    long growth = (long) to.length() - from.length();
    if (growth > 0) {
      limits.check(
          Limit.STRING_SIZE, text.length() + growth * SubstringFunctions.occurrences(text, from));
    }
    if (!TextSearch.isLong(from)) {
      return text.replace(from, to);
    }
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (int at; (at = TextSearch.indexOf(text, from, done)) >= 0; done = at + from.length()) {
      result.append(text, done, at).append(to);
    }
    return result.append(text, done, text.length()).toString();
  }

  @SqlFunction("translate(VARCHAR, VARCHAR, VARCHAR): VARCHAR")
  public static String translate(String text, String from, String to) {
    IntUnaryOperator places = TextSearch.placesIn(from);
    int[] replacements = new int[CodePoints.count(to)];
    for (int i = 0, at = 0; i < replacements.length; at += Character.charCount(replacements[i++])) {
      replacements[i] = to.codePointAt(at);
    }
    StringBuilder result = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      int place = places.applyAsInt(c);
      if (place < replacements.length) {
        result.appendCodePoint(place < 0 ? c : replacements[place]);
      }
    }
    return result.toString();
  }

  @SqlFunction(value = "overlay(VARCHAR, VARCHAR, INTEGER): VARCHAR", canFail = true)
  public static String overlay(Limits limits, String text, String part, long from) {
    return overlay(limits, text, part, from, CodePoints.count(part));
  }

  @SqlFunction(value = "overlay(VARCHAR, VARCHAR, INTEGER, INTEGER): VARCHAR", canFail = true)
  public static String overlay(Limits limits, String text, String part, long from, long count) {
    String head = SubstringFunctions.substring(text, 1, from - 1);
    String tail = SubstringFunctions.substring(text, IntegerOperators.addInteger(from, count));
    return append(limits, append(limits, head, part), tail);
  }

  @SqlFunction(value = "lpad(VARCHAR, INTEGER): VARCHAR", canFail = true)
  public static String padStart(Limits limits, String text, long length) {
    return padStart(limits, text, length, " ");
  }

  @SqlFunction(value = "lpad(VARCHAR, INTEGER, VARCHAR): VARCHAR", canFail = true)
  public static String padStart(Limits limits, String text, long length, String fill) {
    return append(limits, padding(limits, text, length, fill), TextCasts.cut(text, length));
  }

  @SqlFunction(value = "rpad(VARCHAR, INTEGER): VARCHAR", canFail = true)
  public static String padEnd(Limits limits, String text, long length) {
    return padEnd(limits, text, length, " ");
  }

  @SqlFunction(value = "rpad(VARCHAR, INTEGER, VARCHAR): VARCHAR", canFail = true)
  public static String padEnd(Limits limits, String text, long length, String fill) {
    return append(limits, TextCasts.cut(text, length), padding(limits, text, length, fill));
  }

  private static String padding(Limits limits, String text, long length, String fill) {
    long missing = length - CodePoints.count(text);
    int each = CodePoints.count(fill);
    return missing <= 0 || each == 0
        ? ""
        : repeat(limits, fill, (int) (missing / each)).concat(TextCasts.cut(fill, missing % each));
  }

  @SqlFunction(value = "chr(INTEGER): VARCHAR", canFail = true)
  public static String character(int code) {
    if (code < 0) {
      throw Failures.invalidParameter("character number must be positive");
    }
    if (code == 0
        || code > Character.MAX_CODE_POINT
        || Character.getType(code) == Character.SURROGATE) {
      throw SqlException.ofValue(
          SqlStates.PROGRAM_LIMIT_EXCEEDED, "requested character is not valid: " + code);
    }
    return Character.toString(code);
  }

  @SqlFunction(value = "quote_literal(VARCHAR): VARCHAR", canFail = true)
  public static String quoteLiteral(Limits limits, String text) {
    String doubled = replace(limits, replace(limits, text, "\\", "\\\\"), "'", "''");
    return (text.indexOf('\\') < 0 ? "'" : "E'") + doubled + "'";
  }

  @SqlFunction("md5(VARCHAR): VARCHAR")
  public static String md5(String text) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(Utf8.encode(text)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this JVM has no MD5", e);
    }
  }

  @SqlFunction("to_hex(INTEGER): VARCHAR")
  public static String toHex(int value) {
    return Integer.toHexString(value);
  }

  @SqlFunction("to_hex(BIGINT): VARCHAR")
  public static String toHex(long value) {
    return Long.toHexString(value);
  }

  @SqlFunction("to_oct(INTEGER): VARCHAR")
  public static String toOctal(int value) {
    return Integer.toOctalString(value);
  }

  @SqlFunction("to_oct(BIGINT): VARCHAR")
  public static String toOctal(long value) {
    return Long.toOctalString(value);
  }

  @SqlFunction("to_bin(INTEGER): VARCHAR")
  public static String toBinary(int value) {
    return Integer.toBinaryString(value);
  }

  @SqlFunction("to_bin(BIGINT): VARCHAR")
  public static String toBinary(long value) {
    return Long.toBinaryString(value);
  }
}
