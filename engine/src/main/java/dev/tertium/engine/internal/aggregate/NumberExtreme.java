package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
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
  private final OrderKeys reader;

  /** All ones for MIN, which is the MAX of complements. */
  private final long flip;

  /** For each group, the highest flipped key so far. */
  private long[] best = {};

  private byte[] seen = {};

  NumberExtreme(SqlType type, boolean isMax, OrderKeys reader, Memory memory) {
    this.reader = reader;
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
    Vector values = arguments.get(0).value(block, mask);
    if (mask == null
        && arguments.get(0).isDurable(block)
        && values instanceof NumberVector stored
        && stored.statistics() != null) {
      Statistics known = stored.statistics();
      raise(1, (flip == 0 ? known.max() : known.min()) ^ flip);
      return true;
    }
    long[] present = present(values, mask, block.rows());
    if (Words.any(present, present.length)) {
      raise(1, highest(reader.read(values, block.rows()), present, flip));
    }
    return true;
  }

  /** The highest of the present keys, each taken XOR {@code flip}. */
  static long highest(long[] keys, long[] present, long flip) {
    long highest = Long.MIN_VALUE;
    for (int word = 0; word < present.length; word++) {
      for (long rest = present[word]; rest != 0; rest &= rest - 1) {
        highest =
            Math.max(highest, keys[word * Long.SIZE + Long.numberOfTrailingZeros(rest)] ^ flip);
      }
    }
    return highest;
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
  Vector results(int first, Selection groups) {
    int count = groups.rows();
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
