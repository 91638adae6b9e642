package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Lazy;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * All the rows that an empty table is to number, in pieces that threads can read side by side. Rows
 * count through the pieces from 0.
 */
public final class Intake {
  /** If this share of so many first keys is distinct, nearly all are taken to be. */
  private static final double DISTINCT_SHARE = 0.995;

  private static final int SAMPLE_ROWS = 4096;

  /** Fewer rows are not worth a sample. */
  private static final int MANY_ROWS = 4 * SAMPLE_ROWS;

  /** Keys, and the rows of them to number. A table may clear those that can have no key. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Piece(Vector[] keys, int rows, long[] wanted) {}

  private final List<Piece> pieces;
  private final int[] firsts;
  private final Threads threads;
  private final Memory memory;
  private final Lazy<int[]> ids;

  public Intake(List<Piece> pieces, Threads threads, Memory memory) {
    this.pieces = pieces;
    this.firsts = new int[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      firsts[i + 1] = Memory.arrayLength((long) firsts[i] + pieces.get(i).rows());
    }
    this.threads = threads;
    this.memory = memory;
    this.ids = new Lazy<>(() -> memory.newInts(rows()));
  }

  /** The number of each row's key, or 0, once a table has added them. */
  public int[] ids() {
    return ids.get();
  }

  int rows() {
    return firsts[pieces.size()];
  }

  List<Piece> pieces() {
    return pieces;
  }

  int firstRow(int piece) {
    return firsts[piece];
  }

  Threads threads() {
    return threads;
  }

  /** Whether there are many rows, of which the first have hardly a key twice. */
  public boolean looksDistinct(Function<Memory, KeyTable> tables) {
    if (rows() < MANY_ROWS) {
      return false;
    }
    try (Memory scope = memory.scope()) {
      KeyTable sample = tables.apply(scope);
      sample.expect(SAMPLE_ROWS);
      int[] found = new int[SAMPLE_ROWS];
      int keyed = 0;
      for (int i = 0; firsts[i] < SAMPLE_ROWS; i++) {
        Piece piece = pieces.get(i);
        int rows = Math.min(piece.rows(), SAMPLE_ROWS - firsts[i]);
        long[] wanted = Arrays.copyOf(piece.wanted(), Words.forRows(rows));
        Words.trim(wanted, rows);
        sample.add(piece.keys(), rows, wanted, found);
        keyed += Ids.toPlane(found, rows, wanted);
      }
      return keyed >= SAMPLE_ROWS / 4 && sample.size() >= DISTINCT_SHARE * keyed;
    }
  }

  /** Adds the pieces one after the other, on this thread. */
  public void addInOrder(KeyTable table) {
    int[] all = ids();
    int[] found = {};
    for (int i = 0; i < pieces.size(); i++) {
      threads.check();
      Piece piece = pieces.get(i);
      found = Buffers.fit(found, piece.rows());
      table.add(piece.keys(), piece.rows(), piece.wanted(), found);
      System.arraycopy(found, 0, all, firsts[i], piece.rows());
    }
  }

  /** One thread's work on a piece, which has this index. */
  interface Step {
    void take(Piece piece, int index);
  }

  /** Takes each piece once, on any thread. */
  void forEachPiece(Supplier<Step> perThread) {
    threads.forEach(
        pieces.size(),
        worker -> {
          Step step = perThread.get();
          return index -> {
            worker.check();
            step.take(pieces.get(index), index);
          };
        });
  }

  /** After a {@link Linker}, the ids of the rows that have no key or an earlier row's. */
  IntPredicate unusedIds() {
    int[] all = ids();
    return id -> id <= all.length && all[id - 1] != id;
  }
}
