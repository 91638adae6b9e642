package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.runtime.internal.builtin.DoubleOperators;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of DOUBLEs. */
final class DoubleSum extends Accumulator {
  private final boolean averages;
  private final Memory memory;
  private final OrderKeys reader;

  /** For each group, the count and then the sum. */
  private double[] state = {};

  private @Nullable Total total;

  DoubleSum(boolean averages, OrderKeys reader, Memory memory) {
    this.reader = reader;
    this.averages = averages;
    this.memory = memory;
  }

  @Override
  void grow(int groups) {
    state = memory.grow(state, 2L * groups + 2);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    double[] numbers = reader.readDoubles(values[0], rows);
    double[] sums = state;
    for (int row = 0; row < rows; row++) {
      int at = 2 * groups[row];
      double sum = sums[at + 1] + numbers[row];
      sums[at + 1] =
          Double.isFinite(sum)
              ? sum
              : at == 0 ? 0 : DoubleOperators.add(sums[at + 1], numbers[row]);
      sums[at]++;
    }
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    total = total == null ? new Total() : total;
    arguments.get(0).sum(block, mask, total);
    return true;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    DoubleSum other = (DoubleSum) later;
    for (int group = 1; group < groups.length; group++) {
      state[2 * groups[group]] += other.state[2 * group];
      int at = 2 * groups[group] + 1;
      state[at] = DoubleOperators.add(state[at], other.state[2 * group + 1]);
    }
    addTotal(other.total);
  }

  private void addTotal(@Nullable Total more) {
    if (more != null) {
      state[2] += (double) more.count();
      state[3] = DoubleOperators.add(state[3], more.real());
    }
  }

  @Override
  void finish(int groups) {
    addTotal(total);
  }

  @Override
  Vector results(int first, Selection groups) {
    int count = groups.rows();
    VectorBuilder results = new VectorBuilder(SqlType.DOUBLE, count);
    for (int at = 2 * first; at < 2 * (first + count); at += 2) {
      if (state[at] == 0) {
        results.appendNull();
      } else {
        results.appendDouble(averages ? state[at + 1] / state[at] : state[at + 1]);
      }
    }
    return results.build();
  }
}
