package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.function.Consumer;

/** Lets each value count once in each group. */
final class DistinctRows extends Deferred {
  private final Groups distinct;
  private final Threads threads;
  private int[] ids = {};

  /** {@code types} are those of the group's number and of the values. */
  DistinctRows(Accumulator target, List<SqlType> types, Threads threads, Memory memory) {
    super(target);
    this.distinct = new Groups(types, memory);
    this.threads = threads;
  }

  @Override
  void hold(Vector[] columns, int rows, long[] wanted) {
    ids = Buffers.fit(ids, rows);
    distinct.add(columns, rows, wanted, ids);
  }

  @Override
  void replay(boolean last, Consumer<Vector[]> sink) {
    for (Rows piece : distinct.keys()) {
      threads.check();
      sink.accept(distinct.columns(piece));
    }
  }
}
