package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.NumberPicture;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.runtime.internal.time.PictureParser;
import dev.tertium.runtime.internal.time.TimePicture;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions that write or read text by a template. */
public final class FormatFunctions {
  private FormatFunctions() {}

  @SqlFunction(value = "to_char(TIMESTAMP, VARCHAR): VARCHAR", returnsNull = true, canFail = true)
  public static @Nullable String toChar(long timestamp, TimePicture picture) {
    return picture.format(timestamp);
  }

  @SqlFunction(value = "to_char(INTERVAL, VARCHAR): VARCHAR", returnsNull = true, canFail = true)
  public static @Nullable String toChar(Interval span, TimePicture picture) {
    return picture.format(span);
  }

  @SqlFunction(value = "to_char(DECIMAL, VARCHAR): VARCHAR", canFail = true)
  public static String toChar(BigDecimal number, NumberPicture picture) {
    return picture.format(number);
  }

  @SqlFunction(
      value = {"to_char(INTEGER, VARCHAR): VARCHAR", "to_char(BIGINT, VARCHAR): VARCHAR"},
      canFail = true)
  public static String toChar(long number, NumberPicture picture) {
    return picture.format(BigDecimal.valueOf(number));
  }

  @SqlFunction(value = "to_char(DOUBLE, VARCHAR): VARCHAR", canFail = true)
  public static String toChar(double number, NumberPicture picture) {
    return picture.format(number);
  }

  @SqlFunction(value = "to_date(VARCHAR, VARCHAR): DATE", canFail = true)
  public static long toDate(String text, TimePicture picture) {
    return new PictureParser(text, picture).date();
  }

  @SqlFunction(value = "to_timestamp(VARCHAR, VARCHAR): TIMESTAMP", canFail = true)
  public static long toTimestamp(String text, TimePicture picture) {
    return new PictureParser(text, picture).timestamp();
  }

  @SqlFunction(value = "format(VARCHAR): VARCHAR", canFail = true)
  public static String format(Limits limits, String template) {
    return Objects.requireNonNull(format(limits, template, new String[0]));
  }

  /** Fills each {@code %[position$][-][width]s}, or {@code L} for a quoted literal. */
  @SqlFunction(
      value = "format(VARCHAR, VARCHAR...): VARCHAR",
      calledOnNull = true,
      returnsNull = true,
      canFail = true)
  public static @Nullable String format(
      Limits limits, @Nullable String template, @Nullable String[] values) {
    if (template == null) {
      return null;
    }
    StringBuilder result = new StringBuilder();
    int position = 0;
    int at = 0;
    for (int mark = template.indexOf('%'); mark >= 0; mark = template.indexOf('%', at)) {
      result.append(template, at, mark);
      at = mark + 1;
      if (template.startsWith("%", at)) {
        result.append(template.charAt(at++));
        continue;
      }
      int end = afterDigits(template, at);
      boolean numbered = end > at && template.startsWith("$", end);
      position = numbered ? number(template, at, end) : position + 1;
      at = numbered ? end + 1 : at;
      boolean left = template.startsWith("-", at);
      at += left ? 1 : 0;
      end = afterDigits(template, at);
      if (end == template.length() || position < 1 || position > values.length) {
        throw Failures.invalidParameter("format() has a specifier with no type or no argument");
      }
      String value = specified(limits, template.charAt(end), values[position - 1]);
      int width = Math.max(number(template, at, end), CodePoints.count(value));
      result.append(
          left
              ? StringFunctions.padEnd(limits, value, width)
              : StringFunctions.padStart(limits, value, width));
      limits.check(Limit.STRING_SIZE, result.length());
      at = end + 1;
    }
    return StringFunctions.append(limits, result.toString(), template.substring(at));
  }

  private static String specified(Limits limits, char type, @Nullable String value) {
    return switch (type) {
      case 's' -> value == null ? "" : value;
      case 'L' -> value == null ? "NULL" : StringFunctions.quoteLiteral(limits, value);
      case 'I', '*' ->
          throw Failures.unsupported("format() does not support " + type + " in a specifier");
      default -> throw Failures.invalidParameter("unrecognized format() type specifier " + type);
    };
  }

  private static int afterDigits(String template, int from) {
    int at = from;
    while (at < template.length() && template.charAt(at) >= '0' && template.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static int number(String template, int from, int to) {
    return from == to ? 0 : (int) TextCasts.toInteger(template.substring(from, to));
  }
}
