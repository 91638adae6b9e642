package dev.tertium.engine.internal.join;

import dev.tertium.engine.internal.hash.Ids;
import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Counters;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the right rows that match the rows of one left block after another, on one thread. */
final class Probe {
  /** With fewer hits than this share of a block, it pays to copy them. */
  private static final double DENSE_SHARE = 0.25;

  /** The fewest pairs worth testing at once in the search for a first match. */
  private static final int ROUND_PAIRS = 1024;

  private static final int SHORT_RUN = 8;

  private final JoinTable table;
  private final KeyTable keys;
  private final Condition.@Nullable Reader residual;
  private final Worker worker;
  private final @Nullable Counters counters;
  private final RowPicker leftPicker;
  private final RowPicker rightPicker;

  private int rows;
  private int[] ids = {};

  /** The left rows whose key is in the table. */
  private long[] hits = {};

  private int hitCount;
  private long[] matched = {};

  /** The hits to pair, how far that has come, and which of each one's right rows to take. */
  private int[] listed = {};

  private int listedCount;
  private int cursor;
  private int taken;
  private long skip;
  private long take;
  private int[] leftRows = {};
  private int[] rightRows = {};

  Probe(
      JoinTable table,
      Condition residual,
      Worker worker,
      Memory memory,
      @Nullable Counters counters) {
    this.table = table;
    this.keys = table.keys().fork();
    this.residual = residual.isAlwaysTrue() ? null : residual.open(worker);
    this.worker = worker;
    this.counters = counters;
    this.leftPicker = new RowPicker(memory);
    this.rightPicker = new RowPicker(memory);
  }

  /** Looks up the keys of the candidate rows, and returns whether any is in the table. */
  boolean lookUp(Block left, Function<Block, Vector[]> keyReader, long[] candidates) {
    rows = left.rows();
    int words = Words.forRows(rows);
    matched = Buffers.fit(matched, words);
    Words.zero(matched, words);
    hitCount = 0;
    if (table.matchesNothing() || !Words.any(candidates, words)) {
      return false;
    }
    Vector[] values = keyReader.apply(left);
    if (keys.excludes(values)) {
      count("chunks skipped by key range");
      return false;
    }
    ids = Buffers.fit(ids, rows);
    hits = Buffers.fit(hits, words);
    keys.find(values, rows, candidates, ids);
    hitCount = Ids.toPlane(ids, rows, hits);
    if (counters != null) {
      counters.note("keys: " + keys.describe());
    }
    return hitCount > 0;
  }

  /** The rows whose key the last look-up found. */
  int hitCount() {
    return hitCount;
  }

  /** The left rows that have been found to match so far. */
  long[] matched() {
    return matched;
  }

  /** Whether each left row has at most one right row, so that it can stay where it is. */
  boolean isUnique() {
    return table.longestRun() == 1;
  }

  boolean isDense() {
    return hitCount >= DENSE_SHARE * rows;
  }

  /** The right position of each left row, where keys are unique. */
  int[] positions() {
    return ids;
  }

  /**
   * Where keys are unique, finds the matches and gives the left rows with their right rows beside
   * them. The right columns are arbitrary at the other rows.
   */
  Block matchInPlace(Block left) {
    count("blocks joined in place");
    Block both = beside(left, ids, null);
    Words.copy(residual == null ? hits : residual.select(both, hits), matched, Words.forRows(rows));
    return both;
  }

  /** After {@link #matchInPlace}, the same with NULLs beside the rows that have no match. */
  Block padded(Block left) {
    return beside(left, ids, matched);
  }

  private Block beside(Block left, int[] positions, long @Nullable [] present) {
    return left.extend(
        table.width(),
        column ->
            rightPicker
                .gatherer(column)
                .gather(table.column(column), positions, left.rows(), present));
  }

  /** Prepares {@link #nextPairs} to give every match. */
  void startPairs() {
    listed = Buffers.fit(listed, hitCount);
    listedCount = Words.toRows(hits, Words.forRows(rows), listed);
    startRound(0, table.longestRun());
  }

