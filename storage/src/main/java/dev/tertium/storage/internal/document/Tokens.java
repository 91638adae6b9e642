package dev.tertium.storage.internal.document;

import dev.tertium.storage.internal.Utf8;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.LongStream;

/**
 * Reads the tokens of strict JSON from UTF-8, eight bytes at a time. The text ends in a zero byte,
 * which no token holds, and then in at least eight more, so no loop has to look for its end.
 */
final class Tokens {
  /** The text is cut short, malformed, or in a form that is left to the general parser. */
  static final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Declined() {
      super(null, null, false, false);
    }
  }

  /** The most digits of an integer. Up to so many do not wrap past 64 bits. */
  static final int LONG_DIGITS = 19;

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int EXPONENT_DIGITS = 3;
  private static final int HEX_DIGITS = 4;
  private static final long[] POWERS =
      LongStream.iterate(1, power -> power * 10).limit(9).toArray();

  private byte[] text = {};
  private int at;
  private byte[] unescaped = {};
  private final char[] escaped = new char[2];

  /** The last string, which holds until the next is read. */
  byte[] string = text;

  int stringFrom;
  int stringTo;

  /** The last number: {@code digits} over ten to the power {@code scale}. */
  long digits;

  int scale;
  boolean negative;

  void start(byte[] text, int at) {
    this.text = text;
    this.at = at;
  }

  int position() {
    return at;
  }

  /** The eight bytes from this far ahead, which is at most eight. */
  long word(int ahead) {
    return Utf8.word(text, at + ahead);
  }

  void skip(int bytes) {
    at += bytes;
  }

  /** Passes white space, and returns the byte that follows it. */
  int peek() {
    int c = text[at];
    while (c <= ' ' && RowScanner.isWhiteSpace(c)) {
      c = text[++at];
    }
    return c;
  }

  boolean take(char punctuation) {
    boolean found = peek() == punctuation;
    at += found ? 1 : 0;
    return found;
  }

  void expect(char punctuation) {
    require(peek() == punctuation);
    at++;
  }

  /** Passes these bytes, of which none is zero, if they come next. */
  boolean take(byte[] literal) {
    int length = literal.length;
    if (length > Long.BYTES) {
      if (!Arrays.equals(literal, 0, length, text, at, Math.min(at + length, text.length))) {
        return false;
      }
    } else {
      for (int i = 0; i < length; i++) {
        if (text[at + i] != literal[i]) {
          return false;
        }
      }
    }
    at += length;
    return true;
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new Declined();
    }
  }

  /** Reads a number, and returns whether it is written as an integer. */
  boolean readNumber() {
    int sign = text[at] == '-' ? 1 : 0;
    negative = sign != 0;
    at += sign;
    digits = 0;
    scale = 0;
    boolean zeroFirst = text[at] == '0';
    int whole = readDigits();
    require(whole <= (zeroFirst ? 1 : LONG_DIGITS) && digits >= 0);
    int end = at;
    if (text[at] == '.') {
      at++;
      scale = readDigits();
      require((whole + scale <= LONG_DIGITS || startsWithZeros(end - whole)) && digits >= 0);
    }
    if ((text[at] | ' ') == 'e') {
      readExponent();
    }
    return at == end;
  }

  /** Whether a long fraction has few enough digits behind its leading zeros. */
  private boolean startsWithZeros(int from) {
    while (text[from] == '0' || text[from] == '.') {
      from++;
    }
    return at - from <= LONG_DIGITS;
  }

  private void readExponent() {
    long mantissa = digits;
    boolean down = text[++at] == '-';
    at += down || text[at] == '+' ? 1 : 0;
    digits = 0;
    require(readDigits() <= EXPONENT_DIGITS);
    scale += (int) (down ? digits : -digits);
    digits = mantissa;
  }

  /** Appends one or more digits to {@link #digits}, and returns how many. */
  private int readDigits() {
    int next = at;
    long number = digits;
    int count;
    do {
      long word = Utf8.word(text, next) ^ (ONES * '0');
      long others = ((word + ONES * (0x7F - 9)) | word) & HIGH_BITS;
      count = Long.numberOfTrailingZeros(others) >>> 3;
      // Two shifts, because one of 64 bits would move nothing.
      int half = (Long.BYTES - count) * 4;
      number = number * POWERS[count] + valueOfEight(word << half << half);
      next += count;
    } while (count == Long.BYTES);
    int read = next - at;
    require(read > 0);
    at = next;
    digits = number;
    return read;
  }

  /** Joins a digit in each byte, the lowest byte first, into pairs, fours and then one number. */
  private static long valueOfEight(long word) {
    long pairs = (word * 10 + (word >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  /** Reads the rest of a string whose opening quote has been passed. */
  void readString() {
    int from = at;
    passPlainText();
    if (text[at] == '"') {
      string = text;
      stringFrom = from;
      stringTo = at++;
    } else {
      unescape(from);
    }
  }

  /** Moves to the next quote, backslash or control character, over valid UTF-8. */
  private void passPlainText() {
    long seen = 0;
    for (int next = at; ; next += Long.BYTES) {
      long word = Utf8.word(text, next);
      long below =
          ((word ^ (ONES * '"')) - ONES) | ((word ^ (ONES * '\\')) - ONES) | (word - ONES * ' ');
      long stops = below & ~word & HIGH_BITS;
      seen |= word & (stops ^ (stops - 1));
      if (stops != 0) {
        int end = next + (Long.numberOfTrailingZeros(stops) >>> 3);
        require((seen & HIGH_BITS) == 0 || Utf8.malformed(text, at, end) == end);
        at = end;
        return;
      }
    }
  }

  private void unescape(int from) {
    int size = 0;
    while (true) {
      int needed = size + at - from + escaped.length * Utf8.MAX_BYTES_PER_CHAR;
      if (needed > unescaped.length) {
        unescaped = Arrays.copyOf(unescaped, Math.max(needed, 2 * size));
      }
      System.arraycopy(text, from, unescaped, size, at - from);
      size += at - from;
      if (text[at] == '"') {
        break;
      }
      escaped[0] = readEscape();
      boolean pair = Character.isSurrogate(escaped[0]);
      if (pair) {
        escaped[1] = readEscape();
        require(Character.isSurrogatePair(escaped[0], escaped[1]));
      }
      size = Utf8.encode(escaped, 0, pair ? 2 : 1, unescaped, size);
      from = at;
      passPlainText();
    }
    at++;
    string = unescaped;
    stringFrom = 0;
    stringTo = size;
  }

  private char readEscape() {
    require(text[at++] == '\\');
    int c = text[at++];
    return switch (c) {
      case '"', '\\', '/' -> (char) c;
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'u' -> readCodeUnit();
      default -> throw new Declined();
    };
  }

  private char readCodeUnit() {
    int unit = 0;
    for (int i = 0; i < HEX_DIGITS; i++) {
      int c = text[at++];
      require(HexFormat.isHexDigit(c));
      unit = (unit << 4) | HexFormat.fromHexDigit(c);
    }
    return (char) unit;
  }
}
