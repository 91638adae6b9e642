package dev.tertium.engine.internal.sort;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps rows among which are the best that it has seen. Whenever they grow too many it drops the
 * worse ones, and from then on a compiled filter refuses rows that come after the last one kept.
 */
final class TopRows {
  private static final int MIN_ROWS_TO_TRIM = 1024;

  /** Rows that tie with the last one kept on this many keys are let in. */
  private static final int MAX_TESTED_KEYS = 8;

  private final Plan.Sort plan;
  private final BitSet columns;
  private final long wanted;
  private final Context context;
  private Memory memory;
  private List<Rows> pieces = new ArrayList<>();
  private long count;
  private @Nullable Condition threshold;

  /** The last of the columns are the sort keys. */
  TopRows(Plan.Sort plan, BitSet columns, long wanted, Context context) {
    this.plan = plan;
    this.columns = columns;
    this.wanted = wanted;
    this.context = context;
    this.memory = context.memory().scope();
  }

  /** Ties come in the order in which they were added. */
  List<Rows> pieces() {
    return pieces;
  }

  void add(Block block) {
    if (count >= Math.max(2 * wanted, MIN_ROWS_TO_TRIM)) {
      trim();
    }
    if (threshold != null) {
      try (Worker worker = context.threads().newWorker()) {
        threshold.open(worker).narrow(block);
      }
    }
    if (block.selection().count() > 0) {
      pieces.add(Rows.keep(block, columns, memory));
      count += block.selection().count();
    }
  }

  private void trim() {
    Threads alone = context.threads().alone();
    try (Memory old = memory) {
      SortedRows sorted =
          new SortedRows(new RowList(pieces), columns, plan.orders(), wanted, alone, old);
      memory = context.memory().scope();
      pieces = new ArrayList<>(RowList.collect(sorted.pipeline(), columns, alone, memory).pieces());
      count = wanted;
      int keys = plan.orders().size();
      Expr before = Nodes.truth(keys > MAX_TESTED_KEYS);
      for (int i = Math.min(keys, MAX_TESTED_KEYS) - 1; i >= 0; i--) {
        int column = columns.length() - keys + i;
        before = before(plan.orders().get(i), column, sorted.last(column), before);
      }
      threshold = Condition.uncounted(before, context);
    }
  }

  /**
   * Holds for the rows whose key comes before {@code last}, or ties with it where {@code onTie}
   * holds.
   */
  private static Expr before(Plan.Order order, int column, @Nullable Object last, Expr onTie) {
    Expr key = new Expr.Input(column, order.key().type(), true, "sort key");
    Expr isNull = new Expr.IsNull(key);
    if (last == null) {
      return order.nullsFirst()
          ? new Expr.And(List.of(isNull, onTie))
          : new Expr.Or(List.of(new Expr.Not(isNull), onTie));
    }
    Expr value = new Expr.Literal(key.type(), last);
    Expr before =
        new Expr.Compare(order.descending() ? Comparison.GREATER : Comparison.LESS, key, value);
    if (!onTie.equals(Expr.Literal.FALSE)) {
      Comparison notAfter =
          order.descending() ? Comparison.GREATER_OR_EQUAL : Comparison.LESS_OR_EQUAL;
      before =
          new Expr.And(
              List.of(new Expr.Compare(notAfter, key, value), new Expr.Or(List.of(before, onTie))));
    }
    return order.nullsFirst() ? new Expr.Or(List.of(isNull, before)) : before;
  }
}
