package dev.tertium.engine.internal.exec;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Counters;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.IndexHits;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a source, a chunk to a part. A column is not touched until something reads it. */
final class TableScan {
  private final Plan.Scan scan;
  private final Source source;
  private final Condition filter;
  private final @Nullable Counters counters;

  private TableScan(Plan.Scan scan, Context context) {
    this.scan = scan;
    this.source = scan.source();
    this.filter = new Condition(scan.filter(), scan, context);
    this.counters = context.counters(scan);
  }

  static Pipeline open(Plan.Scan scan, Context context) {
    TableScan table = new TableScan(scan, context);
    IndexHits hits =
        table.filter.isAlwaysTrue()
            ? null
            : scan.source().lookUp(scan, context.parameters(), context.limits());
    if (hits == null) {
      return table.allChunks();
    }
    context.note(scan, () -> "index: " + hits.index());
    return table.indexed(hits.rowIds());
  }

  private Pipeline allChunks() {
    return Pipeline.perWorker(
        source.chunkCount(),
        worker -> {
          Condition.Reader condition = filter.open(worker);
          ChunkBlock block =
              new ChunkBlock(new int[1], path -> source.column(path, worker::ownParts));
          return chunk -> read(block.at(chunk), source.live(chunk), condition);
        });
  }

  /** A part for each chunk that has a hit. */
  private Pipeline indexed(long[] rowIds) {
    int[] starts =
        IntStream.rangeClosed(0, rowIds.length)
            .filter(
                i -> i == 0 || i == rowIds.length || chunkOf(rowIds[i]) != chunkOf(rowIds[i - 1]))
            .toArray();
    return Pipeline.perWorker(
        starts.length - 1,
        worker -> {
          Condition.Reader condition = filter.open(worker);
          ChunkBlock block =
              new ChunkBlock(new int[1], path -> chunk -> source.column(chunk, path));
          return part -> {
            int chunk = chunkOf(rowIds[starts[part]]);
            long[] hit = new long[Words.forRows(source.rows(chunk))];
            for (int i = starts[part]; i < starts[part + 1]; i++) {
              Words.set(hit, (int) (rowIds[i] % Vector.CHUNK_ROWS));
            }
            long[] live = source.live(chunk);
            if (live != null) {
              Words.and(hit, live, hit, hit.length);
            }
            return read(block.at(chunk), hit, condition);
          };
        });
  }

  private static int chunkOf(long rowId) {
    return (int) (rowId / Vector.CHUNK_ROWS);
  }

  private @Nullable Block read(
      Block block, long @Nullable [] candidates, Condition.Reader condition) {
    if (candidates != null) {
      block.selection().narrow(candidates);
    }
    if (counters != null) {
      counters.add("chunks", 1);
    }
    return block.selection().count() > 0 && condition.narrow(block).selection().count() > 0
        ? block
        : null;
  }

  /** A row's place among those of the table that are not deleted. */
  private long place(int chunk, int row) {
    long before = 0;
    for (int i = 0; i <= chunk; i++) {
      long[] live = source.live(i);
      int rows = i < chunk ? source.rows(i) : row;
      before += live == null ? rows : Bitmap.wrap(live, rows).cardinality();
    }
    return before;
  }

  /** One serves all the chunks of a worker, so that a scan allocates nothing for each. */
  private final class ChunkBlock extends Block {
    /** The chunk's number, in a cell that the selection shares. */
    private final int[] chunk;

    private final List<IntFunction<Vector>> readers;

    ChunkBlock(int[] chunk, Function<ColumnPath, IntFunction<Vector>> stored) {
      super(new Selection(0, row -> place(chunk[0], row)), scan.columns().size());
      this.chunk = chunk;
      this.readers =
          scan.columns().stream()
              .<IntFunction<Vector>>map(
                  path -> path.steps().isEmpty() ? this::rowIds : stored.apply(path))
              .toList();
    }

    Block at(int number) {
      chunk[0] = number;
      reset(source.rows(number));
      return this;
    }

    @Override
    protected Vector fetch(int index) {
      return readers.get(index).apply(chunk[0]);
    }

    private Vector rowIds(int number) {
      long[] ids = new long[rows()];
      Arrays.setAll(ids, row -> Source.rowId(number, row));
      return new LongVector(SqlType.BIGINT, ids, 0, ids.length, null);
    }

    @Override
    public boolean isDurable(int index) {
      return !scan.columns().get(index).steps().isEmpty();
    }
  }
}
