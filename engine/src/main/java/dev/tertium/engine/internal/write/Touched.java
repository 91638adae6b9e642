package dev.tertium.engine.internal.write;

import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.index.Span;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The rows of one chunk that an UPDATE or DELETE matched, and where each is among the matches. */
final class Touched {
  private final int chunk;
  private final long[] plane = new long[Vector.CHUNK_WORDS];

  /** The touched rows as they came, and the row id that each has among the matches. */
  private final IntStream.Builder rows = IntStream.builder();

  private final LongStream.Builder sources = LongStream.builder();

  private Touched(int chunk) {
    this.chunk = chunk;
  }

  /** Groups matches, whose first column is a row id, by chunk. */
  static Collection<Touched> of(List<Chunk> matches) {
    Map<Integer, Touched> byChunk = new TreeMap<>();
    Touched current = null;
    for (int i = 0; i < matches.size(); i++) {
      Vector rowIds = matches.get(i).columns().get(0);
      for (int match = 0; match < rowIds.size(); match++) {
        Span row = Span.ofRow(rowIds.longAt(match));
        if (current == null || current.chunk != row.chunk()) {
          current = byChunk.computeIfAbsent(row.chunk(), Touched::new);
        }
        Words.set(current.plane, row.from());
        current.rows.add(row.from());
        current.sources.add(Source.rowId(i, match));
      }
    }
    return byChunk.values();
  }

  int chunk() {
    return chunk;
  }

  long[] plane() {
    return plane;
  }

  /**
   * Columns of the chunk in which the touched rows have their new values. It can be called once.
   *
   * @param old the columns that the matches have values for, after their row ids
   */
  List<Vector> merge(List<Vector> old, List<Chunk> matches) {
    long[] sourceOfRow = new long[old.get(0).size()];
    PrimitiveIterator.OfLong ids = sources.build().iterator();
    rows.build().forEachOrdered(row -> sourceOfRow[row] = ids.nextLong());
    List<Vector> columns = new ArrayList<>();
    for (int place = 0; place < old.size(); place++) {
      Vector column = old.get(place).loaded();
      VectorBuilder merged = new VectorBuilder(column.type(), column.size());
      for (int row = 0; row < column.size(); row++) {
        if (Words.get(plane, row)) {
          Span match = Span.ofRow(sourceOfRow[row]);
          merged.appendFrom(matches.get(match.chunk()).columns().get(place + 1), match.from());
        } else {
          merged.appendFrom(column, row);
        }
      }
      columns.add(merged.build());
    }
    return columns;
  }
}
