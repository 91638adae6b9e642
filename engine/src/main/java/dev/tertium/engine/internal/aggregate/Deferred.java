package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.hash.Ids;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * An aggregate with DISTINCT or ORDER BY. It holds its rows, each with its group as a first column,
 * until all have come, and then passes them on to the aggregate itself.
 */
abstract class Deferred extends Accumulator {
  private final Accumulator target;
  private long[] plane = {};

  Deferred(Accumulator target) {
    this.target = target;
  }

  /** Holds the wanted rows. */
  abstract void hold(Vector[] columns, int rows, long[] wanted);

  /** Gives the held rows, at most a chunk at a time, in the order in which they are to count. */
  abstract void replay(boolean last, Consumer<Vector[]> sink);

  @Override
  final void grow(int groups) {}

  @Override
  final void add(int[] groups, int rows, Vector[] values) {
    Vector[] columns = new Vector[values.length + 1];
    columns[0] = new IntVector(SqlType.INTEGER, groups, 0, rows, null, 0);
    System.arraycopy(values, 0, columns, 1, values.length);
    plane = Buffers.fit(plane, Words.forRows(rows));
    if (Ids.toPlane(groups, rows, plane) > 0) {
      hold(columns, rows, plane);
    }
  }

  @Override
  final void merge(Accumulator later, int[] groups) {
    ((Deferred) later).replay(false, columns -> pass(columns, group -> groups[group], this));
  }

  @Override
  final void finish(int groups) {
    target.grow(groups);
    replay(true, columns -> pass(columns, group -> group, target));
    target.finish(groups);
  }

  static int[] numbers(Vector groups, IntUnaryOperator renumber) {
    int[] numbers = new int[groups.size()];
    Arrays.setAll(numbers, row -> renumber.applyAsInt((int) groups.longAt(row)));
    return numbers;
  }

  private static void pass(Vector[] columns, IntUnaryOperator renumber, Accumulator receiver) {
    int[] groups = numbers(columns[0], renumber);
    receiver.add(groups, groups.length, Arrays.copyOfRange(columns, 1, columns.length));
  }

  @Override
  final Vector results(int first, Selection groups) {
    return target.results(first, groups);
  }
}
