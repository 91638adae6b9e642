package dev.tertium.arrow.internal.write;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.nullbitmap.Bitmap;
import org.jspecify.annotations.Nullable;

/**
 * Where the results for a window go in the output: from {@link #at}, with no gaps for the rows that
 * are not selected.
 */
public final class Placement {
  private final int[] rows;
  private @Nullable Bitmap selection;
  private int at;
  private int count;

  public Placement(int windowRows) {
    rows = new int[windowRows];
  }

  /** Moves on to the next window. */
  public void advance(int windowRows, @Nullable Bitmap selection) {
    this.selection = selection;
    at += count;
    count = selection == null ? windowRows : Vectors.list(selection, 0, windowRows, rows);
  }

  @Nullable Bitmap selection() {
    return selection;
  }

  int at() {
    return at;
  }

  int count() {
    return count;
  }

  /** The window's row whose result comes at this index after {@link #at}. */
  int row(int index) {
    return selection == null ? index : rows[index];
  }

  /** Copies the bits of the selected rows to their place in {@code out}, where all are clear. */
  void copy(Bitmap window, Bitmap out) {
    long[] source = window.words();
    long[] target = out.words();
    if (selection == null) {
      System.arraycopy(source, 0, target, at / Long.SIZE, Buffers.words(count));
      return;
    }
    for (int i = 0; i < count; i++) {
      target[(at + i) >>> 6] |= ((source[rows[i] >>> 6] >>> rows[i]) & 1) << (at + i);
    }
  }
}
