package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Groups and aggregates. The input is cut into stripes of neighbouring parts, each aggregated on
 * its own and then merged in order, so no result depends on how the threads were scheduled.
 */
public final class Aggregation {
  /** Without groups a stripe's state is tiny, so there can be more stripes than threads. */
  private static final int UNGROUPED_STRIPES = 32;

  /** With fewer selected rows than this share of a block, it pays to copy them before grouping. */
  private static final double GROUPED_SHARE = 0.6;

  private final Plan.Aggregate plan;
  private final Context context;
  private final int keyCount;
  private final List<Formula> keys;

  /** The calls whose results are read, and the column of each. */
  private final List<CompiledCall> calls = new ArrayList<>();

  private final List<Integer> columns = new ArrayList<>();

  private Aggregation(Plan.Aggregate plan, Demand demand, Context context) {
    this.plan = plan;
    this.context = context;
    this.keyCount = plan.keys().size();
    this.keys = Formula.keys(plan.keys(), context);
    for (int i = 0; i < plan.calls().size(); i++) {
      if (demand.columns().get(keyCount + i)) {
        calls.add(new CompiledCall(plan.calls().get(i), plan, context));
        columns.add(keyCount + i);
      }
    }
  }

  public static Pipeline open(Plan.Aggregate plan, Demand demand, Context context) {
    return new Aggregation(plan, demand, context).run();
  }

  private Pipeline run() {
    List<Expr> read = new ArrayList<>(plan.keys());
    boolean small = keyCount == 0;
    for (CompiledCall call : calls) {
      read.addAll(call.expressions());
      small &= !call.holdsRows();
    }
    Pipeline input = context.open(plan.input(), Demand.readBy(read));
    int count = Math.min(input.parts(), small ? UNGROUPED_STRIPES : context.threads().count());
    Stripe[] stripes = new Stripe[count];
    context
        .threads()
        .forEach(
            count,
            worker -> {
              Cursor cursor = input.open(worker);
              Feed feed = new Feed(worker);
              return index -> {
                Stripe stripe = new Stripe();
                cursor.drainStripe(input.parts(), index, count, block -> feed.add(block, stripe));
                stripes[index] = stripe;
              };
            });
    Stripe all = count == 0 ? new Stripe() : stripes[0];
    for (int i = 1; i < count; i++) {
      all.merge(stripes[i]);
    }
    return all.results();
  }

  /** One worker's way from blocks to the state of a stripe. */
  private final class Feed {
    private final Function<Block, Vector[]> keyReader;
    private final CompiledCall.Feeder[] feeders = new CompiledCall.Feeder[calls.size()];
    private final RowPicker picker = new RowPicker(context.memory());
    private long[] wanted = {};
    private int[] ids = {};

    Feed(Worker worker) {
      keyReader = Formula.open(keys, worker);
      Arrays.setAll(feeders, i -> calls.get(i).open(worker));
    }

    void add(Block input, Stripe stripe) {
      Block block = input;
      if (stripe.groups != null) {
        block = picker.compact(input, GROUPED_SHARE);
        wanted = block.selection().toPlane(wanted);
        ids = Buffers.fit(ids, block.rows());
        stripe.groups.add(keyReader.apply(block), block.rows(), wanted, ids);
        stripe.grow();
      }
      for (int i = 0; i < feeders.length; i++) {
        feeders[i].feed(block, stripe.groups == null ? null : ids, stripe.accumulators[i]);
      }
    }
  }

  /** The groups of some neighbouring parts. */
  private final class Stripe {
    private final Memory memory = context.memory().scope();
    private final @Nullable Groups groups;
    private final Accumulator[] accumulators = new Accumulator[calls.size()];

    Stripe() {
      groups =
          keyCount == 0 ? null : new Groups(plan.keys().stream().map(Expr::type).toList(), memory);
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i] = calls.get(i).newAccumulator(memory);
      }
      grow();
    }

    private int size() {
      return groups == null ? 1 : groups.size();
    }

    void grow() {
      for (Accumulator accumulator : accumulators) {
        accumulator.grow(size());
      }
    }

    void merge(Stripe later) {
      int[] numbers =
          groups == null || later.groups == null
              ? new int[] {0, 1}
              : groups.addAll(later.groups, later.memory, context.threads()::check);
      grow();
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i].merge(later.accumulators[i], numbers);
      }
      later.memory.close();
    }

    Pipeline results() {
      if (groups != null) {
        context.note(plan, () -> "keys: " + groups.describe());
      }
      for (Accumulator accumulator : accumulators) {
        accumulator.finish(size());
      }
      return Rows.inChunks(size(), (from, count) -> block(from + 1, count));
    }

    private Block block(int first, int count) {
      Vector[] values = groups == null ? new Vector[0] : groups.keys(first, count);
      return new Block(new Selection(count), keyCount + plan.calls().size()) {
        @Override
        protected Vector fetch(int index) {
          return index < keyCount
              ? values[index]
              : accumulators[columns.indexOf(index)].results(first, count);
        }
      };
    }
  }
}
