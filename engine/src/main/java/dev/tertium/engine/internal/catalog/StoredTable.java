package dev.tertium.engine.internal.catalog;

import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Schema;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One version of a table. Immutable: a write makes another. */
public final class StoredTable implements Source {
  private final String name;
  private final Schema schema;
  private final Chunks chunks;
  private final Map<List<Integer>, Long> distinctCounts = new ConcurrentHashMap<>(0);

  public StoredTable(String name, Schema schema, Chunks chunks) {
    this.name = name;
    this.schema = schema;
    this.chunks = chunks;
  }

  /** Adopts, without copying, rows that never change: a loaded file or a query's result. */
  public static StoredTable of(String name, Table table) {
    List<Chunk> chunks = new ArrayList<>();
    for (Batch batch : table.batches()) {
      for (int from = 0; from < batch.rowCount(); from += Vector.CHUNK_ROWS) {
        int rows = Math.min(Vector.CHUNK_ROWS, batch.rowCount() - from);
        List<Vector> columns = new ArrayList<>();
        for (int i = 0; i < table.columnCount(); i++) {
          columns.add(((Vector) batch.column(i)).slice(from, rows));
        }
        chunks.add(new Chunk(columns, rows));
      }
    }
    return new StoredTable(name, table.schema(), Chunks.of(chunks));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  public Chunks chunks() {
    return chunks;
  }

  @Override
  public long rowCount() {
    return chunks.rowCount();
  }

  @Override
  public int chunkCount() {
    return chunks.size();
  }

  @Override
  public int rows(int chunk) {
    return chunks.get(chunk).rows();
  }

  @Override
  public Vector column(int chunk, ColumnPath path) {
    return chunks.get(chunk).column(path.steps());
  }

  /** Roughly how many values a column has, at least 1. The path is as in {@link Chunk}. */
  public long distinctEstimate(List<Integer> path) {
    return distinctCounts.computeIfAbsent(
        List.copyOf(path), key -> DistinctEstimate.of(chunks, key));
  }
}
