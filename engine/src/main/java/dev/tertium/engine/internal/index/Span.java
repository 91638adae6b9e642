package dev.tertium.engine.internal.index;

import dev.tertium.engine.internal.plan.Source;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some of {@code rows} consecutive rows of one chunk. */
public final class Span {
  private final int chunk;
  private final int from;
  private final int rows;
  private final long @Nullable [] selection;

  /** Bit 0 of {@code selection} is row {@code from}, and null selects all. */
  public Span(int chunk, int from, int rows, long @Nullable [] selection) {
    this.chunk = chunk;
    this.from = from;
    this.rows = rows;
    this.selection = selection;
  }

  /** The rows of a table that are not deleted. */
  public static List<Span> allOf(Source table) {
    return IntStream.range(0, table.chunkCount())
        .mapToObj(chunk -> new Span(chunk, 0, table.rows(chunk), table.live(chunk)))
        .toList();
  }

  public static Span ofRow(long rowId) {
    return new Span((int) (rowId / Vector.CHUNK_ROWS), (int) (rowId % Vector.CHUNK_ROWS), 1, null);
  }

  public int chunk() {
    return chunk;
  }

  public int from() {
    return from;
  }

  public int rows() {
    return rows;
  }

  public long @Nullable [] selection() {
    return selection;
  }

  /** The first selected row at or after {@code offset}, both counted from {@link #from}; or -1. */
  public int next(int offset) {
    if (selection != null) {
      return Words.next(selection, offset, rows);
    }
    return offset < rows ? offset : -1;
  }
}
