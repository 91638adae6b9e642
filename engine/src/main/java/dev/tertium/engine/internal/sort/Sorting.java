package dev.tertium.engine.internal.sort;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.KeyedRows;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Stripes;
import dev.tertium.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** ORDER BY. If few rows are wanted, each thread keeps only the best that it has seen. */
public final class Sorting {
  /** With more rows wanted than this, all are sorted. */
  private static final long MAX_TOP_ROWS = 1 << 20;

  private Sorting() {}

  public static Pipeline open(Plan.Sort plan, Demand demand, Context context) {
    List<Plan.Order> orders = plan.orders();
    if (orders.isEmpty()) {
      return context.open(plan.input(), demand);
    }
    int width = plan.types().size();
    List<Expr> keys = orders.stream().map(Plan.Order::key).toList();
    Pipeline input = KeyedRows.open(plan.input(), keys, demand, context);
    BitSet columns = KeyedRows.columns(demand, width, keys.size());
    boolean top = demand.rows() <= MAX_TOP_ROWS;
    context.note(plan, () -> top ? "top " + demand.rows() : "full sort");
    RowList rows =
        top
            ? candidates(input, () -> new TopRows(plan, columns, demand.rows(), context), context)
            : RowList.collect(input, columns, context.threads(), context.memory());
    if (rows.pieces().isEmpty()) {
      return Pipeline.EMPTY;
    }
    return new SortedRows(rows, columns, orders, demand.rows(), context.threads(), context.memory())
        .pipeline()
        .map(worker -> block -> block.first(width));
  }

  /** The best rows of each stripe of the input, in the order of the stripes. */
  private static RowList candidates(Pipeline input, Supplier<TopRows> keepers, Context context) {
    Stripes cut = new Stripes(input.parts(), context.threads().count(), 1);
    int count = cut.count();

    List<TopRows> stripes = Stream.generate(keepers).limit(count).toList();
    context
        .threads()
        .forEach(
            count,
            worker -> {
              Cursor cursor = input.open(worker);
              return index ->
                  cursor.drain(cut.start(index), cut.start(index + 1), stripes.get(index)::add);
            });
    List<Rows> pieces = new ArrayList<>();
    stripes.forEach(stripe -> pieces.addAll(stripe.pieces()));
    return new RowList(pieces);
  }
}
