package dev.tertium.engine.internal.pipeline;

import dev.tertium.nullbitmap.internal.Words;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a block that still count. Blocks that are views of the same rows share one, so a
 * column that is computed late is computed only for the rows that are left by then.
 */
public final class Selection {
  private int rows;
  private final IntToLongFunction origin;
  private long @Nullable [] plane;
  private int count;

  /** All of {@code rows} rows, which come from no table. */
  public Selection(int rows) {
    this(rows, row -> -1);
  }

  /** All of {@code rows} rows. {@code origin} gives a row's place in its table, or -1. */
  public Selection(int rows, IntToLongFunction origin) {
    this.rows = rows;
    this.origin = origin;
    this.count = rows;
  }

  void reset(int rows) {
    this.rows = rows;
    count = rows;
    plane = null;
  }

  /** The length of the block's columns. */
  public int rows() {
    return rows;
  }

  public int words() {
    return Words.forRows(rows);
  }

  /** The selected rows, zero past the last row; or null for all. Do not write to it. */
  public long @Nullable [] plane() {
    return plane;
  }

  public int count() {
    return count;
  }

  /** Keeps a subset of the selected rows. The plane must not change while the block is in use. */
  public void narrow(long[] subset) {
    count = Words.count(subset, words());
    plane = count == rows ? null : subset;
  }

  /** Copies the selection to {@code buffer}, or to a new plane if that is too short. */
  public long[] toPlane(long[] buffer) {
    long[] out = Buffers.fit(buffer, words());
    if (plane == null) {
      Words.fill(out, rows);
    } else {
      Words.copy(plane, out, words());
    }
    return out;
  }

  /** Lists the selected rows in {@code buffer}, or in a new array if that is too short. */
  public int[] toRows(int[] buffer) {
    int[] out = Buffers.fit(buffer, count);
    if (plane == null) {
      for (int row = 0; row < rows; row++) {
        out[row] = row;
      }
    } else {
      Words.toRows(plane, words(), out);
    }
    return out;
  }

  /** The row's place in the table that it was read from, or -1. */
  public long origin(int row) {
    return origin.applyAsLong(row);
  }
}
