package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.runtime.internal.number.DoubleDigits;
import dev.tertium.runtime.internal.number.NumberParser;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.Locale;

/** Casts between VARCHAR and the numbers and BOOLEAN, and to a declared length. */
public final class TextCasts {
  private TextCasts() {}

  @SqlFunction(value = "$cast(VARCHAR): INTEGER", canFail = true)
  public static long toInteger(String text) {
    return NumberParser.parseInteger(text, Integer.MAX_VALUE, "integer");
  }

  @SqlFunction(value = "$cast(VARCHAR): BIGINT", canFail = true)
  public static long toBigint(String text) {
    return NumberParser.parseInteger(text, Long.MAX_VALUE, "bigint");
  }

  @SqlFunction(value = "$cast(VARCHAR): DOUBLE", canFail = true)
  public static double toDouble(String text) {
    return NumberParser.parseDouble(text);
  }

  @SqlFunction(value = "$cast(VARCHAR): DECIMAL", canFail = true)
  public static BigDecimal toDecimal(Limits limits, String text) {
    return NumberParser.parseDecimal(limits, text);
  }

  @SqlFunction(value = "$cast(VARCHAR): BOOLEAN", canFail = true)
  public static boolean toBoolean(String text) {
    return switch (CodePoints.trimSpace(text).toLowerCase(Locale.ROOT)) {
      case "t", "tr", "tru", "true", "y", "ye", "yes", "on", "1" -> true;
      case "f", "fa", "fal", "fals", "false", "n", "no", "of", "off", "0" -> false;
      default -> throw Failures.invalidText("boolean", text);
    };
  }

  @SqlFunction({"$cast(INTEGER): VARCHAR", "$cast(BIGINT): VARCHAR"})
  public static String fromInteger(long value) {
    return Long.toString(value);
  }

  @SqlFunction("$cast(DOUBLE): VARCHAR")
  public static String fromDouble(double value) {
    return DoubleDigits.text(value);
  }

  @SqlFunction(value = "$cast(DECIMAL): VARCHAR", canFail = true)
  public static String fromDecimal(Limits limits, BigDecimal value) {
    return Decimals.checked(limits, value).toPlainString();
  }

  @SqlFunction("$cast(BOOLEAN): VARCHAR")
  public static String fromBoolean(boolean value) {
    return String.valueOf(value);
  }

  /** A BOOLEAN as CONCAT shows it. */
  @SqlFunction("$output(BOOLEAN): VARCHAR")
  public static String output(boolean value) {
    return value ? "t" : "f";
  }

  @SqlFunction("$varchar(VARCHAR, INTEGER): VARCHAR")
  public static String cut(String text, long length) {
    return text.substring(0, CodePoints.advance(text, 0, length));
  }

  /** As {@link #cut}, but only spaces may be lost. */
  @SqlFunction(value = "$varchar_assign(VARCHAR, INTEGER): VARCHAR", canFail = true)
  public static String assign(String text, long length) {
    String kept = cut(text, length);
    for (int i = kept.length(); i < text.length(); i++) {
      if (text.charAt(i) != ' ') {
        throw SqlException.ofValue(
            SqlStates.STRING_DATA_RIGHT_TRUNCATION,
            "value too long for type VARCHAR(" + length + ")");
      }
    }
    return kept;
  }
}
