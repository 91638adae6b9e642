package dev.tertium.runtime.internal.kernel.dense;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The commonest text functions from UTF-8 to UTF-8, with no String for a row in ASCII. */
final class TextLoops {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = EACH_BYTE << 7;
  private static final int MAX_BYTES = 1 << 30;

  /** A function of the first argument's rows, whose other arguments are constants. */
  private interface OnText {
    boolean apply(Utf8Vector text, Arguments arguments, long[] mask, Register out);
  }

  private TextLoops() {}

  static @Nullable DenseLoop of(ScalarFunction function) {
    int count = function.parameters().size();
    OnText loop =
        switch (function.name()) {
          case "length", "char_length", "character_length" ->
              (text, arguments, mask, out) -> length(text, out);
          case "lower" ->
              (text, arguments, mask, out) -> changeCase(text, 'A', CodePoints::lower, out);
          case "upper" ->
              (text, arguments, mask, out) -> changeCase(text, 'a', CodePoints::upper, out);
          case "left" ->
              (text, arguments, mask, out) -> cut(text, 0, number(arguments, 1), mask, out);
          case "substring", "substr" ->
              (text, arguments, mask, out) ->
                  cut(
                      text,
                      number(arguments, 1) - 1,
                      count == 2 ? Integer.MAX_VALUE : number(arguments, 2),
                      mask,
                      out);
          default -> null;
        };
    if (loop == null) {
      return null;
    }
    return (frame, arguments, mask, out) -> {
      Register operand = arguments.get(0);
      boolean done =
          operand.form() == Register.Form.VECTOR
              && operand.vector() instanceof Utf8Vector text
              && text.bytes().length <= MAX_BYTES
              && loop.apply(
                  (Utf8Vector) text.slice(operand.from(), frame.rows()), arguments, mask, out);
      if (done) {
        frame.used(Technique.TEXT_BYTES);
      }
      return done;
    };
  }

  /** A constant INTEGER, or -1. */
  private static long number(Arguments arguments, int index) {
    Register argument = arguments.get(index);
    return argument.form() == Register.Form.CONSTANT ? (Long) argument.objectAt(0) : -1;
  }

  private static boolean isAscii(byte[] bytes, int from, int to) {
    long all = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      all |= Utf8.word(bytes, at);
    }
    return ((all | Utf8.prefix(bytes, at, to - at)) & HIGH_BITS) == 0;
  }

  private static boolean isAscii(Utf8Vector text) {
    return isAscii(text.bytes(), text.start(0), text.start(text.size()));
  }

  private static boolean length(Utf8Vector text, Register out) {
    long[] lengths = out.longArray();
    for (int row = 0; row < text.size(); row++) {
      lengths[row] = (long) text.start(row + 1) - text.start(row);
    }
    byte[] bytes = text.bytes();
    for (int row = isAscii(text) ? text.size() : 0; row < text.size(); row++) {
      if (!isAscii(bytes, text.start(row), text.start(row + 1)) && text.isValid(row)) {
        lengths[row] = CodePoints.count(text.objectAt(row));
      }
    }
    out.bounds().bound(Integer.MAX_VALUE);
    return true;
  }

  /** Gives up on a letter whose other case has another length, as few have. */
  private static boolean changeCase(
      Utf8Vector text, int firstLetter, UnaryOperator<String> function, Register out) {
    int origin = text.start(0);
    int size = text.start(text.size()) - origin;
    byte[] bytes = out.textArray(size + Long.BYTES);
    System.arraycopy(text.bytes(), origin, bytes, 0, size);
    boolean ascii = flipLetters(bytes, size, firstLetter);
    int[] offsets = out.offsetArray();
    for (int row = 0; row <= text.size(); row++) {
      offsets[row] = text.start(row) - origin;
    }
    for (int row = ascii ? text.size() : 0; row < text.size(); row++) {
      if (!isAscii(bytes, offsets[row], offsets[row + 1]) && text.isValid(row)) {
        byte[] changed = Utf8.encode(function.apply(text.objectAt(row)));
        if (changed.length != offsets[row + 1] - offsets[row]) {
          return false;
        }
        System.arraycopy(changed, 0, bytes, offsets[row], changed.length);
      }
    }
    out.holdText();
    return true;
  }

  /** Changes the case of 26 ASCII letters, eight bytes at once. Returns whether all are ASCII. */
  private static boolean flipLetters(byte[] bytes, int size, int firstLetter) {
    long toHighBit = (0x80L - firstLetter) * EACH_BYTE;
    long pastLast = toHighBit - 26 * EACH_BYTE;
    Utf8.putWord(bytes, size, 0);
    long all = 0;
    for (int at = 0; at < size; at += Long.BYTES) {
      long word = Utf8.word(bytes, at);
      long low = word & ~HIGH_BITS;
      long letters = (low + toHighBit) & ~(low + pastLast) & ~word & HIGH_BITS;
      Utf8.putWord(bytes, at, word ^ (letters >>> 2));
      all |= word;
    }
    return (all & HIGH_BITS) == 0;
  }

  private static boolean cut(Utf8Vector text, long skipped, long kept, long[] mask, Register out) {
    byte[] bytes = text.bytes();
    int size = text.start(text.size()) - text.start(0);
    if (skipped < 0 || kept < 0) {
      return false;
    }
    boolean ascii = isAscii(text);
    byte[] pieces =
        out.textArray((int) Math.min(size, kept * text.size() * (ascii ? 1 : 4)) + Long.BYTES);
    int[] offsets = out.offsetArray();
    for (int row = 0, at = 0; row < text.size(); row++) {
      int end = text.start(row + 1);
      int from =
          ascii
              ? text.start(row) + Math.min(end - text.start(row), (int) skipped)
              : advance(bytes, text.start(row), end, skipped);
      int to =
          ascii
              ? from + Math.min(end - from, (int) kept)
              : Words.get(mask, row) ? advance(bytes, from, end, kept) : from;
      if (to - from <= Long.BYTES && from <= bytes.length - Long.BYTES) {
        Utf8.putWord(pieces, at, Utf8.word(bytes, from));
      } else {
        System.arraycopy(bytes, from, pieces, at, to - from);
      }
      at += to - from;
      offsets[row + 1] = at;
    }
    out.holdText();
    return true;
  }

  /** A host's bytes may be malformed, so a code point ends after four at the latest. */
  private static int advance(byte[] bytes, int from, int end, long codePoints) {
    int at = from;
    for (long i = 0; i < codePoints && at < end; i++) {
      int limit = Math.min(end, at + 4);
      do {
        at++;
      } while (at < limit && (bytes[at] & 0xC0) == 0x80);
    }
    return at;
  }
}
