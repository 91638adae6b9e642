package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.vector.Vector;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows that are kept: columns that never change, of which only the wanted ones are there. */
public final class Rows {
  private static final int OVERHEAD_BYTES = 64;

  private final @Nullable Vector[] columns;
  private final int count;

  public Rows(@Nullable Vector[] columns, int count) {
    this.columns = columns;
    this.count = count;
  }

  /** Keeps the selected rows of some columns, and counts what had to be copied. */
  public static Rows keep(Block block, BitSet wanted, Memory memory) {
    int count = block.selection().count();
    @Nullable Vector[] columns = new Vector[block.width()];
    int[] rows = {};
    // A key is often one of the other columns.
    IdentityHashMap<Vector, Vector> copies = new IdentityHashMap<>(2);
    memory.reserve(OVERHEAD_BYTES + (long) Integer.BYTES * columns.length);
    for (int i = wanted.nextSetBit(0); i >= 0; i = wanted.nextSetBit(i + 1)) {
      Vector column = block.column(i);
      if (count < block.rows() || !block.isDurable(i)) {
        if (rows.length == 0) {
          rows = block.selection().toRows(rows);
        }
        int[] kept = rows;
        column = copies.computeIfAbsent(column, source -> copy(source, kept, count, memory));
      }
      columns[i] = column;
    }
    return new Rows(columns, count);
  }

  private static Vector copy(Vector source, int[] rows, int count, Memory memory) {
    Vector copy = Gatherer.copy(source, rows, count, memory);
    memory.reserve(Footprint.of(copy));
    return copy;
  }

  public int count() {
    return count;
  }

  public Vector column(int index) {
    return Objects.requireNonNull(columns[index]);
  }

  /** All the rows, which may be more than a chunk if the block is only picked from. */
  public Block block() {
    return block(0, count);
  }

  private Block block(int from, int length) {
    return new Block(new Selection(length), columns.length) {
      @Override
      protected Vector fetch(int index) {
        return Rows.this.column(index).slice(from, length);
      }

      @Override
      public boolean isDurable(int index) {
        return true;
      }
    };
  }

  /** The rows, a chunk at a time. */
  public Pipeline pipeline() {
    return inChunks(count, this::block);
  }

  /** Gives a block for the rows from {@code from} on. */
  public interface Range {
    Block block(int from, int length);
  }

  /** The chunks that hold this many rows. */
  public static int chunks(int count) {
    return (int) ((count + Vector.CHUNK_ROWS - 1L) / Vector.CHUNK_ROWS);
  }

  /** A pipeline with a part for each chunk of {@code count} rows. */
  public static Pipeline inChunks(int count, Range range) {
    return Pipeline.of(
        chunks(count),
        part -> {
          int from = part * Vector.CHUNK_ROWS;
          return range.block(from, Math.min(Vector.CHUNK_ROWS, count - from));
        });
  }
}
