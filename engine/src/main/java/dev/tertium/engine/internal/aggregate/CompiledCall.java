package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.hash.Ids;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate with its expressions, ready to make accumulators and to feed them. */
final class CompiledCall {
  private final AggregateCall call;
  private final boolean grouped;
  private final Context context;
  private final List<Plan.Order> orders;

  /** The arguments, then the sort keys. */
  private final List<Expr> expressions;

  private final List<Formula> formulas;
  private final Condition filter;

  private final Plan operator;

  CompiledCall(AggregateCall call, Plan.Aggregate operator, Context context) {
    this.grouped = !operator.keys().isEmpty();
    this.call = call;
    this.context = context;
    this.orders = ordersOf(call);
    this.expressions = new ArrayList<>(call.arguments());
    orders.forEach(order -> expressions.add(order.key()));
    this.formulas =
        adds() && !grouped
            ? Formula.addends(expressions, context)
            : Formula.keys(expressions, context);
    this.filter = new Condition(call.filter(), operator, context);
    this.operator = operator;
  }

  /** PostgreSQL finds distinct values by sorting them, and users have come to expect that order. */
  private static List<Plan.Order> ordersOf(AggregateCall call) {
    if (call.function() != AggregateFunction.STRING_AGG) {
      return List.of();
    }
    return call.distinct() && call.orders().isEmpty()
        ? List.of(new Plan.Order(call.arguments().get(0), false, false))
        : call.orders();
  }

  private boolean adds() {
    return call.function() == AggregateFunction.SUM || call.function() == AggregateFunction.AVG;
  }

  /** All that it computes from the input. */
  List<Expr> expressions() {
    List<Expr> all = new ArrayList<>(expressions);
    all.add(call.filter());
    return all;
  }

  /** Whether the state grows with the rows, and not only with the groups. */
  boolean holdsRows() {
    return call.distinct() || call.function() == AggregateFunction.STRING_AGG;
  }

  /**
   * Whether the rows may come in any order, and be evaluated twice, with no trace in the result or
   * in what EXPLAIN ANALYZE counts.
   */
  boolean takesAnyOrder() {
    if (holdsRows()
        || !filter.isAlwaysTrue()
        || !expressions.stream().allMatch(Trees::isDeterministic)) {
      return false;
    } else if (call.function() == AggregateFunction.COUNT) {
      return true;
    }
    SqlType type = call.arguments().get(0).type();
    return adds()
        ? Lane.of(type) == Lane.LONG || type.kind() == SqlType.Kind.DECIMAL
        : Lane.of(type) != Lane.OBJECT || type.equals(SqlType.VARCHAR);
  }

  /** The accumulators that one worker feeds share a reader, whose buffers then stay in cache. */
  Accumulator newAccumulator(OrderKeys reader, Memory memory) {
    Accumulator accumulator = plain(reader, memory);
    if (!orders.isEmpty()) {
      accumulator = new OrderedRows(accumulator, orders, context.threads(), memory);
    }
    if (call.distinct()) {
      List<SqlType> types = expressions.stream().map(Expr::type).toList();
      accumulator = new DistinctRows(accumulator, grouped, types, context.threads(), memory);
    }
    return accumulator;
  }

  private Accumulator plain(OrderKeys reader, Memory memory) {
    return switch (call.function()) {
      case COUNT -> new Count(memory);
      case SUM, AVG -> sum(reader, memory);
      case MIN, BOOL_AND -> extreme(false, reader, memory);
      case MAX, BOOL_OR -> extreme(true, reader, memory);
      case STRING_AGG -> new StringJoin(context.limits(), memory);
    };
  }

  private Accumulator sum(OrderKeys reader, Memory memory) {
    SqlType type = call.arguments().get(0).type();
    Limits limits = context.limits();

    return switch (Lane.of(type)) {
      case LONG -> new LongSum(call, type.scale(), limits, reader, memory);
      case DOUBLE -> new DoubleSum(call.function() == AggregateFunction.AVG, reader, memory);
      case BOOLEAN, OBJECT ->
          grouped && type.kind() == SqlType.Kind.DECIMAL
              ? new DecimalSum(
                  call,
                  limits,
                  reader,
                  memory,
                  () -> context.note(operator, () -> "decimals as longs"))
              : new ObjectSum(call, limits, memory);
    };
  }

  private Accumulator extreme(boolean isMax, OrderKeys reader, Memory memory) {
    SqlType type = call.type();
    return Lane.of(type) == Lane.OBJECT
        ? new ObjectExtreme(type, isMax, reader, memory)
        : new NumberExtreme(type, isMax, reader, memory);
  }

  Feeder open(Worker worker) {
    return new Feeder(worker);
  }

  /** One worker's use of the call. */
  final class Feeder {
    private final List<Formula.Reader> readers = new ArrayList<>();
    private final Condition.@Nullable Reader condition;
    private final Vector[] values = new Vector[formulas.size()];

    private int[] counted = {};
    private long[] scratch = {};

    private Feeder(Worker worker) {
      formulas.forEach(formula -> readers.add(formula.open(worker)));

      condition = filter.isAlwaysTrue() ? null : filter.open(worker);
    }

    /** {@code groups} has 0 at unselected rows. If it is null, all rows are of group 1. */
    void feed(Block block, int @Nullable [] groups, Accumulator accumulator) {
      long[] mask = block.selection().plane();
      if (condition != null) {
        mask = condition.select(block, mask);
      }

      int rows = block.rows();
      if (groups == null && accumulator.addAll(block, mask, readers)) {
        return;
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = readers.get(i).value(block, mask);
      }
      scratch = Buffers.fit(scratch, Words.forRows(rows));
      long[] valid = values.length == 0 ? null : values[0].validity(0, rows, scratch);
      if (groups != null && valid == null && condition == null) {
        accumulator.add(groups, rows, values);
        return;
      }
      counted = Buffers.fit(counted, rows);
      if (groups == null) {
        Arrays.fill(counted, 0, rows, 1);
      } else {
        System.arraycopy(groups, 0, counted, 0, rows);
      }
      if (mask != null && (groups == null || condition != null)) {
        Ids.keep(counted, rows, mask);
      }
      if (valid != null) {
        Ids.keep(counted, rows, valid);
      }
      accumulator.add(counted, rows, values);
    }
  }
}
