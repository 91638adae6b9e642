package dev.tertium.engine.internal.exec;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.storage.SqlException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Streams a pipeline in order. With several threads it computes a window of parts at a time, which
 * starts small for a reader that soon stops. No thread works between calls.
 */
final class ReadAhead implements AutoCloseable {
  private static final int PARTS_PER_THREAD = 8;
  private static final int MAX_BLOCKS_OF_A_PART = 4;

  private final Pipeline pipeline;
  private final BitSet columns;
  private final Threads threads;
  private final Memory memory;
  private final Worker worker;
  private final Deque<Rows> ready = new ArrayDeque<>();
  private int nextPart;
  private int window = 1;

  /** Set once the rest is read by the caller alone. */
  private @Nullable Cursor rest;

  ReadAhead(Pipeline pipeline, BitSet columns, Context context) {
    this.pipeline = pipeline;
    this.columns = columns;
    this.threads = context.threads();
    this.memory = context.memory().scope();
    this.worker = threads.newWorker();
    if (threads.count() == 1 || !pipeline.repeatable()) {
      continueAlone();
    }
  }

  @Nullable Rows next() {
    while (ready.isEmpty() && rest == null && nextPart < pipeline.parts()) {
      readWindow();
    }
    if (!ready.isEmpty() || rest == null) {
      return ready.poll();
    }
    memory.close();
    Block block = rest.next();
    return block == null ? null : Rows.keep(block, columns, memory);
  }

  private void continueAlone() {
    rest = pipeline.serial(nextPart, () -> false).open(worker);
    rest.start(0);
  }

  /**
   * A part that fails or is too large to hold ends the window. It is then read again, block by
   * block, so that the rows before a failure still come first.
   */
  private void readWindow() {
    memory.close();
    int first = nextPart;
    int count = Math.min(window, pipeline.parts() - first);
    window = Math.min(2 * window, PARTS_PER_THREAD * threads.count());
    List<@Nullable List<Rows>> parts = new ArrayList<>(Collections.nCopies(count, null));
    boolean whole = true;
    try {
      threads.forEach(
          count,
          helper -> {
            Cursor cursor = pipeline.open(helper);
            return index -> parts.set(index, read(cursor, first + index));
          });
    } catch (SqlException | CancellationException stopped) {
      whole = false;
    }
    for (List<Rows> part : parts) {
      if (part == null) {
        break;
      }
      ready.addAll(part);
      nextPart++;
    }
    if (!whole) {
      continueAlone();
    }
  }

  private List<Rows> read(Cursor cursor, int part) {
    List<Rows> kept = new ArrayList<>();
    cursor.drain(
        part,
        part + 1,
        block -> {
          if (kept.size() == MAX_BLOCKS_OF_A_PART) {
            throw new CancellationException("the part is too large to read ahead");
          }
          kept.add(Rows.keep(block, columns, memory));
        });
    return kept;
  }

  @Override
  public void close() {
    worker.close();
  }
}
