package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.runtime.internal.builtin.DecimalOperators;
import dev.tertium.runtime.internal.builtin.IntervalOperators;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of long DECIMALs and of INTERVALs. */
final class ObjectSum extends ObjectFold {
  private final AggregateCall call;
  private final Limits limits;
  private final Count counts;

  ObjectSum(AggregateCall call, Limits limits, Memory memory) {
    super(memory);
    this.call = call;
    this.limits = limits;
    this.counts = new Count(memory);
  }

  /** An average is divided as SQL's operator does, which also chooses the scale. */
  static Object result(AggregateCall call, Object sum, long count, Limits limits) {
    if (call.function() == AggregateFunction.SUM) {
      return sum;
    }
    return sum instanceof BigDecimal number
        ? DecimalOperators.divide(limits, number, BigDecimal.valueOf(count))
        : IntervalOperators.divide((Interval) sum, (double) count);
  }

  @Override
  Object fold(Object state, Object value) {
    return state instanceof BigDecimal number
        ? DecimalOperators.add(limits, number, (BigDecimal) value)
        : IntervalOperators.add((Interval) state, (Interval) value);
  }

  @Override
  void grow(int groups) {
    super.grow(groups);
    counts.grow(groups);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    super.add(groups, rows, values);
    counts.add(groups, rows, values);
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    if (call.type().kind() != SqlType.Kind.DECIMAL) {
      return false;
    }
    Total total = new Total();
    arguments.get(0).sum(block, mask, total);
    if (total.count() > 0) {
      addValue(1, total.decimal());
      counts.addToFirst(total.count());
    }
    return true;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    super.merge(later, groups);
    counts.merge(((ObjectSum) later).counts, groups);
  }

  long count(int group) {
    return counts.count(group);
  }

  @Override
  Vector results(int first, Selection groups) {

    return build(
        call.type(),
        first,
        groups,
        group -> {
          Object sum = states[group];
          return sum == null ? null : result(call, sum, counts.count(group), limits);
        });
  }
}
