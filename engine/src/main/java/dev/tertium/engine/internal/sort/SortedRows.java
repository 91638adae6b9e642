package dev.tertium.engine.internal.sort;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Kept rows, and their order by some of their columns. */
public final class SortedRows {
  private final Rows all;
  private final int[] order;
  private final Memory memory;

  /**
   * @param rows at least one
   * @param columns those that the rows have, of which the last are the keys
   * @param wanted only so many rows are given
   */
  public SortedRows(
      RowList rows,
      BitSet columns,
      List<Plan.Order> orders,
      long wanted,
      Threads threads,
      Memory memory) {
    int width = columns.length();
    @Nullable Vector[] whole = new Vector[width];
    for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
      threads.check();
      int same = columns.nextSetBit(0);
      while (same < i && !rows.areSame(same, i)) {
        same = columns.nextSetBit(same + 1);
      }
      whole[i] = same < i ? whole[same] : rows.concatenate(i, memory);
    }
    this.all = new Rows(whole, (int) rows.count());
    List<Vector> keys =
        IntStream.range(width - orders.size(), width).mapToObj(all::column).toList();
    int[] sorted = RowSorter.sort(keys, orders, all.count(), wanted, memory, threads);
    this.order = wanted < sorted.length ? Arrays.copyOf(sorted, (int) wanted) : sorted;
    this.memory = memory;
  }

  public Pipeline pipeline() {
    return Pipeline.perWorker(
        Rows.chunks(order.length),
        worker -> {
          RowPicker picker = new RowPicker(memory);
          return part -> {
            int from = part * Vector.CHUNK_ROWS;
            int count = Math.min(Vector.CHUNK_ROWS, order.length - from);
            return picker.pick(all.block(), Arrays.copyOfRange(order, from, from + count), count);
          };
        });
  }

  /** A lane value of the last row that is given. */
  @Nullable Object last(int column) {
    return all.column(column).valueAt(order[order.length - 1]);
  }
}
