package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes blocks of chosen rows of other blocks. Each lasts until the next is made. */
public final class RowPicker {
  private final Memory memory;
  private @Nullable Gatherer[] gatherers = {};
  private int[] selected = {};

  public RowPicker(Memory memory) {
    this.memory = memory;
  }

  /** The first {@code count} of {@code rows}, which must be selected in the source. */
  public Block pick(Block source, int[] rows, int count) {
    Selection selection = new Selection(count, row -> source.selection().origin(rows[row]));
    return new Block(selection, source.width()) {
      @Override
      protected Vector fetch(int index) {
        return gatherer(index).gather(source.column(index), rows, count, null);
      }
    };
  }

  /** The block, or just its selected rows if they are fewer than {@code share} of all. */
  public Block compact(Block block, double share) {
    if (!block.isSparserThan(share)) {
      return block;
    }
    selected = block.selection().toRows(selected);
    return pick(block, selected, block.selection().count());
  }

  /** The buffers of one column. */
  public Gatherer gatherer(int column) {
    if (column >= gatherers.length) {
      gatherers = Arrays.copyOf(gatherers, Math.max(column + 1, 2 * gatherers.length));
    }
    Gatherer gatherer = gatherers[column];
    if (gatherer == null) {
      gatherer = new Gatherer(memory);
      gatherers[column] = gatherer;
    }
    return gatherer;
  }
}
