package dev.tertium.engine.internal.plan;

import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.internal.vector.Vector;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A snapshot of a table. It never changes, and any thread may read it. */
public interface Source {
  /** The name that EXPLAIN shows. */
  String name();

  Schema schema();

  /** The rows that are not deleted. */
  long rowCount();

  int chunkCount();

  /** The rows of a chunk, deleted ones included: at most {@link Vector#CHUNK_ROWS}. */
  int rows(int chunk);

  /** A column of a chunk, loaded and {@link #rows} long. Never asked for the row id. */
  Vector column(int chunk, ColumnPath path);

  /**
   * As {@link #column(int, ColumnPath)}, by chunk, for one thread that reads many chunks.
   *
   * @param ownChunks the most chunks that the thread will read in a row, from the present one on
   */
  default IntFunction<Vector> column(ColumnPath path, IntSupplier ownChunks) {
    return chunk -> column(chunk, path);
  }

  /** The rows of a chunk that are not deleted, zero past the last row; or null for all. */
  default long @Nullable [] live(int chunk) {
    return null;
  }

  /**
   * Finds, through an index, rows among which are all that pass the scan's filter. Returns null if
   * no index beats a scan. The scan tests the rows again, and drops deleted ones.
   */
  default @Nullable IndexHits lookUp(Plan.Scan scan, @Nullable Object[] parameters, Limits limits) {
    return null;
  }

  /** Whether no two rows have the same value, other than NULL, in this top-level column. */
  default boolean isUnique(int column) {
    return false;
  }

  static long rowId(int chunk, int row) {
    return (long) chunk * Vector.CHUNK_ROWS + row;
  }
}
