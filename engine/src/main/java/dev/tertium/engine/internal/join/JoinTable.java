package dev.tertium.engine.internal.join;

import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Footprint;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The right side of a join, in which the rows of a key lie together. Positions count from 1, so
 * where keys are unique a key's id is its row's position. Position 0 holds any row.
 */
final class JoinTable {
  private final KeyTable keys;
  private final int rows;

  /** Where the rows of each id start, and then where those of the last end. Null if at the id. */
  private final int @Nullable [] starts;

  private final int longestRun;
  private final @Nullable Vector[] columns;

  /**
   * @param ids the number in {@code keys} of each row, or 0 if it can match nothing
   * @param kept the columns to keep, of the first {@code width}
   */
  JoinTable(RowList right, KeyTable keys, int[] ids, BitSet kept, int width, Context context) {
    this.keys = keys;
    this.rows = ids.length;
    this.columns = new Vector[width];
    int[] wanted = rows == 0 ? new int[0] : kept.stream().toArray();
    if (arePositions(ids)) {
      this.starts = null;
      this.longestRun = Arrays.stream(ids).anyMatch(id -> id != 0) ? 1 : 0;
      keep(wanted, (column, scope) -> right.concatenateFromOne(column, scope), context);
      return;
    }
    try (Memory sorting = context.memory().scope()) {
      int[] order = sorting.newInts(rows + 1L);
      this.starts = context.memory().newInts(keys.size() + 2L);
      this.longestRun = sort(ids, starts, order);
      keep(
          wanted,
          (column, scope) -> right.concatenate(column, scope).gather(order, order.length),
          context);
    }
  }

  private static boolean arePositions(int[] ids) {
    for (int row = 0; row < ids.length; row++) {
      if (ids[row] != row + 1 && ids[row] != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes where each id starts and the row at each position, and returns the longest run. The rows
   * that can match nothing come last.
   */
  private static int sort(int[] ids, int[] starts, int[] order) {
    int unmatchable = starts.length - 1;
    for (int id : ids) {
      starts[id]++;
    }
    int longest = 0;
    starts[0] = 1;
    for (int id = 1; id < unmatchable; id++) {
      longest = Math.max(longest, starts[id]);
      starts[id] += starts[id - 1];
    }
    starts[unmatchable] = ids.length + 1;
    for (int row = ids.length - 1; row >= 0; row--) {
      order[--starts[ids[row] == 0 ? unmatchable : ids[row]]] = row;
    }
    return longest;
  }

  private void keep(int[] kept, BiFunction<Integer, Memory, Vector> make, Context context) {
    Memory memory = context.memory();
    context
        .threads()
        .forRows(rows)
        .forEach(
            kept.length,
            worker ->
                i -> {
                  worker.check();
                  try (Memory scope = memory.scope()) {
                    Vector column = make.apply(kept[i], scope);
                    memory.reserve(Footprint.of(column));
                    columns[kept[i]] = column;
                  }
                });
  }

  KeyTable keys() {
    return keys;
  }

  /** All rows, those that can match nothing included. */
  int rows() {
    return rows;
  }

  boolean matchesNothing() {
    return longestRun == 0;
  }

  /** The most rows that share a key. */
  int longestRun() {
    return longestRun;
  }

  /** The position of an id's first row. Its rows end where those of the next id start. */
  int start(int id) {
    return starts == null ? id : starts[id];
  }

  int width() {
    return columns.length;
  }

  Vector column(int index) {
    return Objects.requireNonNull(columns[index]);
  }
}
