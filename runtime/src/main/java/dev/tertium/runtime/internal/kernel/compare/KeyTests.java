package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Planes;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.search.RangeIndex;
import dev.tertium.storage.internal.search.RankIndex;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import java.util.Arrays;

/**
 * The kernel that tests numbers against constants. It reads as little as it can: the chunk's
 * statistics, else its index, else its values. It uses the frame's scratch planes 0 to 4.
 */
public final class KeyTests {
  /** Past this many ranges, probing the set costs less than searching for each. */
  private static final int MAX_RANGES = 64;

  /** This many rows are quicker to read, at a cache miss each, than a range is to search for. */
  private static final int FEW_ROWS = 24;

  private KeyTests() {}

  /** Writes the rows of {@code mask} whose value is in {@code keys} or, if negated, is not. */
  public static void select(
      Frame frame, Register operand, KeySet keys, boolean negated, long[] mask, long[] out) {
    long[] hits = frame.scratch(0);
    if (find(frame, operand, keys, mask, hits) && !negated) {
      Words.and(hits, mask, out, frame.words());
    } else {
      Planes.keep(frame, hits, negated, operand.valid(), mask, out);
    }
  }

  /**
   * Writes {@code hits}, which is arbitrary outside {@code mask}, and at NULLs unless it returns
   * true.
   */
  private static boolean find(
      Frame frame, Register operand, KeySet keys, long[] mask, long[] hits) {
    long min = Long.MIN_VALUE;
    long max = Long.MAX_VALUE;
    Statistics statistics =
        operand.vector() instanceof NumberVector numbers ? numbers.statistics() : null;
    if (statistics != null) {
      min = statistics.min();
      max = statistics.max();
    } else if (operand.form() == Register.Form.CONSTANT) {
      min = operand.constant() == null ? 0 : Ordering.keyOf(operand.constant());
      max = min;
    } else if (operand.form() != Register.Form.VECTOR && operand.bounds().isBounded()) {
      min = operand.bounds().min();
      max = operand.bounds().max();
    }
    int first = keys.firstReaching(min);
    int end = keys.firstReaching(max);
    end += end < keys.ranges() && keys.low(end) <= max ? 1 : 0;
    if (first == end || (keys.low(first) <= min && keys.high(first) >= max)) {
      frame.used(Technique.STATISTICS);
      Arrays.fill(hits, 0, frame.words(), first == end ? 0L : -1L);
      return first == end;
    }
    int ranges = end - first;
    if (statistics != null
        && ranges <= MAX_RANGES
        && Words.exceeds(mask, frame.words(), FEW_ROWS * ranges)) {
      RangeIndex index = operand.ranges();
      if (index != null) {
        search(frame, index, statistics, keys, first, end, hits);
        return index.covers(operand.valid());
      }
    }
    if (ranges == 1) {
      long low = Math.max(keys.low(first), min);
      long high = Math.min(keys.high(first), max);
      RangeScan.scan(frame, operand, low, high, mask, hits);
    } else {
      frame.used(Technique.SET_PROBE);
      keys.probe(frame, operand.keys(mask), mask, hits);
    }
    return false;
  }

  private static void search(
      Frame frame,
      RangeIndex index,
      Statistics bounds,
      KeySet keys,
      int first,
      int end,
      long[] hits) {
    frame.used(index instanceof RankIndex ? Technique.RANKS : Technique.INTERVAL_PLANES);
    Words.zero(hits, frame.words());
    for (int range = first; range < end; range++) {
      int from = keys.low(range) <= bounds.min() ? 0 : index.before(keys.low(range));
      int to = keys.high(range) >= bounds.max() ? index.count() : index.upTo(keys.high(range));
      index.toggle(from, to, hits, frame.words());
    }
  }
}
