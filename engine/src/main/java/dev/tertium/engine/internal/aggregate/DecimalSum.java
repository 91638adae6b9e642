package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.runtime.internal.builtin.DecimalOperators;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.vector.ScaledVector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of a long DECIMAL by groups. Blocks whose values fit longs are added as those. */
final class DecimalSum extends Accumulator {
  private final AggregateCall call;
  private final Limits limits;
  private final OrderKeys reader;
  private final Memory memory;
  private final Runnable onLongs;
  private final Map<Integer, LongSum> byScale = new HashMap<>();
  private @Nullable ObjectSum objects;
  private int size;

  /** {@code onLongs} is run when the first block of a scale comes as longs. */
  DecimalSum(AggregateCall call, Limits limits, OrderKeys reader, Memory memory, Runnable onLongs) {
    this.call = call;
    this.limits = limits;
    this.reader = reader;
    this.memory = memory;
    this.onLongs = onLongs;
  }

  @Override
  void grow(int groups) {
    size = groups;
    byScale.values().forEach(sum -> sum.grow(groups));
    if (objects != null) {
      objects.grow(groups);
    }
  }

  private LongSum longs(int scale) {
    return byScale.computeIfAbsent(
        scale,
        unused -> {
          onLongs.run();
          LongSum sum = new LongSum(call, scale, limits, reader, memory);
          sum.grow(size);
          return sum;
        });
  }

  private ObjectSum objects() {
    if (objects == null) {
      objects = new ObjectSum(call, limits, memory);
      objects.grow(size);
    }
    return objects;
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    if (values[0] instanceof ScaledVector scaled) {
      longs(scaled.scale()).add(groups, rows, new Vector[] {scaled.digits()});
    } else if (values[0].nullCount() < values[0].size()) {
      objects().add(groups, rows, values);
    }
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    DecimalSum other = (DecimalSum) later;
    other.byScale.forEach((scale, sum) -> longs(scale).merge(sum, groups));
    if (other.objects != null) {
      objects().merge(other.objects, groups);
    }
  }

  @Override
  void finish(int groups) {
    byScale.values().forEach(sum -> sum.finish(groups));
  }

  @Override
  Vector results(int first, Selection groups) {
    return objects == null && byScale.size() == 1
        ? byScale.values().iterator().next().results(first, groups)
        : build(call.type(), first, groups, this::result);
  }

  private @Nullable Object result(int group) {
    long count = objects == null ? 0 : objects.count(group);
    BigDecimal total =
        objects != null && objects.states[group] instanceof BigDecimal sum ? sum : BigDecimal.ZERO;
    for (LongSum sum : byScale.values()) {
      if (sum.count(group) > 0) {
        count += sum.count(group);
        total = DecimalOperators.add(limits, total, sum.sum(group));
      }
    }
    return count == 0 ? null : ObjectSum.result(call, total, count, limits);
  }
}