  private void startRound(long skip, long take) {
    this.skip = skip;
    this.take = take;
    cursor = 0;
    taken = 0;
  }

  /** The next pairs of rows, of which the matches are selected; or null after the last. */
  @Nullable Block nextPairs(Block left) {
    if (cursor == listedCount) {
      return null;
    }
    worker.check();
    count("blocks of pairs");
    int count = fillPairs();
    Block pairs = beside(leftPicker.pick(left, leftRows, count), rightRows, null);
    return residual == null ? pairs : residual.narrow(pairs);
  }

  private int fillPairs() {
    int capacity = (int) Math.min(Vector.CHUNK_ROWS, (listedCount - cursor) * take);
    leftRows = Buffers.fit(leftRows, capacity);
    int[] lefts = leftRows;
    rightRows = Buffers.fit(rightRows, capacity);
    int[] rights = rightRows;
    if (isUnique()) {
      for (int i = 0; i < capacity; i++) {
        lefts[i] = listed[i];
        rights[i] = ids[listed[i]];
      }
      cursor = capacity;
      return capacity;
    }
    int count = 0;
    while (cursor < listedCount && count < capacity) {
      int row = listed[cursor];
      int first = table.start(ids[row]) + (int) skip;
      int due = (int) Math.min(table.start(ids[row] + 1) - first, take);
      if (due <= SHORT_RUN && taken == 0 && count + SHORT_RUN <= capacity) {
        // Writing too many costs less than a loop whose end is mispredicted.
        for (int i = 0; i < SHORT_RUN; i++) {
          lefts[count + i] = row;
          rights[count + i] = first + i;
        }
        count += due;
        cursor++;
        continue;
      }
      int end = Math.min(due, taken + capacity - count);
      for (int i = taken; i < end; i++, count++) {
        lefts[count] = row;
        rights[count] = first + i;
      }
      taken = end == due ? 0 : end;
      cursor += end == due ? 1 : 0;
    }
    return count;
  }

  /** The right position of each of the last pairs. */
  int[] pairPositions() {
    return rightRows;
  }

  /** Adds the selected pairs' left rows to the matched ones. Returns false if one was there. */
  boolean markMatched(Block pairs) {
    long[] selected = pairs.selection().plane();
    long repeated = 0;
    for (int i = 0; i < pairs.rows(); i++) {
      int row = leftRows[i];
      long bit = (selected == null ? 1 : (selected[i >>> 6] >>> i) & 1) << row;
      repeated |= matched[row >>> 6] & bit;
      matched[row >>> 6] |= bit;
    }
    return repeated == 0;
  }

  /** The candidate rows that have a match, in a plane that lasts until the next look-up. */
  long[] exists(Block left, Function<Block, Vector[]> keyReader, long[] candidates) {
    if (!lookUp(left, keyReader, candidates)) {
      return matched;
    }
    if (residual == null) {
      return hits;
    }
    if (isUnique() && isDense()) {
      matchInPlace(left);
      return matched;
    }
    // Each round tries more right rows than the last, for the left rows that still have no match.
    startPairs();
    startRound(0, Math.max(1, Math.min(table.longestRun(), ROUND_PAIRS / hitCount)));
    while (listedCount > 0) {
      for (Block pairs = nextPairs(left); pairs != null; pairs = nextPairs(left)) {
        markMatched(pairs);
      }
      startRound(skip + take, 2 * take);
      int undecided = 0;
      for (int i = 0; i < listedCount; i++) {
        int row = listed[i];
        if (!Words.get(matched, row) && table.start(ids[row]) + skip < table.start(ids[row] + 1)) {
          listed[undecided++] = row;
        }
      }
      listedCount = undecided;
    }
    return matched;
  }

  private void count(String event) {
    if (counters != null) {
      counters.add(event, 1);
    }
  }
}
