package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COUNT. */
final class Count extends Accumulator {
  private final Memory memory;

  /** The counts since the last {@link #settle}, in half the cache that longs would take. */
  private int[] recent = {};

  private long recentRows;
  private long[] counts = {};
  private int size;
  private long[] scratch = {};

  Count(Memory memory) {
    this.memory = memory;
  }

  @Override
  void grow(int groups) {
    size = groups;
    recent = memory.grow(recent, groups + 1L);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    expect(rows);
    int[] state = recent;
    for (int row = 0; row < rows; row++) {
      state[groups[row]]++;
    }
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    Selection selection = block.selection();
    int words = selection.words();
    long[] valid = null;
    expect(block.rows());
    if (!arguments.isEmpty()) {
      scratch = Buffers.fit(scratch, words);
      valid = arguments.get(0).value(block, mask).validity(0, block.rows(), scratch);
    }
    if (valid != null) {
      Words.and(valid, mask == null ? valid : mask, scratch, words);
      Words.trim(scratch, block.rows());
      recent[1] += Words.count(scratch, words);
    } else {
      recent[1] +=
          mask == null || mask == selection.plane() ? selection.count() : Words.count(mask, words);
    }
    return true;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    Count other = (Count) later;
    expect(other.recentRows);
    if (other.counts.length > 0) {
      settle();
      recentRows = other.recentRows;
    }
    for (int group = 1; group < groups.length; group++) {
      recent[groups[group]] += other.recent[group];
      if (group < other.counts.length) {
        counts[groups[group]] += other.counts[group];
      }
    }
  }

  private void expect(long rows) {
    if (recentRows + rows > Integer.MAX_VALUE) {
      settle();
    }
    recentRows += rows;
  }

  private void settle() {
    counts = memory.grow(counts, size + 1L);
    for (int group = 1; group <= size; group++) {
      counts[group] += recent[group];
    }
    Arrays.fill(recent, 0);
    recentRows = 0;
  }

  long count(int group) {
    return recent[group] + (group < counts.length ? counts[group] : 0);
  }

  @Override
  Vector results(int first, Selection groups) {
    if (counts.length == 0) {
      return new IntVector(SqlType.BIGINT, recent, first, groups.rows(), null, 0);
    }
    long[] results = new long[groups.rows()];
    Arrays.setAll(results, row -> count(first + row));
    return new LongVector(SqlType.BIGINT, results, 0, results.length, null);
  }

  void addToFirst(long rows) {
    expect(rows);
    recent[1] += (int) rows;
  }
}
