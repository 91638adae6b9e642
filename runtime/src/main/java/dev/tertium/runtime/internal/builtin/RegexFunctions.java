package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.runtime.internal.text.RegexPattern;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Regular expression operators and functions, and SIMILAR TO. Positions count from 1. */
public final class RegexFunctions {
  private RegexFunctions() {}

  @SqlFunction(
      value = {"~(VARCHAR, VARCHAR): BOOLEAN", "regexp_like(VARCHAR, VARCHAR): BOOLEAN"},
      canFail = true)
  public static boolean matches(String text, RegexPattern pattern) {
    return matches(text, pattern, "");
  }

  @SqlFunction(value = "~*(VARCHAR, VARCHAR): BOOLEAN", canFail = true)
  public static boolean matchesIgnoringCase(String text, RegexPattern pattern) {
    return matches(text, pattern, "i");
  }

  @SqlFunction(value = "regexp_like(VARCHAR, VARCHAR, VARCHAR): BOOLEAN", canFail = true)
  public static boolean matches(String text, RegexPattern pattern, String flags) {
    return pattern.search(text, flags, 0).next();
  }

  /** The first group of the first match, or the whole match if there is no group. */
  @SqlFunction(value = "substring(VARCHAR, VARCHAR): VARCHAR", returnsNull = true, canFail = true)
  public static @Nullable String firstGroup(String text, RegexPattern pattern) {
    return substring(text, pattern, 1, 1, "", 1);
  }

  @SqlFunction(
      value = "regexp_substr(VARCHAR, VARCHAR): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String substring(String text, RegexPattern pattern) {
    return substring(text, pattern, 1, 1, "", 0);
  }

  @SqlFunction(
      value = "regexp_substr(VARCHAR, VARCHAR, INTEGER): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String substring(String text, RegexPattern pattern, long start) {
    return substring(text, pattern, start, 1, "", 0);
  }

  @SqlFunction(
      value = "regexp_substr(VARCHAR, VARCHAR, INTEGER, INTEGER): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String substring(
      String text, RegexPattern pattern, long start, long nth) {
    return substring(text, pattern, start, nth, "", 0);
  }

  @SqlFunction(
      value = "regexp_substr(VARCHAR, VARCHAR, INTEGER, INTEGER, VARCHAR): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String substring(
      String text, RegexPattern pattern, long start, long nth, String flags) {
    return substring(text, pattern, start, nth, flags, 0);
  }

  @SqlFunction(
      value = "regexp_substr(VARCHAR, VARCHAR, INTEGER, INTEGER, VARCHAR, INTEGER): VARCHAR",
      returnsNull = true,
      canFail = true)
  public static @Nullable String substring(
      String text, RegexPattern pattern, long start, long nth, String flags, long group) {
    atLeast(0, group, "subexpr");
    RegexPattern.Match match = pattern.find(text, flags, index(text, start), atLeast(1, nth, "n"));
    return match == null ? null : match.group(groupOrWhole(match, group));
  }

  @SqlFunction(value = "regexp_instr(VARCHAR, VARCHAR): INTEGER", canFail = true)
  public static long position(String text, RegexPattern pattern) {
    return position(text, pattern, 1, 1, 0, "", 0);
  }

  @SqlFunction(value = "regexp_instr(VARCHAR, VARCHAR, INTEGER): INTEGER", canFail = true)
  public static long position(String text, RegexPattern pattern, long start) {
    return position(text, pattern, start, 1, 0, "", 0);
  }

  @SqlFunction(value = "regexp_instr(VARCHAR, VARCHAR, INTEGER, INTEGER): INTEGER", canFail = true)
  public static long position(String text, RegexPattern pattern, long start, long nth) {
    return position(text, pattern, start, nth, 0, "", 0);
  }

  @SqlFunction(
      value = "regexp_instr(VARCHAR, VARCHAR, INTEGER, INTEGER, INTEGER): INTEGER",
      canFail = true)
  public static long position(String text, RegexPattern pattern, long start, long nth, long end) {
    return position(text, pattern, start, nth, end, "", 0);
  }

  @SqlFunction(
      value = "regexp_instr(VARCHAR, VARCHAR, INTEGER, INTEGER, INTEGER, VARCHAR): INTEGER",
      canFail = true)
  public static long position(
      String text, RegexPattern pattern, long start, long nth, long end, String flags) {
    return position(text, pattern, start, nth, end, flags, 0);
  }

  @SqlFunction(
      value =
          "regexp_instr(VARCHAR, VARCHAR, INTEGER, INTEGER, INTEGER, VARCHAR, INTEGER): INTEGER",
      canFail = true)
  public static long position(
      String text, RegexPattern pattern, long start, long nth, long end, String flags, long group) {
    if (end != 0 && end != 1) {
      throw Failures.invalidParameter("invalid value for parameter \"endoption\": " + end);
    }
    atLeast(0, group, "subexpr");
    RegexPattern.Match match = pattern.find(text, flags, index(text, start), atLeast(1, nth, "n"));
    int at = match == null ? -1 : match.bound(groupOrWhole(match, group), end == 1);
    return at < 0 ? 0 : text.codePointCount(0, at) + 1L;
  }

  @SqlFunction(value = "regexp_count(VARCHAR, VARCHAR): INTEGER", canFail = true)
  public static long count(String text, RegexPattern pattern) {
    return count(text, pattern, 1, "");
  }

