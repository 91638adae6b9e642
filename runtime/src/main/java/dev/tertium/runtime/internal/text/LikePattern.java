package dev.tertium.runtime.internal.text;

import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.Utf8;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A LIKE pattern that escapes by backslash. It is a list of pieces with {@code %} between them. The
 * first and last are anchored, and each other takes its leftmost match, so nothing backtracks.
 */
public final class LikePattern implements Prepared {
  /** The pattern of ILIKE. */
  public static final class IgnoringCase implements Prepared {
    private final LikePattern lower;

    private IgnoringCase(LikePattern lower) {
      this.lower = lower;
    }

    public static IgnoringCase of(Limits limits, String pattern) {
      return new IgnoringCase(LikePattern.of(limits, CodePoints.lower(pattern)));
    }

    /** The pattern that the text in lower case must match. */
    public LikePattern lower() {
      return lower;
    }

    public boolean matches(String text) {
      return lower.matches(CodePoints.lower(text));
    }
  }

  /** Stands for {@code _}. In a piece of bytes it is 0xFF, which UTF-8 never holds. */
  private static final int ANY = -1;

  private static final int LONG_PIECE = 64;
  private static final long BYTES_PER_CHARACTER = 16;
  private static final long BYTES_PER_PIECE = 128;

  private final int[][] points;
  private final byte[][] bytes;
  private final boolean simple;

  /** The pieces as strings, or null unless a search by UTF-16 unit is exact for them. */
  private final String @Nullable [] strings;

  private LikePattern(int[][] points) {
    this.points = points;
    this.bytes = new byte[points.length][];
    String[] texts = new String[points.length];
    boolean wild = false;
    boolean surrogates = false;
    for (int i = 0; i < points.length; i++) {
      ByteArrayOutputStream encoded = new ByteArrayOutputStream();
      StringBuilder text = new StringBuilder();
      for (int c : points[i]) {
        wild |= c == ANY;
        surrogates |= c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
        if (c < 0x80) {
          encoded.write(c);
        } else {
          encoded.writeBytes(Utf8.encode(Character.toString(c)));
        }
        text.appendCodePoint(Math.max(c, 0));
      }
      bytes[i] = encoded.toByteArray();
      texts[i] = text.toString();
    }
    this.simple = !wild;
    this.strings = wild || surrogates ? null : texts;
  }

  public static LikePattern of(Limits limits, String pattern) {
    long percents = pattern.chars().filter(c -> c == '%').count();
    limits.check(
        Limit.QUERY_MEMORY, BYTES_PER_CHARACTER * pattern.length() + BYTES_PER_PIECE * percents);
    List<int[]> pieces = new ArrayList<>();
    int[] piece = new int[pattern.length()];
    int length = 0;
    boolean escaped = false;
    for (int at = 0; at < pattern.length(); ) {
      int c = pattern.codePointAt(at);
      at += Character.charCount(c);
      if (!escaped && c == '%') {
        if (length > 0 || pieces.isEmpty()) {
          pieces.add(Arrays.copyOf(piece, length));
        }
        length = 0;
      } else if (escaped || c != '\\') {
        piece[length++] = !escaped && c == '_' ? ANY : c;
      }
      escaped = !escaped && c == '\\';
    }
    if (escaped) {
      throw SqlException.ofValue(
          SqlStates.INVALID_ESCAPE_SEQUENCE, "LIKE pattern must not end with escape character");
    }
    pieces.add(Arrays.copyOf(piece, length));
    return new LikePattern(pieces.toArray(new int[0][]));
  }

  /** Whether the pattern has no {@code _}. */
  public boolean isSimple() {
    return simple;
  }

  /**
   * The UTF-8 pieces between the wildcards, of either kind. The first or last is empty where the
   * pattern starts or ends with one. One piece alone means equality.
   */
  public List<byte[]> literals() {
    List<byte[]> literals = new ArrayList<>();
    for (byte[] piece : bytes) {
      for (int start = 0, at = 0; at <= piece.length; at++) {
        if (at == piece.length || piece[at] == ANY) {
          literals.add(Arrays.copyOfRange(piece, start, at));
          start = at + 1;
        }
      }
    }
    return literals;
  }

