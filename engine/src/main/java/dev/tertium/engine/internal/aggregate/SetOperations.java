package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** DISTINCT, UNION, INTERSECT and EXCEPT, which keep the order of their first input. */
public final class SetOperations {
  private static final double KEYED_SHARE = 0.6;

  /** Grouping takes more of the stack, so only so many nested set operations use it. */
  private static final int GROUPED_DEPTH = 8;

  private SetOperations() {}

  public static Pipeline open(Plan.Distinct plan, Demand demand, Context context) {
    if (isGrouping(plan, demand)) {
      return group(plan.input(), List.of(), plan, demand, context);
    }
    BitSet columns = (BitSet) demand.columns().clone();
    plan.keys().forEach(columns::set);
    Pipeline input = context.open(plan.input(), Demand.of(columns));
    Rule inRange =
        (counts, id) -> {
          long rank = counts[id]++ - plan.skip();
          return rank >= 0 && rank < plan.take();
        };
    return new Tally(plan, plan.keys(), context).admit(input, true, inRange);
  }

  /** Grouping gives the same rows on all threads, but none before it has read the last. */
  private static boolean isGrouping(Plan.Distinct plan, Demand demand) {
    int width = plan.types().size();
    return demand.rows() == Long.MAX_VALUE
        && width > 0
        && plan.keys().equals(IntStream.range(0, width).boxed().toList());
  }

  public static Pipeline open(Plan.SetOperation plan, Demand demand, Context context) {
    List<Plan> inputs = plan.inputs();
    int width = plan.types().size();
    boolean isUnion = plan.kind() == Plan.SetKind.UNION;
    boolean groups = isGrouping(plan, demand);
    if (groups && isUnion) {
      return group(unionAll(inputs), List.of(), plan, demand, context);
    } else if (groups && plan.kind() == Plan.SetKind.EXCEPT) {
      return except(plan, demand, context);
    }

    Demand read = isUnion && plan.all() ? demand : Demand.first(width);
    List<Integer> keys = IntStream.range(0, width).boxed().toList();
    // A stream would take ten frames of the stack for each link of a chain.
    List<Pipeline> sides = new ArrayList<>();
    for (Plan input : inputs) {
      sides.add(context.open(input, read));
    }
    if (isUnion) {
      Pipeline all = Pipeline.concat(sides);
      return plan.all()
          ? all
          : new Tally(plan, keys, context).admit(all, true, SetOperations::firstOnly);
    }
    List<Pipeline> others = sides.subList(1, sides.size());
    if (plan.kind() == Plan.SetKind.EXCEPT) {
      Tally tally = new Tally(plan, keys, context);
      tally.count(Pipeline.concat(others));
      return plan.all()
          ? tally.admit(sides.get(0), false, (counts, id) -> id == 0 || counts[id]-- <= 0)
          : tally.admit(sides.get(0), true, SetOperations::firstOnly);
    }
    Pipeline rows = sides.get(0);
    for (Pipeline other : others) {
      Tally tally = new Tally(plan, keys, context);
      tally.count(other);
      rows =
          tally.admit(
              rows, false, plan.all() ? (counts, id) -> counts[id]-- > 0 : SetOperations::takeAll);
    }
    return rows;
  }

  private static boolean isGrouping(Plan.SetOperation plan, Demand demand) {
    return !plan.all()
        && !plan.types().isEmpty()
        && demand.rows() == Long.MAX_VALUE
        && !isDeeper(plan, GROUPED_DEPTH);
  }

  private static boolean isDeeper(Plan plan, int depth) {
    if (plan instanceof Plan.Project project) {
      return isDeeper(project.input(), depth);
    }
    return plan instanceof Plan.SetOperation operation
        && (depth == 0
            || operation.inputs().stream().anyMatch(input -> isDeeper(input, depth - 1)));
  }

