package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIN and MAX in a primitive lane, and so BOOL_AND and BOOL_OR. */
final class NumberExtreme extends Accumulator {
  private final SqlType type;
  private final Memory memory;
  private final OrderKeys reader = new OrderKeys();

  /** All ones for MIN, which is the MAX of complements. */
  private final long flip;

  /** For each group, the highest flipped key so far. */
  private long[] best = {};

  private byte[] seen = {};

  NumberExtreme(SqlType type, boolean isMax, Memory memory) {
    this.type = type;
    this.memory = memory;
    this.flip = isMax ? 0 : -1;
  }

  @Override
  void grow(int groups) {
    int old = best.length;
    best = memory.grow(best, groups + 1L);
    Arrays.fill(best, old, best.length, Long.MIN_VALUE);
    seen = memory.grow(seen, groups + 1L);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    long[] keys = reader.read(values[0], rows);
    long[] highest = best;
    for (int row = 0; row < rows; row++) {
      int group = groups[row];
      long key = keys[row] ^ flip;
      if (key > highest[group] || key == Long.MIN_VALUE) {
        raise(group, key);
      }
    }
  }

  private void raise(int group, long key) {
    best[group] = Math.max(best[group], key);
    seen[group] = 1;
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    Statistics known =
        mask == null
                && arguments.get(0).isDurable(block)
                && arguments.get(0).value(block) instanceof NumberVector stored
            ? stored.statistics()
            : null;
    if (known != null) {
      raise(1, (flip == 0 ? known.max() : known.min()) ^ flip);
    }
    return known != null;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    NumberExtreme other = (NumberExtreme) later;
    for (int group = 1; group < groups.length; group++) {
      if (other.seen[group] != 0) {
        raise(groups[group], other.best[group]);
      }
    }
  }

  @Override
  Vector results(int first, int count) {
    VectorBuilder results = new VectorBuilder(type, count);
    Lane lane = Lane.of(type);
    for (int group = first; group < first + count; group++) {
      long key = best[group] ^ flip;
      if (seen[group] == 0) {
        results.appendNull();
      } else if (lane == Lane.DOUBLE) {
        results.appendDouble(Ordering.fromKey(key));
      } else if (lane == Lane.BOOLEAN) {
        results.appendBoolean(key != 0);
      } else {
        results.appendLong(key);
      }
    }
    return results.build();
  }
}
