package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.hash.Ids;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Groups and aggregates. The input is cut into stripes of neighbouring parts, each aggregated on
 * its own and then merged in order, so no result depends on how the threads were scheduled.
 */
public final class Aggregation {
  /** With fewer selected rows than this share of a block, it pays to copy them before grouping. */
  private static final double GROUPED_SHARE = 0.6;

  private final Plan.Aggregate plan;

  /** The operator that EXPLAIN shows for this work. */
  private final Plan shown;

  private final Context context;
  private final int keyCount;
  private final List<Formula> keys;

  /** The calls whose results are read, and the column of each. */
  private final List<CompiledCall> calls = new ArrayList<>();

  private final List<Integer> columns = new ArrayList<>();

  /** Whether there are no groups and no order to keep, so that a thread needs but one state. */
  private final boolean isOneTotal;

  private Aggregation(Plan.Aggregate plan, Plan shown, Demand demand, Context context) {
    this.shown = shown;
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
    this.isOneTotal = keyCount == 0 && calls.stream().allMatch(CompiledCall::takesAnyOrder);
  }

  public static Pipeline open(Plan.Aggregate plan, Demand demand, Context context) {
    return open(plan, plan, demand, context);
  }

  static Pipeline open(Plan.Aggregate plan, Plan shown, Demand demand, Context context) {
    return new Aggregation(plan, shown, demand, context).run();
  }

  private Pipeline run() {
    List<Expr> read = new ArrayList<>(plan.keys());
    for (CompiledCall call : calls) {
      read.addAll(call.expressions());
    }
    Pipeline input = context.open(plan.input(), Demand.readBy(read));
    Division cut = Division.of(plan, calls, input.parts(), context.threads().count());
    Stripe[] stripes = new Stripe[cut.count()];
    context
        .threads()
        .forEach(
            stripes.length,
            worker -> {
              Cursor cursor = input.open(worker);
              Feed feed = new Feed(worker);
              return index -> stripes[index] = feed.read(cursor, cut, index);
            });
    if (stripes.length == 0) {
      return new Stripe(new OrderKeys()).results();
    }
    if (isOneTotal) {
      return total(stripes).results();
    }

    int main = cut.main().count();
    if (main < stripes.length) {
      context.note(shown, () -> "shared tail");
    }
    for (int i = main; i < stripes.length; i++) {
      stripes[main - 1].merge(stripes[i], false);
    }
    return merge(Arrays.copyOf(stripes, main)).results();
  }

  /** Merges the threads' totals, each of which stands in the places of all its stripes. */
  private static Stripe total(Stripe[] stripes) {
    Arrays.stream(stripes).distinct().skip(1).forEach(other -> stripes[0].merge(other, false));

    return stripes[0];
  }

  /** Neighbours are merged in pairs, round after round, and the pairs of a round side by side. */
  private Stripe merge(Stripe[] stripes) {
    for (int step = 1; step < stripes.length; step *= 2) {
      int apart = step;
      boolean last = 2 * step >= stripes.length;
      (keyCount == 0 ? context.threads().alone() : context.threads())
          .forEach(
              (stripes.length + step - 1) / (2 * step),
              worker ->
                  pair -> stripes[2 * apart * pair].merge(stripes[2 * apart * pair + apart], last));
    }
    return stripes[0];
  }

  /** One worker's way from blocks to the state of a stripe. */
  private final class Feed {
    private final Worker worker;
    private final Function<Block, Vector[]> keyReader;
    private final CompiledCall.Feeder[] feeders = new CompiledCall.Feeder[calls.size()];
    private final RowPicker picker = new RowPicker(context.memory());
    private final RowPicker strayPicker = new RowPicker(context.memory());
    private final OrderKeys reader = new OrderKeys();
    private long[] wanted = {};
    private long[] strays = {};
    private int[] ids = {};

    /** The worker's last stripe before the tail. */
    private @Nullable Stripe own;

    Feed(Worker worker) {
      this.worker = worker;
      keyReader = Formula.open(keys, worker);
      Arrays.setAll(feeders, i -> calls.get(i).open(worker));
    }

