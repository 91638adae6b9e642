package dev.tertium.engine.internal.catalog;

import dev.tertium.engine.internal.index.Segments;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Schema;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.document.Thinning;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** From 1 to {@link Vector#CHUNK_ROWS} rows of a table, of which some may be deleted. Immutable. */
public final class Chunk {
  private final List<Vector> columns;
  private final int rows;
  private final @Nullable Vector origin;
  private final long @Nullable [] live;
  private final int liveRows;
  private final Segments segments;

  /** Takes the documents that the rows were loaded from, if they were. */
  public Chunk(List<Vector> columns, int rows, @Nullable Vector origin) {
    this(columns, rows, origin, null, new Segments());
  }

  private Chunk(
      List<Vector> columns,
      int rows,
      @Nullable Vector origin,
      long @Nullable [] live,
      Segments segments) {
    this.columns = List.copyOf(columns);
    this.rows = rows;
    this.origin = origin;
    this.live = live;
    this.liveRows = live == null ? rows : Words.count(live, Words.forRows(rows));
    this.segments = segments;
  }

  /** Adopts rows of a batch that never changes. */
  public static Chunk of(Batch batch, int from, int rows) {
    List<Vector> columns = new ArrayList<>();
    for (int i = 0; i < batch.schema().size(); i++) {
      columns.add(((Vector) batch.column(i)).slice(from, rows));
    }
    Vector origin = Documents.origin(batch);
    return new Chunk(columns, rows, origin == null ? null : origin.slice(from, rows));
  }

  /** The number of rows, deleted ones included. */
  public int rows() {
    return rows;
  }

  public int liveRows() {
    return liveRows;
  }

  /** The top-level columns, some of which may not be {@link Vector#loaded() loaded} yet. */
  public List<Vector> columns() {
    return columns;
  }

  public @Nullable Vector origin() {
    return origin;
  }

  /** As {@link Source#live}. */
  public long @Nullable [] live() {
    return live;
  }

  public Segments segments() {
    return segments;
  }

  /** The chunk with more rows at its end. The columns start with the rows that it has. */
  public Chunk extended(List<Vector> longer, int total) {
    long[] kept = live == null ? null : Arrays.copyOf(live, Vector.CHUNK_WORDS);
    for (int row = rows; kept != null && row < total; row++) {
      Words.set(kept, row);
    }
    return new Chunk(longer, total, null, kept, segments);
  }

  /** The chunk with some columns replaced, by their indexes. */
  public Chunk with(Map<Integer, Vector> replaced) {
    List<Vector> changed = new ArrayList<>(columns);
    replaced.forEach(changed::set);
    return new Chunk(changed, rows, origin, live, segments.without(replaced.keySet()));
  }

  /** The chunk with the rows of a plane deleted. */
  public Chunk without(long[] deleted) {
    long[] kept = live == null ? new long[Vector.CHUNK_WORDS] : live.clone();
    if (live == null) {
      Words.fill(kept, rows);
    }
    Words.andNot(kept, deleted, kept, Words.forRows(rows));
    return new Chunk(columns, rows, origin, kept, segments);
  }

  /** The rows that are not deleted, of which there must be one. */
  public Batch toBatch(Schema schema) {
    Batch all = Documents.batch(schema, columns, rows, origin);
    return live == null ? all : Thinning.keep(all, Bitmap.wrap(live, rows).stream().toArray());
  }
}
