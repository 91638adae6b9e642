package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Planes;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Unscaled;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;
import java.util.Arrays;

/** The kernel that compares two registers of one lane, row by row. */
public final class Comparisons {
  private Comparisons() {}

  /** Writes the rows of {@code mask} where the comparison is TRUE. */
  public static void select(
      Frame frame, Register left, Comparison operator, Register right, long[] mask, long[] out) {
    int words = frame.words();
    long[] both = frame.scratch(0);
    Planes.keep(frame, left.valid(), false, right.valid(), mask, both);
    if (!Words.any(both, words)) {
      Words.zero(out, words);
      return;
    }
    boolean equality = operator == Comparison.EQUAL || operator == Comparison.NOT_EQUAL;
    boolean swapped = operator == Comparison.GREATER || operator == Comparison.LESS_OR_EQUAL;
    boolean negated = equality ? operator == Comparison.NOT_EQUAL : operator.holds(0);
    Register first = swapped ? right : left;
    Register second = swapped ? left : right;
    long[] hits = frame.scratch(1);
    switch (left.lane()) {
      case BOOLEAN -> {
        if (equality) {
          Words.xor(first.bits(), second.bits(), hits, words);
          Words.not(hits, hits, words);
        } else {
          Words.andNot(second.bits(), first.bits(), hits, words);
        }
      }
      case LONG -> numbers(frame, first.longs(both), equality, second.longs(both), both, hits);
      case DOUBLE ->
          doubles(frame, first.doubles(both), equality, second.doubles(both), both, hits);
      case OBJECT -> {
        int scale = Unscaled.commonScale(first, second);
        if (scale < 0) {
          objects(frame, first, equality, second, both, hits);
        } else {
          numbers(
              frame,
              Unscaled.at(frame, first, scale, 0),
              equality,
              Unscaled.at(frame, second, scale, 1),
              both,
              hits);
        }
      }
    }
    Planes.keep(frame, hits, negated, both, both, out);
  }

  private static void numbers(
      Frame frame, long[] left, boolean equality, long[] right, long[] mask, long[] out) {
    Scans.Loop loop = equality ? Scans.Loop.EQUAL : Scans.Loop.LESS;
    Scan scan = Scans.pick(frame, loop);
    long began = Scans.start(frame, scan);
    int whole = frame.rows() >>> 6;
    for (int i = 0, words = frame.words(); i < words; i++) {
      if (i < whole && Long.bitCount(mask[i]) >= RangeScan.DENSE_ROWS) {
        out[i] = equality ? scan.equal(left, right, i << 6) : scan.less(left, right, i << 6);
        continue;
      }
      long hits = 0;
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        long hit =
            equality
                ? ScalarScan.outside(left[row] - right[row], 0) ^ 1
                : Ordering.lessBit(left[row], right[row]);
        hits |= hit << row;
      }
      out[i] = hits;
    }
    Scans.finish(frame, loop, began);
  }

  private static void doubles(
      Frame frame, double[] left, boolean equality, double[] right, long[] mask, long[] out) {
    Scans.Loop loop = equality ? Scans.Loop.DOUBLES_EQUAL : Scans.Loop.DOUBLES_LESS;
    Scan scan = Scans.pick(frame, loop);
    long began = Scans.start(frame, scan);
    int whole = frame.rows() >>> 6;
    for (int i = 0, words = frame.words(); i < words; i++) {
      if (i == whole || Long.bitCount(mask[i]) < RangeScan.DENSE_ROWS) {
        out[i] = ScalarScan.compareRows(left, equality, right, i << 6, mask[i]);
      } else {
        out[i] = equality ? scan.equal(left, right, i << 6) : scan.less(left, right, i << 6);
      }
    }
    Scans.finish(frame, loop, began);
  }

  private static void objects(
      Frame frame, Register left, boolean equality, Register right, long[] mask, long[] out) {
    frame.used(Technique.ROW_LOOP);
    Utf8Vector leftText = left.vector() instanceof Utf8Vector text ? text : null;
    Utf8Vector rightText = right.vector() instanceof Utf8Vector text ? text : null;
    for (int i = 0, words = frame.words(); i < words; i++) {
      long hits = 0;
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int order =
            leftText != null && rightText != null
                ? order(leftText, left.from() + row, rightText, right.from() + row)
                : Ordering.compareValues(left.objectAt(row), right.objectAt(row));
        hits |= (long) ((equality ? ~(order | -order) : order) >>> 31) << row;
      }
      out[i] = hits;
    }
  }

  private static int order(Utf8Vector left, int i, Utf8Vector right, int j) {
    int leftFrom = left.start(i);
    int leftTo = left.start(i + 1);
    int rightFrom = right.start(j);
    int rightTo = right.start(j + 1);
    long leftKey = Utf8.orderKey(left.bytes(), leftFrom, leftTo);
    long rightKey = Utf8.orderKey(right.bytes(), rightFrom, rightTo);
    return leftKey != rightKey
        ? 1 - 2 * (int) Ordering.lessBit(leftKey, rightKey)
        : Arrays.compareUnsigned(left.bytes(), leftFrom, leftTo, right.bytes(), rightFrom, rightTo);
  }
}
