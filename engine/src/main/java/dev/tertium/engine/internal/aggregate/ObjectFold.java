package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Footprint;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** An aggregate that keeps one object for each group, and folds further values into it. */
abstract class ObjectFold extends Accumulator {
  private static final int OBJECT_BYTES = 64;

  final Memory memory;
  @Nullable Object[] states = {};

  ObjectFold(Memory memory) {
    this.memory = memory;
  }

  abstract Object fold(Object state, Object value);

  @Override
  void grow(int groups) {
    states = memory.grow(states, groups + 1L);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    for (int row = 0; row < rows; row++) {
      if (groups[row] != 0) {
        addValue(groups[row], values[0].objectAt(row));
      }
    }
  }

  final void addValue(int group, Object value) {
    Object state = states[group];
    if (state == null) {
      memory.reserve(OBJECT_BYTES + Footprint.ofValue(value));
    }
    states[group] = state == null ? value : fold(state, value);
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    for (int group = 1; group < groups.length; group++) {
      Object state = ((ObjectFold) later).states[group];
      if (state != null) {
        addValue(groups[group], state);
      }
    }
  }
}
