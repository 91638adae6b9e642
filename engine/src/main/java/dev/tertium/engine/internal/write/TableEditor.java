package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.engine.internal.index.Span;
import dev.tertium.runtime.internal.kernel.Holdings;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes the next version of one table, and keeps what the writer needs from one statement to the
 * next. A version that is given up, because its statement failed, leaves nothing that matters.
 */
final class TableEditor {
  private final Appender appender = new Appender();
  private final Enforcer enforcer = new Enforcer();
  private final Reshaping reshaping = new Reshaping();

  /** Appends whole rows. */
  StoredTable insert(StoredTable before, List<Chunk> rows, Settings settings) {
    requireRoom(rows, settings.limits());
    StoredTable table = reshaping.forInsert(before, rows, settings);
    Chunks chunks = table.chunks();
    int first = Math.max(0, chunks.size() - 1);
    int from = chunks.isEmpty() ? 0 : chunks.get(first).rows();
    for (Chunk chunk : rows) {
      chunks = appender.append(table.schema(), chunks, chunk.columns(), chunk.rows());
    }
    if (chunks.rowCount() - table.rowCount() >= Appender.WORTH_ENCODING) {
      chunks = appender.seal(table.schema(), chunks);
    }
    List<Span> written = new ArrayList<>();
    for (int chunk = first; chunk < chunks.size(); chunk++, from = 0) {
      if (chunks.get(chunk).rows() > from) {
        written.add(new Span(chunk, from, chunks.get(chunk).rows() - from, null));
      }
    }
    StoredTable after = table.with(table.schema(), chunks);
    enforcer.check(
        table, after, written, IntStream.range(0, table.schema().size()).boxed().toList());
    return after;
  }

  /** Takes chunks of a row id and then a value for each of the columns, in its type. */
  StoredTable update(
      StoredTable before, List<Integer> columns, List<Chunk> changes, Settings settings) {
    requireRoom(changes, settings.limits());
    StoredTable table = Reshaping.forUpdate(before, columns, changes, settings);
    List<Chunk> chunks = new ArrayList<>(table.chunks());
    List<Span> written = new ArrayList<>();
    for (Touched touched : Touched.of(changes)) {
      Chunk chunk = chunks.get(touched.chunk());
      List<Vector> merged =
          touched.merge(columns.stream().map(chunk.columns()::get).toList(), changes);
      Map<Integer, Vector> replaced = new HashMap<>();
      for (int place = 0; place < columns.size(); place++) {
        int column = columns.get(place);
        replaced.put(column, appender.encode(table.schema().field(column), merged.get(place)));
      }
      chunks.set(touched.chunk(), chunk.with(replaced));
      written.add(new Span(touched.chunk(), 0, chunk.rows(), touched.plane()));
    }
    StoredTable after = table.with(table.schema(), Chunks.of(chunks));
    enforcer.check(table, after, written, columns);
    return after;
  }

  /** Takes chunks of row ids. Rows are only marked, until more are deleted than are left. */
  StoredTable delete(StoredTable table, List<Chunk> rowIds) {
    List<Chunk> chunks = new ArrayList<>(table.chunks());
    for (Touched touched : Touched.of(rowIds)) {
      chunks.set(touched.chunk(), chunks.get(touched.chunk()).without(touched.plane()));
    }
    Chunks marked = Chunks.of(chunks);
    long held = chunks.stream().mapToLong(Chunk::rows).sum();
    return table.with(
        table.schema(), held > 2 * marked.rowCount() ? compact(table.schema(), marked) : marked);
  }

  private Chunks compact(Schema schema, Chunks marked) {
    enforcer.reset();
    Chunks kept = Chunks.of(List.of());
    for (Chunk chunk : marked) {
      if (chunk.liveRows() > 0) {
        Chunk dense = Chunk.of(chunk.toBatch(schema), 0, chunk.liveRows());
        kept =
            dense.origin() != null
                ? appender.seal(schema, kept).plus(dense)
                : appender.append(schema, kept, dense.columns(), dense.rows());
      }
    }
    return appender.seal(schema, kept);
  }

  StoredTable add(StoredTable table, Index index) {
    enforcer.admit(index, table);
    for (int chunk = 0; chunk < table.chunkCount(); chunk++) {
      table.chunks().get(chunk).segments().prepare(index.keys().get(0).searched(), table, chunk);
    }
    List<Index> indexes = new ArrayList<>(table.rules().indexes());
    indexes.add(index);
    return table.with(table.rules().withIndexes(indexes));
  }

  StoredTable drop(StoredTable table, Index index) {
    enforcer.forget(index);
    table
        .chunks()
        .forEach(chunk -> index.keys().forEach(key -> chunk.segments().drop(key.searched())));
    List<Index> indexes = new ArrayList<>(table.rules().indexes());
    indexes.remove(index);
    return table.with(table.rules().withIndexes(indexes));
  }

  /**
   * A value that many rows share is held once in a result, but written out for each row of a chunk.
   */
  private static void requireRoom(List<Chunk> chunks, Limits limits) {
    for (Chunk chunk : chunks) {
      long bytes = 0;
      for (Vector column : chunk.columns()) {
        if (column instanceof ConstantVector same) {
          bytes += Holdings.sizeOf(same.value()) * chunk.rows();
        } else if (column instanceof DictionaryVector coded) {
          for (int row = 0; row < chunk.rows(); row++) {
            bytes += Holdings.sizeOf(coded.valueAt(row));
          }
        }
      }
      limits.check(Limit.QUERY_MEMORY, 2 * bytes);
    }
  }
}
