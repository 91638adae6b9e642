package dev.tertium.engine.internal.index;

import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.IndexHits;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the index key that finds a scan's rows at the least cost, if any beats reading them
 * all. Matches are counted before they are collected, so the choice needs no guess at selectivity.
 */
public final class IndexSearch {
  // Rough costs in nanoseconds.
  private static final double SCAN_STORED_ROW = 0.2;
  private static final double SCAN_OTHER_ROW = 3;
  private static final double SCAN_COMPUTED_ROW = 10;
  private static final double PROBE_NUMBERS = 150;
  private static final double PROBE_OBJECTS = 700;
  private static final double FETCH_ROW = 10;

  /** A scan tests several ranges in turn, and more than this many through a hash table. */
  private static final int MOST_SCANNED_RANGES = 16;

  private static final int MOST_SORTED_HITS = 16;

  private final Source table;
  private final IntFunction<Segments> segments;

  /** Positions from {@code start} up to {@code end} in the segment of a chunk. */
  private record Stretch(int start, int end) {}

  private record Matches(int chunk, Segment segment, List<Stretch> stretches, int count) {}

  private record Found(Index index, List<Matches> chunks, long count) {}

  public IndexSearch(Source table, IntFunction<Segments> segments) {
    this.table = table;
    this.segments = segments;
  }

  /** As {@link Source#lookUp}. */
  public @Nullable IndexHits lookUp(
      List<Index> indexes, Plan.Scan scan, @Nullable Object[] parameters, Limits limits) {
    Found best = null;
    Set<RowFormula> tried = new HashSet<>();
    for (Index index : indexes) {
      for (Index.Key key : index.keys()) {
        boolean improvable =
            table.rowCount() > 0 && (best == null || best.count() > MOST_SORTED_HITS);
        if (improvable && tried.add(key.searched())) {
          KeyRanges ranges = FilterReader.rangesOf(key.searched(), scan, parameters, limits);
          Found found = ranges == null ? null : search(index, key.searched(), ranges);
          best = found != null && (best == null || found.count() < best.count()) ? found : best;
        }
      }
    }
    return best == null ? null : new IndexHits(best.index().name(), rowIds(best));
  }

  private @Nullable Found search(Index index, RowFormula key, KeyRanges wanted) {
    int probes = Math.max(1, wanted.ranges().size());
    double budget =
        (double) table.rowCount() * scanCost(key) * Math.min(probes, MOST_SCANNED_RANGES);
    if (probes * PROBE_NUMBERS * table.chunkCount() > budget) {
      return null;
    }
    List<Matches> chunks = new ArrayList<>();
    long count = 0;
    for (int chunk = 0; chunk < table.chunkCount(); chunk++) {
      if (isOutOfBounds(key, chunk, wanted)) {
        continue;
      }
      Segment segment = segments.apply(chunk).get(key, table, chunk);
      Matches matches = match(chunk, segment, wanted);
      budget -= probes * (segment instanceof NumberSegment ? PROBE_NUMBERS : PROBE_OBJECTS);
      budget -= matches.count() * FETCH_ROW;
      count += matches.count();
      if (budget < 0 || count > Integer.MAX_VALUE / 2) {
        return null;
      } else if (matches.count() > 0) {
        chunks.add(matches);
      }
    }
    return new Found(index, chunks, count);
  }

  private double scanCost(RowFormula key) {
    ColumnPath path = key.column();
    if (path == null) {
      return SCAN_COMPUTED_ROW;
    }
    Vector first = table.column(0, path);
    boolean fast =
        first instanceof DictionaryVector
            || first instanceof BooleanVector
            || (first instanceof NumberVector numbers && numbers.statistics() != null);
    return fast ? SCAN_STORED_ROW : SCAN_OTHER_ROW;
  }

  /**
   * Whether statistics rule the chunk out, so that keys which grow with the rows need no sorting.
   */
  private boolean isOutOfBounds(RowFormula key, int chunk, KeyRanges wanted) {
    ColumnPath path = key.column();
    Statistics bounds =
        path != null && table.column(chunk, path) instanceof NumberVector numbers
            ? numbers.statistics()
            : null;
    if (bounds == null || (wanted.nulls() && bounds.nullCount() > 0)) {
      return false;
    }
    for (KeyRanges.Range range : wanted.ranges()) {
      if ((range.low() == null || NumberSegment.keyOf(range.low().value()) <= bounds.max())
          && (range.high() == null || NumberSegment.keyOf(range.high().value()) >= bounds.min())) {
        return false;
      }
    }
    return true;
  }

  private Matches match(int chunk, Segment segment, KeyRanges wanted) {
    List<Stretch> stretches = new ArrayList<>(0);
    long count = Math.max(0, table.rows(chunk) - segment.size());
    for (KeyRanges.Range range : wanted.ranges()) {
      int start = segment.start(range);
      int end = segment.end(range, start);
      if (end > start) {
        stretches.add(new Stretch(start, end));
        count += end - start;
      }
    }
    if (wanted.nulls()) {
      stretches.add(new Stretch(segment.values(), segment.size()));
      count += segment.size() - segment.values();
    }
    return new Matches(chunk, segment, stretches, (int) Math.min(count, Integer.MAX_VALUE));
  }

  private long[] rowIds(Found found) {
    long[] ids = new long[(int) found.count()];
    long[] plane = new long[Vector.CHUNK_WORDS];
    int size = 0;
    for (Matches matches : found.chunks()) {
      int rows = table.rows(matches.chunk());
      for (Stretch stretch : matches.stretches()) {
        for (int position = stretch.start(); position < stretch.end(); position++) {
          Words.set(plane, matches.segment().rowAt(position));
        }
      }
      for (int row = matches.segment().size(); row < rows; row++) {
        Words.set(plane, row);
      }
      for (int row = Words.next(plane, 0, rows); row >= 0; row = Words.next(plane, row + 1, rows)) {
        ids[size++] = Source.rowId(matches.chunk(), row);
      }
      Words.zero(plane, plane.length);
    }
    return size == ids.length ? ids : Arrays.copyOf(ids, size);
  }
}
