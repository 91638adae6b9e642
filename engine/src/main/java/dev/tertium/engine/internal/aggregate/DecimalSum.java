package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of a long DECIMAL whose values come as {@link Unscaled} longs for as long as they
 * fit.
 */
final class DecimalSum extends Accumulator {
  private final AggregateCall call;
  private final Limits limits;
  private final LongSum longs;
  private final ObjectSum objects;
  private int size;
  private boolean hasObjects;

  DecimalSum(AggregateCall call, int scale, Limits limits, OrderKeys reader, Memory memory) {
    this.call = call;
    this.limits = limits;
    this.longs = new LongSum(call, scale, limits, reader, memory);
    this.objects = new ObjectSum(call, limits, memory);
  }

  @Override
  void grow(int groups) {
    size = groups;
    longs.grow(groups);
    if (hasObjects) {
      objects.grow(groups);
    }
  }

  private ObjectSum objects() {
    hasObjects = true;
    grow(size);
    return objects;
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    (Lane.of(values[0].type()) == Lane.LONG ? longs : objects()).add(groups, rows, values);
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    return Lane.of(arguments.get(0).type()) == Lane.LONG && longs.addAll(block, mask, arguments);
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    DecimalSum other = (DecimalSum) later;
    longs.merge(other.longs, groups);
    if (other.hasObjects) {
      objects().merge(other.objects, groups);
    }
  }

  @Override
  void finish(int groups) {
    longs.finish(groups);
  }

  @Override
  Vector results(int first, Selection groups) {
    return build(call.type(), first, groups, this::result);
  }

  private @Nullable Object result(int group) {
    Object rest = hasObjects ? objects.states[group] : null;
    long count = longs.count(group) + (rest == null ? 0 : objects.count(group));
    Object sum = rest == null ? longs.sum(group) : objects.fold(rest, longs.sum(group));
    return count == 0 ? null : ObjectSum.result(call, sum, count, limits);
  }
}
