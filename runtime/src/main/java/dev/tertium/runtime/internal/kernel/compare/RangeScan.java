package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.BufferVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Vector;

/** Tests the numbers of a register against one range of keys, by reading them. */
final class RangeScan {
  /** A word with fewer rows to decide than this is read row by row. */
  static final int DENSE_ROWS = 12;

  /** Vector scans outrun one stream from memory, so they take this many parts in turn. */
  private static final int STREAMS = 4;

  private static final long LOWEST = Ordering.key(Double.NEGATIVE_INFINITY);
  private static final long INFINITY = Ordering.key(Double.POSITIVE_INFINITY);
  private static final long NAN = Ordering.key(Double.NaN);

  private RangeScan() {}

  /**
   * Writes {@code out}, which is arbitrary outside {@code mask}. The range is not empty, and lies
   * within the bounds of a stored chunk.
   */
  static void scan(Frame frame, Register register, long low, long high, long[] mask, long[] out) {
    Vector vector = register.vector();
    int at = vector instanceof NumberVector numbers ? numbers.offset() + register.from() : 0;
    if (vector instanceof BufferVector buffer) {
      if (register.lane() == Lane.DOUBLE) {
        scanDoubles(frame, buffer, register.from(), low, high, mask, out);
      } else {
        scanCircle(frame, buffer, register.from(), low, high, mask, out);
      }
    } else if (register.lane() == Lane.DOUBLE) {
      double[] values =
          vector instanceof DoubleVector plain ? plain.values() : register.doubles(mask);
      scanDoubles(frame, values, at, low, high, mask, out);
    } else if (vector instanceof LongVector plain) {
      scanCircle(frame, plain.values(), at, low, high, mask, out);
    } else if (vector instanceof IntVector plain && register.bounds().isBounded()) {
      long first = Math.max(low, register.bounds().min());
      long last = Math.min(high, register.bounds().max());
      if (first > last) {
        Words.zero(out, frame.words());
      } else {
        scanCircle(frame, plain.values(), at, first - plain.base(), last - plain.base(), mask, out);
      }
    } else {
      scanCircle(frame, register.longs(mask), 0, low, high, mask, out);
    }
  }

  /** Raw keys lie on a circle, on which all NaNs come between infinity and minus infinity. */
  private static void scanDoubles(
      Frame frame, Object values, int at, long low, long high, long[] mask, long[] out) {
    long first = low == 0 ? -1 : Math.max(low, LOWEST);
    long last = high == -1 ? -2 : Math.min(high, INFINITY);
    if (low <= NAN && high >= NAN) {
      scanCircle(frame, values, at, Math.min(first, INFINITY + 1), LOWEST - 1, mask, out);
    } else if (first <= last) {
      scanCircle(frame, values, at, first, last, mask, out);
    } else {
      Words.zero(out, frame.words());
    }
  }

  private static void scanCircle(
      Frame frame, Object values, int at, long first, long last, long[] mask, long[] out) {
    long span = last - first;
    if (span == -1) {
      Words.fill(out, frame.rows());
    } else if (span < 0) {
      scanArc(frame, values, at, last + 1, -2 - span, mask, out);
      Words.not(out, out, frame.words());
    } else {
      scanArc(frame, values, at, first, span, mask, out);
    }
  }

  private static void scanArc(
      Frame frame, Object values, int at, long low, long span, long[] mask, long[] out) {
    Scans.Loop loop = loopFor(values);
    Scan scan =
        values instanceof BufferVector buffer && !buffer.isNative()
            ? Scans.SCALAR
            : Scans.pick(frame, loop);
    int words = frame.words();
    if (!(scan instanceof ScalarScan)) {
      long began = Scans.start(frame, scan);
      int apart = (words + STREAMS - 1) / STREAMS;
      for (int first = 0; first < apart; first++) {
        for (int i = first; i < words; i += apart) {
          out[i] = scanWord(frame, scan, values, at, i, low, span, mask[i]);
        }
      }
      Scans.finish(frame, loop, began);
      return;
    }
    for (int first = 0; first < words; first += TileScan.WORDS) {
      int end = Math.min(words, first + TileScan.WORDS);
      if (TileScan.pays(mask, first, end)) {
        TileScan.within(frame, values, at, first, low, span, out);
      } else {
        for (int i = first; i < end; i++) {
          out[i] = scanWord(frame, scan, values, at, i, low, span, mask[i]);
        }
      }
    }
  }

  private static Scans.Loop loopFor(Object values) {
    if (values instanceof BufferVector buffer) {
      return buffer.holdsDoubles() ? Scans.Loop.BUFFERED_DOUBLES : Scans.Loop.BUFFERED_LONGS;
    } else if (values instanceof long[]) {
      return Scans.Loop.LONGS;
    }
    return values instanceof int[] ? Scans.Loop.INTS : Scans.Loop.DOUBLES;
  }

  private static long scanWord(
      Frame frame, Scan scan, Object values, int at, int word, long low, long span, long rows) {
    int start = at + (word << 6);
    if (word == frame.rows() >>> 6 || Long.bitCount(rows) < DENSE_ROWS) {
      return scanRows(values, start, low, span, rows);
    } else if (values instanceof BufferVector buffer) {
      return scan.within(buffer, start, low, span);
    } else if (values instanceof long[] longs) {
      return scan.within(longs, start, low, span);
    }
    return values instanceof int[] ints
        ? scan.within(ints, start, low, span)
        : scan.within((double[]) values, start, low, span);
  }

  private static long scanRows(Object values, int start, long low, long span, long rows) {
    long misses = 0;
    for (long word = rows; word != 0; word &= word - 1) {
      int bit = Long.numberOfTrailingZeros(word);
      misses |= ScalarScan.outside(rawKey(values, start + bit) - low, span) << bit;
    }
    return ~misses;
  }

  private static long rawKey(Object values, int row) {
    if (values instanceof long[] longs) {
      return longs[row];
    } else if (values instanceof int[] ints) {
      return ints[row];
    } else if (values instanceof BufferVector buffer) {
      return buffer.holdsDoubles() ? Scan.rawKey(buffer.doubleAt(row)) : buffer.longAt(row);
    }
    return Scan.rawKey(((double[]) values)[row]);
  }
}
