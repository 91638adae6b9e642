package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Threads;
import java.util.Arrays;

/** An accumulator for each call of an aggregation. */
final class Totals {
  private final Memory memory;
  private final Accumulator[] accumulators;

  Totals(CompiledAggregate aggregate, OrderKeys reader, int groups) {
    memory = aggregate.context.memory().scope();
    accumulators = new Accumulator[aggregate.calls.size()];
    Arrays.setAll(accumulators, i -> aggregate.calls.get(i).newAccumulator(reader, memory));
    grow(groups);
  }

  Accumulator of(int call) {
    return accumulators[call];
  }

  void grow(int groups) {
    for (Accumulator accumulator : accumulators) {
      accumulator.grow(groups);
    }
  }

  /**
   * Takes in totals whose group g is {@code numbers[g]} of so many groups, and releases them. After
   * the {@code last} merge, only calls that take any order may be fed.
   */
  void merge(Totals later, int[] numbers, int groups, boolean last, Threads threads) {
    threads.forEach(
        accumulators.length,
        worker ->
            i -> {
              accumulators[i].grow(groups);
              if (last) {
                accumulators[i].endWith(later.accumulators[i], numbers);
              } else {
                accumulators[i].merge(later.accumulators[i], numbers);
              }
            });
    later.memory.close();
  }

  void finish(int groups) {
    for (Accumulator accumulator : accumulators) {
      accumulator.grow(groups);
      accumulator.finish(groups);
    }
  }
}
