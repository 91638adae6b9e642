package dev.tertium.runtime.internal.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression in PostgreSQL's syntax, which RE2/J runs in linear time. Flags can change
 * what is valid, so it is compiled when it is first used with them.
 */
public final class RegexPattern implements Prepared {
  private final Limits limits;
  private final String source;
  private final Map<String, Pattern> byFlags = new ConcurrentHashMap<>(2);

  private RegexPattern(Limits limits, String source) {
    this.limits = limits;
    this.source = source;
  }

  public static RegexPattern of(Limits limits, String source) {
    return new RegexPattern(limits, source);
  }

  /**
   * Finds the nth match at or after an index, where matches do not overlap.
   *
   * @return its groups, or null if there are fewer matches
   */
  public @Nullable Match find(String text, String flags, int from, long nth) {
    Match match = search(text, flags, from);
    for (long i = 0; i < nth; i++) {
      if (!match.next()) {
        return null;
      }
    }
    return match;
  }

  /**
   * A LIKE pattern that each text with a match also matches, when no flags are given. It is null if
   * it would say nothing, or if the expression is bad, which each row that needs it finds out.
   */
  public @Nullable LikePattern outline() {
    try {
      RegexTranslator.Translation translation =
          RegexTranslator.compile(limits, source, RegexOptions.NONE);
      byFlags.put("", translation.pattern());
      return translation.outline().indexOf('\\') < 0
          ? null
          : LikePattern.of(limits, translation.outline());
    } catch (SqlException | StackOverflowError bad) {
      return null;
    }
  }

  /** Starts a search at an index, which may lie past the end. */
  public Match search(String text, String flags, int from) {
    Pattern pattern = byFlags.get(flags);
    if (pattern == null) {
      RegexOptions options = RegexOptions.NONE.with(flags, SqlStates.INVALID_PARAMETER_VALUE);
      try {
        pattern = RegexTranslator.compile(limits, source, options).pattern();
      } catch (StackOverflowError e) {
        throw tooComplex();
      }
      // Flags can come from a column, so only the few short spellings are kept.
      if (flags.length() <= 2) {
        byFlags.put(flags, pattern);
      }
    }
    return new Match(pattern.matcher(SupervisedText.of(text, pattern.programSize())), text, from);
  }

  /** RE2/J recurses once for each optional part in a row, which a small stack may not hold. */
  private static SqlException tooComplex() {
    return SqlException.ofValue(
        SqlStates.STATEMENT_TOO_COMPLEX,
        "the regular expression is too complex for this thread's stack");
  }

  /** Steps through the matches in one text. */
  public static final class Match {
    private final Matcher matcher;
    private final String text;
    private int from;

    private Match(Matcher matcher, String text, int from) {
      this.matcher = matcher;
      this.text = text;
      this.from = from;
    }

    public boolean next() {
      try {
        if (from > text.length() || !matcher.find(from)) {
          return false;
        }
      } catch (StackOverflowError e) {
        throw tooComplex();
      }
      from = matcher.end();
      if (from == matcher.start()) {
        from += from < text.length() ? Character.charCount(text.codePointAt(from)) : 1;
      }
      return true;
    }

    public int groupCount() {
      return matcher.groupCount();
    }

    /** Where a group starts or ends, or -1 if it took no part. Group 0 is the whole match. */
    public int bound(long group, boolean end) {
      try {
        return group > groupCount()
            ? -1
            : end ? matcher.end((int) group) : matcher.start((int) group);
      } catch (StackOverflowError e) {
        throw tooComplex();
      }
    }

    public @Nullable String group(long group) {
      int start = bound(group, false);
      return start < 0 ? null : text.substring(start, bound(group, true));
    }
  }
}
