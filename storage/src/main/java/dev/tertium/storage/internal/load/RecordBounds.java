package dev.tertium.storage.internal.load;

import dev.tertium.storage.internal.document.RowScanner;
import java.io.IOException;

/** Finds where records start and end without parsing them, which a malformed one rules out. */
final class RecordBounds {
  private static final int RECORD_SEPARATOR = 0x1E;
  private static final int MAX_BLANKS = 1024;

  private final Window window;

  RecordBounds(Window window) {
    this.window = window;
  }

  static boolean isOpener(int c) {
    return c == '{' || c == '[';
  }

  static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r' || c < 0;
  }

  /** The first offset from {@code at} on that is no space or tab. */
  long afterSpaces(long at) throws IOException {
    while (window.at(at) == ' ' || window.at(at) == '\t') {
      at++;
    }
    return at;
  }

  /** The first offset that is not white space. It gives up on a long run, which none need keep. */
  long afterWhiteSpace(long from) throws IOException {
    long at = from;
    while (at - from < MAX_BLANKS && RowScanner.isWhiteSpace(window.at(at))) {
      at++;
    }
    return at;
  }

  /** The first offset from {@code at} on that is not white space or in a comment. */
  long afterBlanks(long at) throws IOException {
    while (true) {
      int c = window.at(at);
      if (c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == RECORD_SEPARATOR) {
        at++;
      } else if (c == '#' || (c == '/' && window.at(at + 1) == '/')) {
        while (!isLineEnd(window.at(at))) {
          at++;
        }
      } else if (c == '/' && window.at(at + 1) == '*') {
        long end = at + 2;
        while (window.at(end) != '*' || window.at(end + 1) != '/') {
          if (window.at(end++) < 0) {
            return at;
          }
        }
        at = end + 2;
      } else {
        return at;
      }
    }
  }

  /** As {@link #afterBlanks}, and past one comma. */
  long afterSeparator(long at) throws IOException {
    long next = afterBlanks(at);
    return window.at(next) == ',' ? afterBlanks(next + 1) : next;
  }

  /**
   * Where the malformed record at {@code start} ends: where its brackets close or, if they do not,
   * before a line that does not look like more of it. The window lets go of the record.
   *
   * @param indent the column of the record's start, from 0
   */
  long endOfMalformed(long start, int indent, boolean inArray) throws IOException {
    boolean container = isOpener(window.at(start));
    boolean inString = false;
    boolean continued = false;
    int depth = 0;
    int previous = 0;
    for (long at = start; ; at++) {
      window.keepFrom(at);
      int c = window.at(at);
      if (isLineEnd(c)) {
        long lineStart = startOfNextText(at);
        long text = afterSpaces(lineStart);
        int next = window.at(text);
        boolean indented =
            text - lineStart > indent && (continued || "{[,:".indexOf(previous) >= 0);
        if (!container || depth <= 0 || next < 0 || !(indented || "}],\"".indexOf(next) >= 0)) {
          return at;
        }
        continued = true;
        inString = false;
        at = text - 1;
      } else if (inString) {
        inString = c != '"';
        at += c == '\\' && !isLineEnd(window.at(at + 1)) ? 1 : 0;
      } else if (inArray && depth == 0 && at > start && (c == ',' || c == ']')) {
        return at;
      } else if (c > ' ') {
        previous = c;
        inString = c == '"';
        depth += isOpener(c) ? 1 : (c == '}' || c == ']') && depth > 0 ? -1 : 0;
        if (container && depth == 0 && c == '}' && window.at(afterSpaces(at + 1)) == '{') {
          return at + 1;
        }
      }
    }
  }

  /** Where the container at {@code start} closes, or -1 if it does not before {@code limit}. */
  long endOfBalanced(long start, long limit) throws IOException {
    int depth = 0;
    for (long at = start; at < limit && window.at(at) >= 0; at = afterBlanks(at + 1)) {
      int c = window.at(at);
      if (c == '"') {
        for (at++; at < limit && window.at(at) != '"' && window.at(at) >= 0; at++) {
          at += window.at(at) == '\\' ? 1 : 0;
        }
      } else if (isOpener(c)) {
        depth++;
      } else if ((c == ']' || c == '}') && --depth == 0) {
        return at + 1;
      }
    }
    return -1;
  }

  /** Whether the last character before {@code end} that is not white space closes a container. */
  boolean endsInBracket(long end) throws IOException {
    int c = window.at(beforeBlanks(end, Math.max(0, end - MAX_BLANKS)));
    return c == ']' || c == '}';
  }

  /** Whether only spaces stand before an offset that is in column {@code indent}, from 0. */
  boolean startsLine(long offset, int indent) throws IOException {
    return indent <= MAX_BLANKS && afterSpaces(offset - indent) == offset;
  }

  private long beforeBlanks(long end, long first) throws IOException {
    long at = end - 1;
    while (at > first && window.at(at) <= ' ') {
      at--;
    }
    return Math.max(at, first);
  }

  /**
   * Whether a parser that began a record at {@code start} had to run into the next one, or into the
   * end of the text, to notice the fault at {@code offset}.
   */
  boolean startsLaterRecord(long start, int indent, long offset) throws IOException {
    if (!isOpener(window.at(start))) {
      return false;
    }
    for (long at = start; at < offset; at++) {
      if (isLineEnd(window.at(at))) {
        long lineStart = startOfNextText(at);
        at = afterSpaces(lineStart);
        if (at <= offset && at - lineStart <= indent && window.at(at) == window.at(start)) {
          return true;
        }
      }
    }
    return window.at(offset) < 0;
  }

  private long startOfNextText(long lineEnd) throws IOException {
    long at = lineEnd;
    while (window.at(at) >= 0 && isLineEnd(window.at(at))) {
      long text = afterSpaces(++at);
      at = isLineEnd(window.at(text)) ? text : at;
    }
    return at;
  }
}
