package dev.tertium.engine.internal.catalog;

import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.Vector;
import java.util.HashMap;
import java.util.Map;

/** Guesses the number of distinct values in a column from a small, evenly spread sample. */
final class DistinctEstimate {
  private static final int SAMPLED_CHUNKS = 4;
  private static final int SAMPLED_ROWS = 512;

  private DistinctEstimate() {}

  static long of(Source table, ColumnPath path) {
    Map<Object, Integer> counts = new HashMap<>();
    long visited = 0;
    long present = 0;
    long runs = 0;
    int sampled = Math.min(SAMPLED_CHUNKS, table.chunkCount());
    for (int i = 0; i < sampled; i++) {
      Vector column = table.column((int) ((long) i * table.chunkCount() / sampled), path);
      int rows = Math.min(SAMPLED_ROWS, column.size());
      for (int step = 0; step < rows; step++) {
        int row = step * column.size() / rows;
        Object value = column.valueAt(row);
        visited++;
        if (value != null) {
          present++;
          counts.merge(Ordering.hashKey(value), 1, Integer::sum);
          runs += row > 0 && value.equals(column.valueAt(row - 1)) ? 0 : 1;
        }
      }
    }
    if (present == 0) {
      return 1;
    }
    // Haas and Stokes: the more values were seen just once, the more were never seen.
    long once = counts.values().stream().filter(count -> count == 1).count();
    double share = Math.min(1, (double) visited / table.rowCount());
    double estimate = (double) present * counts.size() / (present - once + once * share);
    // A spread sample misses repeats that lie together, but no column has more values than runs.
    return Math.max(counts.size(), Math.round(Math.min(estimate, runs / share)));
  }
}
