package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Lets each value count once in each group. */
final class DistinctRows extends Deferred {
  private final Groups distinct;
  private final boolean grouped;
  private final Threads threads;
  private final Memory memory;
  private int[] ids = {};

  /** Unless {@code grouped}, all rows are of group 1, which then is no part of the key. */
  DistinctRows(
      Accumulator target, boolean grouped, List<SqlType> values, Threads threads, Memory memory) {
    super(target);
    List<SqlType> types = new ArrayList<>(values);
    if (grouped) {
      types.add(0, SqlType.INTEGER);
    }
    this.distinct = new Groups(types, memory);
    this.grouped = grouped;
    this.threads = threads;
    this.memory = memory;
  }

  @Override
  void hold(Vector[] columns, int rows, long[] wanted) {
    ids = Buffers.fit(ids, rows);
    distinct.add(
        grouped ? columns : Arrays.copyOfRange(columns, 1, columns.length), rows, wanted, ids);
  }

  @Override
  void endWith(Accumulator later, int[] groups) {
    List<Rows> pieces = new ArrayList<>();
    for (Rows piece : ((DistinctRows) later).distinct.keys()) {
      Vector[] columns = distinct.columns(piece);
      if (grouped) {
        columns[0] =
            new IntVector(
                SqlType.INTEGER,
                numbers(columns[0], group -> groups[group]),
                0,
                piece.count(),
                null,
                0);
      }
      pieces.add(new Rows(columns, piece.count()));
    }
    try (Memory scope = memory.scope()) {
      distinct.endWith(pieces, scope, threads);
    }
  }

  @Override
  void replay(boolean last, Consumer<Vector[]> sink) {
    for (Rows piece : distinct.keys()) {
      threads.check();
      List<Vector> columns = new ArrayList<>(List.of(distinct.columns(piece)));
      if (!grouped) {
        columns.add(0, new ConstantVector(SqlType.INTEGER, 1L, piece.count()));
      }
      sink.accept(columns.toArray(Vector[]::new));
    }
  }
}