    Stripe read(Cursor cursor, Division cut, int index) {
      Stripe stripe = isOneTotal && own != null ? own : new Stripe(reader);
      Stripe known = cut.isTail(index) ? own : null;
      Consumer<Block> sink =
          known == null
              ? block -> add(block, stripe, picker)
              : block -> share(block, known, stripe);
      int first = cut.start(index);
      int end = cut.start(index + 1);
      for (int part = first; part < end; part++) {
        if (cut.count() > 1 && context.threads().count() > 1) {
          worker.ownParts(end - part);
        }
        cursor.drain(part, part + 1, sink);
        if (stripe.groups != null) {
          stripe.groups.forecast((part + 1.0 - first) / (end - first));
        }
      }
      own = cut.isTail(index) ? own : stripe;
      return stripe;
    }

    private void add(Block input, Stripe stripe, RowPicker compactor) {
      Block block = input;
      if (stripe.groups != null) {
        block = start(compactor.compact(input, GROUPED_SHARE));
        stripe.groups.add(keyReader.apply(block), block.rows(), wanted, ids);
        stripe.grow();
      }
      feed(block, stripe);
    }

    /** Adds the rows of groups that {@code known} has to that, and the others to {@code tail}. */
    private void share(Block input, Stripe known, Stripe tail) {
      Block block = start(picker.compact(input, GROUPED_SHARE));
      Objects.requireNonNull(known.groups).find(keyReader.apply(block), block.rows(), wanted, ids);
      feed(block, known);
      strays = Buffers.fit(strays, block.selection().words());
      if (Ids.toPlane(ids, block.rows(), strays) < block.selection().count()) {
        Words.andNot(wanted, strays, strays, block.selection().words());
        block.selection().narrow(strays);
        add(block, tail, strayPicker);
      }
    }

    private Block start(Block block) {
      wanted = block.selection().toPlane(wanted);
      ids = Buffers.fit(ids, block.rows());
      return block;
    }

    private void feed(Block block, Stripe stripe) {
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

    Stripe(OrderKeys reader) {
      groups =
          keyCount == 0 ? null : new Groups(plan.keys().stream().map(Expr::type).toList(), memory);
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i] = calls.get(i).newAccumulator(reader, memory);
      }
      grow();
    }

    private int size() {
      return groups == null ? 1 : groups.size();
    }

    void grow() {
      for (Accumulator accumulator : accumulators) {
        accumulator.grow(groups == null ? 1 : groups.capacity());
      }
    }

    /** After the {@code last} merge, nothing more may be added. */
    void merge(Stripe later, boolean last) {
      Threads threads = context.threads().forRows(later.size());
      int[] numbers =
          groups == null || later.groups == null
              ? new int[] {0, 1}
              : last
                  ? groups.endWith(later.groups.keys(), later.memory, threads)
                  : groups.addAll(later.groups, later.memory, threads);
      threads.forEach(
          accumulators.length,
          worker ->
              i -> {
                accumulators[i].grow(size());
                if (last) {
                  accumulators[i].endWith(later.accumulators[i], numbers);
                } else {
                  accumulators[i].merge(later.accumulators[i], numbers);
                }
              });
      later.memory.close();
    }

    Pipeline results() {
      for (Accumulator accumulator : accumulators) {
        accumulator.grow(size());
        accumulator.finish(size());
      }
      if (groups == null) {
        return Pipeline.of(1, only -> block(new Rows(new Vector[0], 1), 1));
      }
      context.note(shown, () -> "keys: " + groups.describe());
      List<Rows> pieces = groups.keys();
      int[] firsts = Groups.firstNumbers(pieces);
      return Pipeline.of(pieces.size(), part -> block(pieces.get(part), firsts[part]));
    }

    private Block block(Rows values, int first) {
      return new Block(new Selection(values.count()), keyCount + plan.calls().size()) {
        @Override
        protected Vector fetch(int index) {
          return index < keyCount
              ? values.column(index)
              : accumulators[columns.indexOf(index)].results(first, selection());
        }

        @Override
        public boolean isDurable(int index) {
          return index < keyCount;
        }
      };
    }
  }
}
