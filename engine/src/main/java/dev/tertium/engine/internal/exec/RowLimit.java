package dev.tertium.engine.internal.exec;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** LIMIT and OFFSET. It stops reading its input once it has enough. */
final class RowLimit implements UnaryOperator<Block> {
  private long toSkip;
  private long toTake;
  private long[] kept = {};

  private RowLimit(long toSkip, long toTake) {
    this.toSkip = toSkip;
    this.toTake = toTake;
  }

  static Pipeline open(Plan.Limit plan, Demand demand, Context context) {
    long offset =
        bound(context.constant(plan.offset()), 0, "OFFSET", SqlStates.INVALID_ROW_COUNT_IN_OFFSET);
    long limit =
        bound(
            context.constant(plan.count()),
            Long.MAX_VALUE,
            "LIMIT",
            SqlStates.INVALID_ROW_COUNT_IN_LIMIT);
    long count = Math.min(limit, demand.rows());
    if (count == 0) {
      return Pipeline.EMPTY;
    }
    RowLimit step = new RowLimit(offset, count);
    long end = count + offset < 0 ? Long.MAX_VALUE : count + offset;
    return context
        .open(plan.input(), new Demand(demand.columns(), end))
        .serial(0, () -> step.toTake == 0)
        .map(worker -> step);
  }

  private static long bound(@Nullable Object value, long ifNull, String clause, String state) {
    long rows = value == null ? ifNull : (Long) value;
    if (rows < 0) {
      throw new SqlException(state, clause + " must not be negative");
    }
    return rows;
  }

  @Override
  public Block apply(Block block) {
    Selection selection = block.selection();
    int skipped = (int) Math.min(toSkip, selection.count());
    int taken = (int) Math.min(toTake, selection.count() - skipped);
    toSkip -= skipped;
    toTake -= taken;
    if (taken < selection.count()) {
      kept = Buffers.fit(kept, selection.words());
      Words.zero(kept, selection.words());
      int[] rows = taken == 0 ? new int[0] : selection.toRows(new int[0]);
      for (int i = skipped; i < skipped + taken; i++) {
        Words.set(kept, rows[i]);
      }
      selection.narrow(kept);
    }
    return block;
  }
}
