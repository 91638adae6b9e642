package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;

/** LIKE and ILIKE. */
public final class LikeFunctions {
  private LikeFunctions() {}

  @SqlFunction(value = "like(VARCHAR, VARCHAR): BOOLEAN", canFail = true)
  public static boolean like(String text, LikePattern pattern) {
    return pattern.matches(text);
  }

  @SqlFunction(value = "ilike(VARCHAR, VARCHAR): BOOLEAN", canFail = true)
  public static boolean ilike(String text, LikePattern.IgnoringCase pattern) {
    return pattern.matches(text);
  }

  /** Rewrites a pattern that has its own ESCAPE, or none, to one that escapes by backslash. */
  @SqlFunction(value = "$like_escape(VARCHAR, VARCHAR): VARCHAR", canFail = true)
  public static String likeEscape(String pattern, String escape) {
    int mark = escapeCharacter(escape);
    StringBuilder rewritten = new StringBuilder();
    boolean escaped = false;
    for (int c : pattern.codePoints().toArray()) {
      if (c == mark && !escaped) {
        rewritten.append('\\');
        escaped = true;
      } else {
        rewritten.append(c == '\\' && !escaped ? "\\" : "").appendCodePoint(c);
        escaped = false;
      }
    }
    return rewritten.toString();
  }

  /** The one code point of an ESCAPE clause, or -1 if it is empty. */
  static int escapeCharacter(String escape) {
    if (CodePoints.count(escape) > 1) {
      throw SqlException.ofValue(
          SqlStates.INVALID_ESCAPE_SEQUENCE,
          "invalid escape string: it must be empty or one character");
    }
    return escape.isEmpty() ? -1 : escape.codePointAt(0);
  }
}
