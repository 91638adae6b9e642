package dev.tertium.engine.internal.catalog;

import dev.tertium.engine.internal.index.IndexSearch;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.IndexHits;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** One version of a table. Immutable: a write makes another. */
public final class StoredTable implements Source {
  private final String name;
  private final Schema schema;
  private final TableRules rules;
  private final Chunks chunks;
  private final ColumnCache columns;
  private final Map<List<Integer>, Long> distinctCounts = new ConcurrentHashMap<>(0);

  public StoredTable(String name, Schema schema, TableRules rules, Chunks chunks) {
    this.name = name;
    this.schema = schema;
    this.rules = rules;
    this.chunks = chunks;
    this.columns = new ColumnCache(schema, chunks);
  }

  /** Adopts, without copying, rows that never change: a loaded file or a query's result. */
  public static StoredTable of(String name, Table table) {
    List<Chunk> chunks = new ArrayList<>();
    for (Batch batch : table.batches()) {
      for (int from = 0; from < batch.rowCount(); from += Vector.CHUNK_ROWS) {
        chunks.add(Chunk.of(batch, from, Math.min(Vector.CHUNK_ROWS, batch.rowCount() - from)));
      }
    }
    return new StoredTable(name, table.schema(), TableRules.NONE, Chunks.of(chunks));
  }

  public StoredTable with(Schema changed, Chunks rows) {
    return new StoredTable(name, changed, rules, rows);
  }

  public StoredTable with(TableRules changed) {
    return new StoredTable(name, schema, changed, chunks);
  }

  public Table toTable() {
    return Table.of(
        schema,
        chunks.stream()
            .filter(chunk -> chunk.liveRows() > 0)
            .map(chunk -> chunk.toBatch(schema))
            .toList());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  public TableRules rules() {
    return rules;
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
  public long @Nullable [] live(int chunk) {
    return chunks.get(chunk).live();
  }

  @Override
  public Vector column(int chunk, ColumnPath path) {
    return columns.find(chunk, path);
  }

  @Override
  public IntFunction<Vector> column(ColumnPath path, IntSupplier ownChunks) {
    return columns.reader(path, ownChunks);
  }

  @Override
  public @Nullable IndexHits lookUp(Plan.Scan scan, @Nullable Object[] parameters, Limits limits) {
    return new IndexSearch(this, chunk -> chunks.get(chunk).segments())
        .lookUp(rules.indexes(), scan, parameters, limits);
  }

  @Override
  public boolean isUnique(int column) {
    ColumnPath path = ColumnPath.of(column);
    return rules.indexes().stream()
        .filter(index -> index.isUnique() && index.keys().size() == 1)
        .anyMatch(index -> path.equals(index.keys().get(0).value().column()));
  }

  /** Roughly how many values a column has, at least 1. Takes the steps of a {@link ColumnPath}. */
  public long distinctEstimate(List<Integer> path) {
    if (path.isEmpty() || path.get(0) < 0 || (path.size() == 1 && isUnique(path.get(0)))) {
      return Math.max(1, rowCount());
    }
    return distinctCounts.computeIfAbsent(
        List.copyOf(path), steps -> DistinctEstimate.of(this, new ColumnPath(steps)));
  }
}
