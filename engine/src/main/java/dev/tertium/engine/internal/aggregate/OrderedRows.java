package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.sort.SortedRows;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Lets the rows count in the order of sort keys, which are their last columns. */
final class OrderedRows extends Deferred {
  private final List<Plan.Order> orders;
  private final Threads threads;
  private final Memory memory;
  private final List<Rows> pieces = new ArrayList<>();
  private int width;

  OrderedRows(Accumulator target, List<Plan.Order> orders, Threads threads, Memory memory) {
    super(target);
    this.orders = orders;
    this.threads = threads;
    this.memory = memory;
  }

  @Override
  void hold(Vector[] columns, int rows, long[] wanted) {
    width = columns.length;
    Block block = new Rows(new Vector[0], rows).block().extend(width, column -> columns[column]);
    block.selection().narrow(wanted);
    pieces.add(Rows.keep(block, Demand.first(width).columns(), memory));
  }

  @Override
  void replay(boolean last, Consumer<Vector[]> sink) {
    if (pieces.isEmpty()) {
      return;
    }
    RowList held = new RowList(pieces);
    Pipeline rows =
        last
            ? new SortedRows(
                    held, Demand.first(width).columns(), orders, Long.MAX_VALUE, threads, memory)
                .pipeline()
            : held.pipeline();
    try (Worker worker = threads.newWorker()) {
      rows.open(worker)
          .drain(
              0,
              rows.parts(),
              block ->
                  sink.accept(
                      IntStream.range(0, width).mapToObj(block::column).toArray(Vector[]::new)));
    }
  }
}
