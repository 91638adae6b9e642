package dev.tertium.runtime.internal.kernel.compare;

import static java.util.Objects.requireNonNull;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Planes;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.search.SliceIndex;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import java.util.Arrays;

/**
 * The kernel that tests numbers against constants. It reads as little as it can: the chunk's
 * statistics, else its bit planes, else its values. It uses the frame's scratch planes 0 to 5.
 */
public final class KeyTests {
  /** Past this many ranges, probing the set costs less than searching the planes for each. */
  private static final int MAX_SLICED_RANGES = 24;

  /** This many rows lie on fewer cache lines than a chunk's planes take. */
  private static final int FEW_ROWS = 48;

  private KeyTests() {}

  /** Writes the rows of {@code mask} whose value is in {@code keys} or, if negated, is not. */
  public static void select(
      Frame frame, Register operand, KeySet keys, boolean negated, long[] mask, long[] out) {
    long[] hits = frame.scratch(0);
    find(frame, operand, keys, mask, hits);
    Planes.keep(frame, hits, negated, operand.valid(), mask, out);
  }

  /** Writes {@code hits}, which is arbitrary at NULLs and outside {@code mask}. */
  private static void find(Frame frame, Register operand, KeySet keys, long[] mask, long[] hits) {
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
      return;
    }
    boolean sliced =
        statistics != null
            && end - first <= MAX_SLICED_RANGES
            && Words.exceeds(mask, frame.words(), FEW_ROWS);
    SliceIndex index = sliced ? operand.search() : null;
    if (index != null) {
      search(frame, operand, index, keys, first, end, mask, hits);
    } else if (end - first == 1) {
      long low = Math.max(keys.low(first), min);
      long high = Math.min(keys.high(first), max);
      RangeScan.scan(frame, operand, low, high, mask, hits);
    } else {
      frame.used(Technique.SET_PROBE);
      keys.probe(frame, operand.keys(mask), mask, hits);
    }
  }

  private static void search(
      Frame frame,
      Register operand,
      SliceIndex index,
      KeySet keys,
      int first,
      int end,
      long[] mask,
      long[] hits) {
    frame.used(index.exact() ? Technique.BIT_PLANES : Technique.SKETCH);
    NumberVector numbers = (NumberVector) operand.vector();
    Statistics bounds = requireNonNull(numbers.statistics());
    int words = frame.words();
    long[][] planes = index.planes();

    long[] more = frame.scratch(1);
    long[] edges = frame.scratch(2);
    if (!index.exact()) {
      Words.zero(edges, words);
    }
    for (int range = first; range < end; range++) {
      long low = keys.low(range) <= bounds.min() ? SlicedSearch.OPEN : index.code(keys.low(range));
      long high =
          keys.high(range) >= bounds.max() ? SlicedSearch.OPEN : index.code(keys.high(range));
      long[] found = range == first ? hits : more;
      SlicedSearch.between(frame, planes, planes.length, low, high, found);
      if (range != first) {
        Words.or(hits, more, hits, words);
      }
      if (!index.exact() && low == high) {
        Words.or(edges, found, edges, words);
      } else if (!index.exact()) {
        SlicedSearch.addEdges(frame, planes, low, high, edges);
      }
    }
    if (!index.exact()) {
      Planes.keep(frame, edges, false, operand.valid(), mask, edges);
      recheck(frame, numbers, keys, edges, hits);
    }
  }

  /** The rows are listed and then read, so that their cache misses overlap. */
  private static void recheck(
      Frame frame, NumberVector numbers, KeySet keys, long[] edges, long[] hits) {
    long[] rows = frame.spareLongs(0);
    long[] values = frame.spareLongs(1);
    int count = Planes.list(frame, edges, rows);
    for (int i = 0; i < count; i++) {
      values[i] = numbers.keyAt((int) rows[i]);
    }
    for (int i = 0; i < count; i++) {
      hits[(int) rows[i] >>> 6] ^= (keys.contains(values[i]) ? 0L : 1L) << rows[i];
    }
  }
}
