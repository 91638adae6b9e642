package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COUNT. */
final class Count extends Accumulator {
  private final Memory memory;
  private long[] counts = {};
  private long[] scratch = {};

  Count(Memory memory) {
    this.memory = memory;
  }

  @Override
  void grow(int groups) {
    counts = memory.grow(counts, groups + 1L);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    long[] state = counts;
    for (int row = 0; row < rows; row++) {
      state[groups[row]]++;
    }
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    Selection selection = block.selection();
    int words = selection.words();
    long[] valid = null;
    if (!arguments.isEmpty()) {
      scratch = Buffers.fit(scratch, words);
      valid = arguments.get(0).value(block, mask).validity(0, block.rows(), scratch);
    }
    if (valid != null) {
      Words.and(valid, mask == null ? valid : mask, scratch, words);
      Words.trim(scratch, block.rows());
      counts[1] += Words.count(scratch, words);
    } else {
      counts[1] +=
          mask == null || mask == selection.plane() ? selection.count() : Words.count(mask, words);
    }
    return true;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    for (int group = 1; group < groups.length; group++) {
      counts[groups[group]] += ((Count) later).counts[group];
    }
  }

  @Override
  Vector results(int first, int count) {
    return new LongVector(SqlType.BIGINT, counts, first, count, null);
  }
}
