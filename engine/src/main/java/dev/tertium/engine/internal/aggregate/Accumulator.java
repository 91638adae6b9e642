package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate for every group. Group 0 takes the rows that do not count. */
abstract class Accumulator {
  /** Makes room for the groups up to this one. */
  abstract void grow(int groups);

  /**
   * Adds rows. Those of group 0 may hold anything; no other has NULL as its first argument.
   *
   * @param values the arguments, then any sort keys
   */
  abstract void add(int[] groups, int rows, Vector[] values);

  /**
   * Adds the rows of a mask to group 1, if there is a quicker way than {@link #add}.
   *
   * @param arguments not yet evaluated
   * @return false if it did nothing
   */
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    return false;
  }

  /** Takes in one of the same class that saw later rows, whose group g is {@code groups[g]}. */
  abstract void merge(Accumulator later, int[] groups);

  /** Called once after the last row, before any result is read. */
  void finish(int groups) {}

  /** The results of {@code count} groups from {@code first} on. Any thread may ask. */
  abstract Vector results(int first, int count);

  static Vector build(
      SqlType type, int first, int count, IntFunction<@Nullable Object> resultOfGroup) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int group = first; group < first + count; group++) {
      results.append(resultOfGroup.apply(group));
    }
    return results.build();
  }
}
