package dev.tertium.engine.internal.index;

import dev.tertium.engine.internal.plan.Source;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The segments of one chunk, built when a search first needs them. Versions of a chunk that differ
 * only in appended or deleted rows share them.
 */
public final class Segments {
  /** Appended rows are left to the scan until they are this many. */
  private static final int MOST_UNSORTED = 64;

  private final Map<RowFormula, Segment> built = new ConcurrentHashMap<>(0);

  /** The segments that remain true once these top-level columns have changed. */
  public Segments without(Collection<Integer> columns) {
    Segments kept = new Segments();
    kept.built.putAll(built);
    kept.built.keySet().removeIf(key -> key.readsAny(columns));
    return kept;
  }

  public void drop(RowFormula key) {
    built.remove(key);
  }

  /** Builds a segment ahead of the searches. */
  public void prepare(RowFormula key, Source table, int chunk) {
    get(key, table, chunk);
  }

  /** A segment that may have a few rows fewer, or many more, than this version of the chunk. */
  Segment get(RowFormula key, Source table, int chunk) {
    int rows = table.rows(chunk);
    Segment segment = built.get(key);
    if (segment == null
        || rows - segment.size() > (rows == Vector.CHUNK_ROWS ? 0 : MOST_UNSORTED)) {
      segment = Segment.of(keys(key, table, new Span(chunk, 0, rows, null)));
      built.put(key, segment);
    }
    return segment;
  }

  private static Vector keys(RowFormula key, Source table, Span span) {
    try {
      return key.evaluate(table, span);
    } catch (SqlException e) {
      if (e.sqlState().equals(SqlStates.QUERY_CANCELED)) {
        throw e;
      }
      // Deleted rows can fail. With no row sorted, the scan gets them all and raises what counts.
      return new ConstantVector(SqlType.BIGINT, null, 0);
    }
  }
}
