package dev.tertium.runtime.internal.text;

import com.google.re2j.Pattern;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.SqlStates;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles one of PostgreSQL's regular expressions by rewriting it in RE2's syntax. */
final class RegexTranslator {
  private static final int MAX_REPEAT = 255;

  private final Limits limits;
  private final RegexOptions options;
  private final RegexCharacters text;
  private final StringBuilder out = new StringBuilder();
  private final StringBuilder outline = new StringBuilder("%");
  private boolean hasAlternatives;
  private boolean endsAnchored;

  /**
   * A compiled expression.
   *
   * @param outline a LIKE pattern that each text with a match also matches
   */
  record Translation(Pattern pattern, String outline) {}

  /** As in PostgreSQL, the first quantifier decides whether the whole match is the longest. */
  private @Nullable Boolean greedy;

  private RegexTranslator(Limits limits, RegexOptions options, RegexCharacters text) {
    this.limits = limits;
    this.options = options;
    this.text = text;
  }

  static Translation compile(Limits limits, String source, RegexOptions given) {
    limits.check(Limit.REGEX_SIZE, source.length());
    RegexOptions options = given;
    int start = 0;
    if (!options.literal() && (source.startsWith("***=") || source.startsWith("***:"))) {
      options =
          options.with(source.charAt(3) == '=' ? "q" : "", SqlStates.INVALID_REGULAR_EXPRESSION);
      start = 4;
    }
    int close = source.indexOf(')', start);
    if (!options.literal()
        && source.startsWith("(?", start)
        && close > 0
        && Character.isLetter(source.charAt(start + 2))) {
      options =
          options.with(source.substring(start + 2, close), SqlStates.INVALID_REGULAR_EXPRESSION);
      start = close + 1;
    }
    return new RegexTranslator(
            limits, options, new RegexCharacters(source, start, options.ignoresCase()))
        .compile();
  }

  private Translation compile() {
    while (options.literal() && text.peek(0) >= 0) {
      out.append(text.literal(text.next()));
    }
    alternatives(0);
    if (text.peek(0) >= 0) {
      throw text.invalid("parentheses are not balanced");
    }
    int flags =
        (options.stopsAtNewline() ? 0 : Pattern.DOTALL)
            | (options.anchorsAtNewline() ? Pattern.MULTILINE : 0)
            | (Objects.equals(greedy, false) ? 0 : Pattern.LONGEST_MATCH);
    try {
      return new Translation(
          Pattern.compile(out.toString(), flags),
          hasAlternatives ? "%" : outline + (endsAnchored ? "" : "%"));
    } catch (com.google.re2j.PatternSyntaxException e) {
      throw text.invalid(e.getDescription());
    }
  }

  /** Reads up to a closing parenthesis, and returns the size with every repeat written out. */
  private long alternatives(int depth) {
    limits.check(Limit.SQL_NESTING, depth);
    long size = 1;
    for (skipComments(); text.peek(0) >= 0 && text.peek(0) != ')'; skipComments()) {
      if (text.take("|")) {
        out.append('|');
        greedy = depth == 0 ? Boolean.TRUE : greedy;
        hasAlternatives |= depth == 0;
        size++;
      } else {
        size += depth == 0 ? outlinedPart() : part(depth);
      }
      limits.check(Limit.REGEX_SIZE, size);
    }
    return size;
  }

  private long part(int depth) {
    return constraint() ? 1 : atom(depth) * quantifier();
  }

  /** Reads a part outside any group. The outline keeps plain characters and the anchors. */
  private long outlinedPart() {
    boolean escaped = text.peek(0) == '\\' && "\\.[]()|*+?{}^$-".indexOf(text.peek(1)) >= 0;
    int c = text.peek(escaped ? 1 : 0);
    int start = out.length();
    long size = part(0);
    boolean anchors = !escaped && !options.anchorsAtNewline();
    boolean plain =
        !options.ignoresCase()
            && c < Character.MIN_SURROGATE
            && out.substring(start).equals(text.literal(c));
    endsAnchored = anchors && c == '$' && text.peek(0) < 0;
    if (plain) {
      outline.append('\\').appendCodePoint(c);
    } else if (anchors && c == '^' && start == 0) {
      outline.setLength(0);
    } else if (!endsAnchored) {
      outline.append('%');
    }

    return size;
  }

  private boolean constraint() {
    if (text.peek(0) == '^' || text.peek(0) == '$') {
      out.appendCodePoint(text.next());
      return true;
    }
    int index = text.peek(0) == '\\' ? "AZyYmM".indexOf(text.peek(1)) : -1;
    if (index >= 0) {
      text.next();
      text.next();
      out.append('\\').append("AzbBbb".charAt(index));
    }
    return index >= 0;
  }

  private long atom(int depth) {
    if (atQuantifier()) {
      throw text.invalid("a quantifier has no operand");
    }
    int c = text.next();
    if (c == '(') {
      return group(depth + 1);
    }
    String set =
        switch (c) {
          case '.' -> ".";
          case '[' -> text.bracket(options.stopsAtNewline());
          case '\\' -> text.escape();
          default -> text.literal(c);
        };
    out.append(set);
    return 1;
  }

  private long group(int depth) {
    if (text.take("?=") || text.take("?!") || text.take("?<=") || text.take("?<!")) {
      throw RegexCharacters.unsupported("lookahead and lookbehind");
    }
    out.append(text.take("?:") ? "(?:" : "(");
    long size = alternatives(depth);
    out.appendCodePoint(text.next());
    return size;
  }

  /** Reads a quantifier if there is one, and returns how many copies of the atom it needs. */
  private int quantifier() {
    skipComments();
    if (!atQuantifier()) {
      return 1;
    }
    int c = text.next();
    out.appendCodePoint(c);
    int copies = 1;
    boolean fixed = false;
    if (c == '{') {
      int least = text.number(10, 1, MAX_REPEAT);
      fixed = !text.take(",");
      boolean open = !fixed && text.peek(0) == '}';
      copies = fixed || open ? least : text.number(10, 1, MAX_REPEAT);
      if (!text.take("}") || copies < least || copies > MAX_REPEAT) {
        throw text.invalid("invalid repetition count");
      }
      out.append(least).append(open ? "," : "," + copies).append('}');
    }
    boolean lazy = text.take("?");
    out.append(lazy ? "?" : "");
    if (greedy == null && !fixed) {
      greedy = !lazy;
    }
    return Math.max(copies, 1);
  }

  private boolean atQuantifier() {
    int c = text.peek(0);
    return c == '*'
        || c == '+'
        || c == '?'
        || (c == '{' && text.peek(1) >= '0' && text.peek(1) <= '9');
  }

  private void skipComments() {
    while (true) {
      int end = text.take("(?#") ? ')' : options.expanded() && text.take("#") ? '\n' : 0;
      if (end == 0 && !(options.expanded() && CodePoints.isSpace(text.peek(0)))) {
        return;
      }
      while (end != 0 && text.peek(0) >= 0 && text.peek(0) != end) {
        text.next();
      }
      if (text.peek(0) >= 0) {
        text.next();
      }
    }
  }
}
