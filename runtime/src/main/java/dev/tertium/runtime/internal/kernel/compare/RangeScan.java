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
    } else if (vector instanceof IntVector plain && register.isBounded()) {
      long first = Math.max(low, register.min());
      long last = Math.min(high, register.max());
      if (first > last) {
        Words.zero(out, frame.words());
      } else {
        scanCircle(frame, plain.values(), at, first - plain.base(), last - plain.base(), mask, out);
      }
    } else {
      scanCircle(frame, register.longs(mask), 0, low, high, mask, out);
    }
  }

  /**
   * Writes the rows whose key is below {@code limit}, which costs less than a test of two ends.
   * Returns false, having written nothing, where a difference from the limit could mislead.
   */
  static boolean scanBelow(Frame frame, Register register, long limit, long[] mask, long[] out) {
    Vector vector = register.vector();
    boolean real = register.lane() == Lane.DOUBLE;
    boolean safe =
        real
            ? limit > LOWEST && limit < INFINITY
            : !(vector instanceof IntVector)
                && register.isBounded()
                && (register.max() - register.min()) >= 0
                && limit >= register.min()
                && limit <= register.max();
    if (!safe) {
      return false;
    }
    int at = 0;
    Object values;
    if (vector instanceof DoubleVector plain) {
      values = plain.values();
      at = plain.offset() + register.from();
    } else if (vector instanceof BufferVector) {
      values = vector;
      at = register.from();
    } else {
      values = real ? register.doubles(mask) : register.longs(mask);
    }
    Scans.Loop loop = real ? Scans.Loop.DOUBLES_BELOW : Scans.Loop.LONGS_BELOW;
    Scan scan = Scans.pick(frame, loop);
    long began = Scans.start(frame, scan);
    int whole = frame.rows() >>> 6;
    for (int step = 0, words = frame.words(); step < words; step++) {
      int i = values instanceof BufferVector ? step : scan.wordAt(step, words);
      int start = at + (i << 6);
      Object array = values;
      if (values instanceof BufferVector buffer) {
        array = stage(frame, buffer, start, i, mask);
        start = (i % Frame.STAGED_WORDS) << 6;
      }
      if (i == whole || Long.bitCount(mask[i]) < DENSE_ROWS) {
        out[i] = rowsBelow(array, start, limit, mask[i]);
      } else if (array instanceof long[] longs) {
        out[i] = scan.below(longs, start, limit);
      } else {
        out[i] = scan.below((double[]) array, start, Ordering.fromKey(limit));
      }
    }
    Scans.finish(frame, loop, began);
    return true;
  }

  private static long rowsBelow(Object values, int start, long limit, long rows) {
    long hits = 0;
    for (long word = rows; word != 0; word &= word - 1) {
      int row = start + Long.numberOfTrailingZeros(word);
      long key =
          values instanceof long[] longs ? longs[row] : Ordering.key(((double[]) values)[row]);
      hits |= Ordering.lessBit(key, limit) << (row - start);
    }
    return hits;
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
    Scans.Loop loop =
        values instanceof long[]
                || (values instanceof BufferVector buffer && !buffer.holdsDoubles())
            ? Scans.Loop.LONGS
            : values instanceof int[] ? Scans.Loop.INTS : Scans.Loop.DOUBLES;
    Scan scan = Scans.pick(frame, loop);
    long began = Scans.start(frame, scan);
    int whole = frame.rows() >>> 6;
    for (int step = 0, words = frame.words(); step < words; step++) {
      int i = values instanceof BufferVector ? step : scan.wordAt(step, words);
      int start = at + (i << 6);
      Object array = values;
      if (values instanceof BufferVector buffer) {
        array = stage(frame, buffer, start, i, mask);
        start = (i % Frame.STAGED_WORDS) << 6;
      }
      if (i == whole || Long.bitCount(mask[i]) < DENSE_ROWS) {
        out[i] = scanRows(array, start, low, span, mask[i]);
      } else if (array instanceof long[] longs) {
        out[i] = scan.within(longs, start, low, span);
      } else if (array instanceof int[] ints) {
        out[i] = scan.within(ints, start, low, span);
      } else {
        out[i] = scan.within((double[]) array, start, low, span);
      }
    }
    Scans.finish(frame, loop, began);
  }

  private static long scanRows(Object values, int start, long low, long span, long rows) {
    long misses = 0;
    for (long word = rows; word != 0; word &= word - 1) {
      int bit = Long.numberOfTrailingZeros(word);
      long key =
          values instanceof long[] longs
              ? longs[start + bit]
              : values instanceof int[] ints
                  ? ints[start + bit]
                  : Scan.rawKey(((double[]) values)[start + bit]);
      misses |= ScalarScan.outside(key - low, span) << bit;
    }
    return ~misses;
  }

  /**
   * Returns an array of the few words' rows around this word's, filled at the first of them. With
   * copies this short, the processor fetches the next rows while these are tested, which it cannot
   * do around one long copy.
   */
  private static Object stage(Frame frame, BufferVector buffer, int start, int word, long[] mask) {
    long wanted = 0;
    if (word % Frame.STAGED_WORDS == 0) {
      for (int i = word; i < Math.min(word + Frame.STAGED_WORDS, frame.words()); i++) {
        wanted |= mask[i];
      }
    }
    if (wanted == 0) {
      return buffer.holdsDoubles() ? frame.stagedDoubles() : frame.stagedLongs();
    }
    int count = Math.min(Frame.STAGED_WORDS << 6, frame.rows() - (word << 6));
    if (buffer.holdsDoubles()) {
      buffer.readDoubles(start, count, frame.stagedDoubles());
      return frame.stagedDoubles();
    }
    buffer.readLongs(start, count, frame.stagedLongs());
    return frame.stagedLongs();
  }
}
