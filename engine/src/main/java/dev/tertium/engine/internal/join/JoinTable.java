package dev.tertium.engine.internal.join;

import dev.tertium.engine.internal.hash.Ids;
import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Footprint;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The right side of a join, ordered by key so that the rows of a key lie together. Positions count
 * from 1, so where keys are unique a key's id is its row's position. Position 0 holds any row, and
 * the rows that can match nothing come last.
 */
final class JoinTable {
  /** If this share of so many first keys is distinct, the table is sized for all to be. */
  private static final double UNIQUE_SHARE = 0.99;

  private static final int SAMPLE_ROWS = 8192;

  private final KeyTable keys;
  private final int rows;

  /** Where the rows of each id start, and then where those of the last end. Null if at the id. */
  private final int @Nullable [] starts;

  private final int longestRun;
  private final @Nullable Vector[] columns;

  /**
   * @param keyColumns where the keys are among the columns of {@code right}
   * @param matchable the rows of a piece that may match
   * @param kept the columns to keep, of the first {@code width}
   */
  JoinTable(
      RowList right,
      KeyTable keys,
      List<Integer> keyColumns,
      Function<Rows, long[]> matchable,
      BitSet kept,
      int width,
      Context context) {
    Memory memory = context.memory();
    this.keys = keys;
    int[] ids = number(right, keyColumns, matchable, context);
    this.rows = ids.length;
    int[] order = memory.newInts(rows + 1L);
    if (keys.size() == rows) {
      // Each row brought a new key, so they are in order already.
      this.starts = null;
      this.longestRun = Math.min(rows, 1);
      Arrays.setAll(order, position -> Math.max(position - 1, 0));
    } else {
      this.starts = memory.newInts(keys.size() + 2L);
      this.longestRun = sort(ids, starts, order);
    }
    this.columns = new Vector[width];
    gather(right, rows == 0 ? new int[0] : kept.stream().toArray(), order, context);
    memory.release(2L * Integer.BYTES * rows);
  }

  /** Writes where each id starts and the row at each position, and returns the longest run. */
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

  private void gather(RowList right, int[] kept, int[] order, Context context) {
    Memory memory = context.memory();
    (rows < Vector.CHUNK_ROWS ? context.threads().alone() : context.threads())
        .forEach(
            kept.length,
            worker ->
                i -> {
                  worker.check();
                  try (Memory scope = memory.scope()) {
                    Vector whole = right.concatenate(kept[i], scope);
                    memory.reserve(Footprint.of(whole));
                    columns[kept[i]] = whole.gather(order, order.length);
                  }
                });
  }

  private int[] number(
      RowList right, List<Integer> keyColumns, Function<Rows, long[]> matchable, Context context) {
    int[] all = context.memory().newInts(right.count());
    int[] ids = {};
    Vector[] values = new Vector[keyColumns.size()];
    int at = 0;
    for (Rows piece : right.pieces()) {
      context.threads().check();
      Arrays.setAll(values, i -> piece.column(keyColumns.get(i)));
      ids = Buffers.fit(ids, piece.count());
      keys.add(values, piece.count(), matchable.apply(piece), ids);
      System.arraycopy(ids, 0, all, at, piece.count());
      if (at < SAMPLE_ROWS
          && at + piece.count() >= SAMPLE_ROWS
          && keys.size() >= UNIQUE_SHARE * numbered(all, at + piece.count())) {
        keys.expect(all.length);
      }
      at += piece.count();
    }
    return all;
  }

  private static int numbered(int[] ids, int rows) {
    return Ids.toPlane(ids, rows, new long[Words.forRows(rows)]);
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