  /** Groups the rows of all inputs, and keeps the groups that only the first input has. */
  private static Pipeline except(Plan.SetOperation plan, Demand demand, Context context) {
    int width = plan.types().size();
    List<Plan> tagged = new ArrayList<>();
    for (Plan input : plan.inputs()) {
      List<Expr> columns = columns(plan);
      columns.add(tagged.isEmpty() ? Expr.Literal.TRUE : Expr.Literal.FALSE);
      tagged.add(new Plan.Project(input, columns));
    }
    Expr isFirst = new Expr.Input(width, SqlType.BOOLEAN, true, "first");
    AggregateCall onlyFirst = new AggregateCall(AggregateFunction.BOOL_AND, List.of(isFirst));
    Condition kept = Condition.uncounted(isFirst, context);
    return group(unionAll(tagged), List.of(onlyFirst), plan, demand.and(List.of(isFirst)), context)
        .map(worker -> kept.open(worker)::narrow)
        .map(worker -> block -> block.first(width));
  }

  /** Groups an input by as many first columns as the operator has that EXPLAIN shows for it. */
  private static Pipeline group(
      Plan input, List<AggregateCall> calls, Plan shown, Demand demand, Context context) {
    return Aggregation.open(
        new Plan.Aggregate(input, columns(shown), calls, 1, 1), shown, demand, context);
  }

  private static Plan unionAll(List<Plan> inputs) {
    return new Plan.SetOperation(Plan.SetKind.UNION, true, inputs);
  }

  private static List<Expr> columns(Plan plan) {
    List<Expr> columns = new ArrayList<>();
    plan.types().forEach(type -> columns.add(new Expr.Input(columns.size(), type, true, "key")));
    return columns;
  }

  private static boolean firstOnly(long[] counts, int id) {
    return counts[id]++ == 0;
  }

  private static boolean takeAll(long[] counts, int id) {
    boolean any = counts[id] > 0;
    counts[id] = 0;
    return any;
  }

  /** Decides on a row, and updates the count of its key. A key that is missing has the id 0. */
  private interface Rule {
    boolean admits(long[] counts, int id);
  }

  /** A count for each distinct row. */
  private static final class Tally {
    private final Plan plan;
    private final Context context;
    private final List<Integer> keys;
    private final KeyTable table;
    private final RowPicker picker;
    private long[] counts = {};
    private long[] admitted = {};
    private int[] ids = {};

    Tally(Plan plan, List<Integer> keys, Context context) {
      this.plan = plan;
      this.context = context;
      this.keys = keys;
      this.table =
          KeyTable.forGroups(keys.stream().map(plan.types()::get).toList(), context.memory());
      this.picker = new RowPicker(context.memory());
    }

    void count(Pipeline rows) {
      try (Worker worker = context.threads().newWorker()) {
        rows.open(worker)
            .drain(0, rows.parts(), block -> step(block, true, SetOperations::firstOnly));
      }
    }

    Pipeline admit(Pipeline rows, boolean adding, Rule rule) {
      return rows.serial().map(worker -> block -> narrow(step(block, adding, rule)));
    }

    private Block narrow(Block block) {
      block.selection().narrow(admitted);
      return block;
    }

    private Block step(Block input, boolean adding, Rule rule) {
      Block block = picker.compact(input, KEYED_SHARE);
      int rows = block.rows();
      Vector[] values = new Vector[keys.size()];
      Arrays.setAll(values, i -> block.column(keys.get(i)));
      admitted = block.selection().toPlane(admitted);
      ids = Buffers.fit(ids, rows);
      if (adding) {
        table.add(values, rows, admitted, ids);
      } else {
        table.find(values, rows, admitted, ids);
      }
      counts = context.memory().grow(counts, table.size() + 1L);
      for (int word = 0; word < block.selection().words(); word++) {
        long kept = 0;
        for (long rest = admitted[word]; rest != 0; rest &= rest - 1) {
          if (rule.admits(counts, ids[word * Long.SIZE + Long.numberOfTrailingZeros(rest)])) {
            kept |= Long.lowestOneBit(rest);
          }
        }
        admitted[word] = kept;
      }
      context.note(plan, () -> "keys: " + table.describe());
      return block;
    }
  }
}
