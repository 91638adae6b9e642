package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.Vector;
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

  /** As {@link #merge}, when nothing more will be added. */
  void endWith(Accumulator later, int[] groups) {
    merge(later, groups);
  }

  /** Called once after the last row, before any result is read. */
  void finish(int groups) {}

  /** The results of the selected groups, where row 0 is group {@code first}. Any thread may ask. */
  abstract Vector results(int first, Selection groups);

  /** Computes only the results that are still wanted, since each is an object. */
  static Vector build(
      SqlType type, int first, Selection groups, IntFunction<@Nullable Object> resultOfGroup) {
    @Nullable Object[] results = new Object[groups.rows()];
    int[] rows = groups.toRows(new int[0]);
    for (int i = 0; i < groups.count(); i++) {
      results[rows[i]] = resultOfGroup.apply(first + rows[i]);
    }
    return new ObjectVector(type, results, 0, results.length, null);
  }

  /** A new plane of the rows of a mask whose value is not NULL. */
  static long[] present(Vector values, long @Nullable [] mask, int rows) {
    long[] present = new long[Words.forRows(rows)];
    long[] valid = values.validity(0, rows, new long[present.length]);
    Words.fill(present, rows);
    if (valid != null) {
      Words.and(present, valid, present, present.length);
    }
    if (mask != null) {
      Words.and(present, mask, present, present.length);
    }
    return present;
  }
}