  @SqlFunction(value = "regexp_count(VARCHAR, VARCHAR, INTEGER): INTEGER", canFail = true)
  public static long count(String text, RegexPattern pattern, long start) {
    return count(text, pattern, start, "");
  }

  @SqlFunction(value = "regexp_count(VARCHAR, VARCHAR, INTEGER, VARCHAR): INTEGER", canFail = true)
  public static long count(String text, RegexPattern pattern, long start, String flags) {
    long count = 0;
    for (RegexPattern.Match match = pattern.search(text, flags, index(text, start));
        match.next(); ) {
      count++;
    }
    return count;
  }

  @SqlFunction(value = "regexp_replace(VARCHAR, VARCHAR, VARCHAR): VARCHAR", canFail = true)
  public static String replace(Limits limits, String text, RegexPattern pattern, String template) {
    return replace(limits, text, pattern, template, 1, 1, "");
  }

  @SqlFunction(
      value = "regexp_replace(VARCHAR, VARCHAR, VARCHAR, VARCHAR): VARCHAR",
      canFail = true)
  public static String replace(
      Limits limits, String text, RegexPattern pattern, String template, String flags) {
    return replace(limits, text, pattern, template, 1, flags.contains("g") ? 0 : 1, flags);
  }

  @SqlFunction(
      value = "regexp_replace(VARCHAR, VARCHAR, VARCHAR, INTEGER): VARCHAR",
      canFail = true)
  public static String replace(
      Limits limits, String text, RegexPattern pattern, String template, long start) {
    return replace(limits, text, pattern, template, start, 1, "");
  }

  @SqlFunction(
      value = "regexp_replace(VARCHAR, VARCHAR, VARCHAR, INTEGER, INTEGER): VARCHAR",
      canFail = true)
  public static String replace(
      Limits limits, String text, RegexPattern pattern, String template, long start, long nth) {
    return replace(limits, text, pattern, template, start, nth, "");
  }

  /** Replaces the nth match, or all of them where {@code nth} is 0. */
  @SqlFunction(
      value = "regexp_replace(VARCHAR, VARCHAR, VARCHAR, INTEGER, INTEGER, VARCHAR): VARCHAR",
      canFail = true)
  public static String replace(
      Limits limits,
      String text,
      RegexPattern pattern,
      String template,
      long start,
      long nth,
      String flags) {
    long first = Math.max(1, atLeast(0, nth, "n"));
    RegexPattern.Match match =
        pattern.find(text, flags.replace("g", ""), index(text, start), first);
    if (match == null) {
      return text;
    }
    StringBuilder result = new StringBuilder();
    int copied = 0;
    do {
      expand(limits, template, match, result.append(text, copied, match.bound(0, false)));
      copied = match.bound(0, true);
    } while (nth == 0 && match.next());
    return StringFunctions.append(limits, result.toString(), text.substring(copied));
  }

  private static void expand(
      Limits limits, String template, RegexPattern.Match match, StringBuilder result) {
    for (int at = 0; at < template.length(); at++) {
      char c = template.charAt(at);
      boolean escapes = c == '\\' && at + 1 < template.length();
      int group = escapes ? "&123456789".indexOf(template.charAt(at + 1)) : -1;
      if (group >= 0) {
        result.append(Objects.requireNonNullElse(match.group(group), ""));
      } else {
        result.append(c);
      }
      at += group >= 0 || (escapes && template.charAt(at + 1) == '\\') ? 1 : 0;
      limits.check(Limit.STRING_SIZE, result.length());
    }
  }

  @SqlFunction(value = "$similar_escape(VARCHAR): VARCHAR", canFail = true)
  public static String similarToRegex(String pattern) {
    return similarToRegex(pattern, "\\");
  }

  /** Rewrites the pattern of SIMILAR TO as a regular expression. */
  @SqlFunction(value = "$similar_escape(VARCHAR, VARCHAR): VARCHAR", canFail = true)
  public static String similarToRegex(String pattern, String escape) {
    int mark = LikeFunctions.escapeCharacter(escape);
    StringBuilder regex = new StringBuilder("^(?:");
    boolean escaped = false;
    boolean inBracket = false;
    for (int c : pattern.codePoints().toArray()) {
      if (escaped) {
        // An escaped double quote only marks a part for SUBSTRING to return.
        regex.append(c == '"' && !inBracket ? ")(?:" : "\\" + Character.toString(c));
      } else if (c != mark) {
        boolean special = inBracket ? c == '\\' : "\\.^$".indexOf(c) >= 0;
        int wildcard = inBracket ? -1 : "%_(".indexOf(c);
        regex.append(special ? "\\" : "");
        regex.append(
            wildcard < 0 ? Character.toString(c) : List.of(".*", ".", "(?:").get(wildcard));
        inBracket = inBracket ? c != ']' : c == '[';
      }
      escaped = !escaped && c == mark;
    }
    return regex.append(")$").toString();
  }

  private static long groupOrWhole(RegexPattern.Match match, long group) {
    return group == 1 && match.groupCount() == 0 ? 0 : group;
  }

  /** The index of a position, or one past the text's length if it lies beyond the end. */
  private static int index(String text, long start) {
    return atLeast(1, start, "start") > 1 && start - 1 > CodePoints.count(text)
        ? text.length() + 1
        : CodePoints.advance(text, 0, start - 1);
  }

  private static long atLeast(long least, long value, String parameter) {
    if (value < least) {
      throw Failures.invalidParameter(
          "invalid value for parameter \"" + parameter + "\": " + value);
    }
    return value;
  }
}
