package dev.tertium.compiler.internal.batch;

import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.program.Run;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.storage.Batch;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a program over a batch of any length, a chunk at a time. Passes are pooled, so that
 * one allocates nothing.
 */
public final class Pass implements AutoCloseable {
  private static final int POOL_SLOTS = 64;
  private static final AtomicReferenceArray<@Nullable Pass> POOL =
      new AtomicReferenceArray<>(POOL_SLOTS);

  private final long[] chosen = new long[Vector.CHUNK_WORDS];
  private final long[] first = new long[Vector.CHUNK_WORDS];
  private final long[] second = new long[Vector.CHUNK_WORDS];
  private @Nullable Vector[] inputs = new Vector[0];
  private int inputCount;
  private @Nullable Run run;
  private @Nullable Bitmap selection;
  private int rowCount;
  private int from;
  private int rows;

  private Pass() {}

  /** Starts before the first chunk. A null selection is every row. */
  public static Pass open(
      BoundProgram program, List<InputColumn> columns, Batch batch, @Nullable Bitmap selection) {
    if (selection != null) {
      requireRoom("the selection", selection.length(), batch);
    }
    Pass pooled = POOL.getAndSet(slot(), null);
    Pass pass = pooled != null ? pooled : new Pass();
    pass.inputCount = columns.isEmpty() ? 0 : columns.get(columns.size() - 1).input().index() + 1;
    if (pass.inputs.length < pass.inputCount) {
      pass.inputs = new Vector[pass.inputCount];
    }
    for (int i = 0; i < columns.size(); i++) {
      pass.inputs[columns.get(i).input().index()] = columns.get(i).in(batch);
    }
    pass.selection = selection;
    pass.rowCount = batch.rowCount();
    pass.from = 0;
    pass.rows = 0;
    pass.run = program.open();
    return pass;
  }

  private static int slot() {
    return Thread.currentThread().hashCode() & (POOL_SLOTS - 1);
  }

  /** Fails unless a buffer has a place for each row of the batch. */
  public static void requireRoom(String buffer, int length, Batch batch) {
    if (length < batch.rowCount()) {
      throw new IllegalArgumentException(
          buffer + " has " + length + " rows, but the batch has " + batch.rowCount());
    }
  }

  /** Moves to the next chunk, and returns whether there is one. */
  public boolean next() {
    from += rows;
    rows = Math.min(rowCount - from, Vector.CHUNK_ROWS);
    if (selection != null && rows > 0) {
      Words.extract(selection.words(), from, rows, chosen);
    }
    return rows > 0;
  }

  /** The chunk's first row in the batch. */
  public int from() {
    return from;
  }

  public int rows() {
    return rows;
  }

  private Run run() {
    return Objects.requireNonNull(run);
  }

  private long @Nullable [] chosen() {
    return selection == null ? null : chosen;
  }

  /** Writes the chunk's TRUE rows to their place in {@code out}. */
  public void select(Bitmap out) {
    run().select(inputs, from, rows, chosen(), first);
    store(first, out);
  }

  /** Counts the chunk's TRUE rows. */
  public int count() {
    run().select(inputs, from, rows, chosen(), first);
    return Words.count(first, Words.forRows(rows));
  }

  public void truth(Bitmap trues, Bitmap falses) {
    run().truth(inputs, from, rows, chosen(), first, second);
    store(first, trues);
    store(second, falses);
  }

  /** The chunk's values, to keep. They are arbitrary at unselected rows. */
  public Vector evaluate() {
    return run().evaluate(inputs, from, rows, chosen());
  }

  /** The chunk's values, until the next call. Only the {@link #isPresent} rows may be read. */
  public Vector borrow() {
    Vector values = run().borrow(inputs, from, rows, chosen());
    findPresent(values.validity(0, rows, second));
    return values;
  }

  /** Whether a row of the borrowed chunk is selected and is not NULL. */
  public boolean isPresent(int rowInChunk) {
    return Words.get(first, rowInChunk);
  }

  private void findPresent(long @Nullable [] valid) {
    int words = Words.forRows(rows);
    if (selection == null) {
      Words.fill(first, rows);
    } else {
      Words.copy(chosen, first, words);
    }
    if (valid != null) {
      Words.and(first, valid, first, words);
    }
  }

  private Register compute(Bitmap validity) {
    Register values = run().borrowRegister(inputs, from, rows, chosen());
    findPresent(values.valid());
    store(first, validity);
    return values;
  }

  /** Writes the chunk's values, and which of them are present, to their places. */
  public void write(Bitmap values, Bitmap validity) {
    Words.and(compute(validity).bits(), first, second, Words.forRows(rows));
    store(second, values);
  }

  public void write(long[] values, Bitmap validity) {
    System.arraycopy(compute(validity).longs(first), 0, values, from, rows);
  }

  public void write(int[] values, Bitmap validity) {
    long[] wide = compute(validity).longs(first);
    for (int i = 0; i < rows; i++) {
      values[from + i] = (int) wide[i];
    }
  }

  public void write(double[] values, Bitmap validity) {
    System.arraycopy(compute(validity).doubles(first), 0, values, from, rows);
  }

  private void store(long[] plane, Bitmap out) {
    System.arraycopy(plane, 0, out.words(), from / Long.SIZE, Words.forRows(rows));
  }

  /** Clears the rows of a caller's bitmap that lie past the batch's last word. */
  public void clearRest(Bitmap out) {
    Arrays.fill(out.words(), Words.forRows(rowCount), Words.forRows(out.length()), 0);
  }

  @Override
  public void close() {
    run().close();
    run = null;
    selection = null;
    Arrays.fill(inputs, 0, inputCount, null);
    POOL.lazySet(slot(), this);
  }
}
