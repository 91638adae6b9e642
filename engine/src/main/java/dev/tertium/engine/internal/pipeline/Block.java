package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows on its way through a pipeline. A column is fetched when it is first read. Its
 * values are arbitrary at unselected rows, and may lie in buffers that the next block reuses.
 */
public abstract class Block {
  /** Below this many rows, copying the selected ones saves nothing. */
  private static final int SMALL = 256;

  private final Selection selection;
  private final @Nullable Vector[] columns;

  protected Block(Selection selection, int width) {
    this.selection = selection;
    this.columns = new Vector[width];
  }

  /** Becomes the next block of a cursor, with all rows selected and no column fetched. */
  protected final void reset(int rows) {
    selection.reset(rows);
    Arrays.fill(columns, null);
  }

  public final Selection selection() {
    return selection;
  }

  public final int rows() {
    return selection.rows();
  }

  public final int width() {
    return columns.length;
  }

  public final Vector column(int index) {
    Vector column = columns[index];
    if (column == null) {
      column = fetch(index);
      columns[index] = column;
    }
    return column;
  }

  /** Whether fewer than this share of the rows are selected, in a block that is not small. */
  public final boolean isSparserThan(double share) {
    return rows() > SMALL && selection.count() < share * rows();
  }

  protected abstract Vector fetch(int index);

  /** Whether the column never changes, so that it can be kept without a copy. */
  public boolean isDurable(int index) {
    return false;
  }

  /** The same rows, with only the first columns. */
  public final Block first(int columns) {
    return extend(columns - width(), this::column);
  }

  /** The same rows, with {@code added} more columns that {@code more} gives, counted from 0. */
  public final Block extend(int added, IntFunction<Vector> more) {
    Block base = this;
    return new Block(selection, width() + added) {
      @Override
      protected Vector fetch(int index) {
        return index < base.width() ? base.column(index) : more.apply(index - base.width());
      }

      @Override
      public boolean isDurable(int index) {
        return index < base.width() && base.isDurable(index);
      }
    };
  }
}