  /** The pieces between the {@code %}s, if a search for each as a Java string is exact, or none. */
  public List<String> exactPieces() {
    return strings == null ? List.of() : List.of(strings);
  }

  public boolean matches(String text) {
    if (strings != null) {
      return matchesLiterals(text, strings);
    }
    int last = points.length - 1;
    int at = matchAt(points[0], text, 0);
    if (at < 0 || last == 0) {
      return at == text.length();
    }
    for (int i = 1; i < last; i++) {
      int end;
      while ((end = matchAt(points[i], text, at)) < 0) {
        if (text.length() - at <= points[i].length) {
          return false;
        }
        checkIfLong(points[i].length, at);
        at += Character.charCount(text.codePointAt(at));
      }
      at = end;
    }
    int start = text.length();
    for (int i = 0; i < points[last].length && start > at; i++) {
      start -= Character.charCount(text.codePointBefore(start));
    }
    return matchAt(points[last], text, start) >= 0;
  }

  /** Matches the UTF-8 text from {@code from} up to {@code to}. */
  public boolean matches(byte[] text, int from, int to) {
    int last = bytes.length - 1;
    int at = matchAt(bytes[0], text, from, to);
    if (at < 0 || last == 0) {
      return at == to;
    }
    for (int i = 1; i < last && at >= 0; i++) {
      at = find(bytes[i], text, at, to);
    }
    if (at < 0) {
      return false;
    }
    int start = to;
    for (int left = points[last].length; left > 0 && start > at; ) {
      left -= isContinuation(text[--start]) ? 0 : 1;
    }
    return matchAt(bytes[last], text, start, to) >= 0;
  }

  private static boolean matchesLiterals(String text, String[] pieces) {
    int last = pieces.length - 1;
    if (last == 0) {
      return text.equals(pieces[0]);
    }
    if (!text.startsWith(pieces[0]) || !text.endsWith(pieces[last])) {
      return false;
    }
    int at = pieces[0].length();
    for (int i = 1; i < last; i++) {
      int found = TextSearch.indexOf(text, pieces[i], at);
      if (found < 0) {
        return false;
      }
      at = found + pieces[i].length();
    }
    return at <= text.length() - pieces[last].length();
  }

  /** Returns where the piece ends if it matches at {@code at}, or else -1. */
  private static int matchAt(int[] piece, String text, int at) {
    for (int wanted : piece) {
      if (at == text.length()) {
        return -1;
      }
      int c = text.codePointAt(at);
      if (c != wanted && wanted != ANY) {
        return -1;
      }
      at += Character.charCount(c);
    }
    return at;
  }

  private static int matchAt(byte[] piece, byte[] text, int at, int to) {
    if (to - at < piece.length) {
      return -1;
    }
    for (byte wanted : piece) {
      if (at == to || (text[at++] != wanted && wanted != ANY)) {
        return -1;
      }
      while (wanted == ANY && at < to && isContinuation(text[at])) {
        at++;
      }
    }
    return at;
  }

  /** Returns where the leftmost match of a piece that is not empty ends, or else -1. */
  private int find(byte[] piece, byte[] text, int from, int to) {
    if (simple && piece.length <= LONG_PIECE) {
      int end = Needles.next(text, from, to - piece.length, piece) + piece.length;
      return end <= to ? end : -1;
    }
    byte first = piece[0];
    for (int at = from; at <= to - piece.length; at++) {
      if (text[at] == first || (first == ANY && !isContinuation(text[at]))) {
        int end = matchAt(piece, text, at, to);
        if (end >= 0) {
          return end;
        }
        checkIfLong(piece.length, at);
      }
    }
    return -1;
  }

  /** Trying a piece at each place can take the product of the lengths. */
  private static void checkIfLong(int pieceLength, int at) {
    if (pieceLength > LONG_PIECE
        && (at % LONG_PIECE == 0 || pieceLength > LONG_PIECE * LONG_PIECE)) {
      Supervision.check();
    }
  }

  private static boolean isContinuation(byte unit) {
    return (unit & 0xC0) == 0x80;
  }
}
