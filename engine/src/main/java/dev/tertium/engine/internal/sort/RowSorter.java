package dev.tertium.engine.internal.sort;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts rows stably, one key at a time: each key orders only the ties that those before it left.
 */
final class RowSorter {
  /** Text is sorted this many bytes at a time, beside a byte that tells how many there are. */
  private static final int TEXT_STEP = 7;

  /** Strings that share more bytes than this are compared whole. */
  private static final int MAX_TEXT_DEPTH = 32 * TEXT_STEP;

  private static final int BOXED_ROW_BYTES = 64;

  private final int[] rows;
  private final long[] keys;

  /** The places at which a row differs from the one before it. */
  private final BitSet boundaries = new BitSet();

  /** Whether another key follows, which needs the boundaries. */
  private boolean marksTies;

  private final int wanted;
  private final RadixSort radix;
  private final Memory memory;
  private final Threads threads;

  private RowSorter(int[] rows, int wanted, Memory memory, Threads threads) {
    this.rows = rows;
    this.keys = memory.newLongs(rows.length);
    this.wanted = wanted;
    this.radix = new RadixSort(keys, rows, wanted, memory, threads);
    this.memory = memory;
    this.threads = threads;
  }

  /** The rows of the key columns in order. Only the first {@code wanted} need be right. */
  static int[] sort(
      List<Vector> columns,
      List<Plan.Order> orders,
      int count,
      long wanted,
      Memory memory,
      Threads threads) {
    int[] rows = memory.newInts(count);
    Arrays.setAll(rows, row -> row);
    try (Memory scope = memory.scope()) {
      RowSorter sorter = new RowSorter(rows, (int) Math.min(count, wanted), scope, threads);
      sorter.boundaries.set(count);
      for (int i = 0; i < orders.size(); i++) {
        sorter.marksTies = i < orders.size() - 1;
        sorter.sortTies(columns.get(i), orders.get(i));
      }
    }
    return rows;
  }

  private void sortTies(Vector column, Plan.Order order) {
    boolean hasNulls = column.nullCount() > 0;
    for (int from = 0, to; from < wanted; from = to) {
      to = boundaries.nextSetBit(from + 1);
      if (to - from == 1) {
        continue;
      }
      int split = order.nullsFirst() ? from : to;
      if (hasNulls) {
        split = radix.partition(from, to, row -> column.isValid(row) != order.nullsFirst());
        boundaries.set(split);
      }
      if (order.nullsFirst()) {
        sortValues(column, order.descending(), split, to);
      } else {
        sortValues(column, order.descending(), from, split);
      }
    }
  }

  private void sortValues(Vector column, boolean descending, int from, int to) {
    if (from >= wanted) {
      return;
    }
    long flip = descending ? -1 : 0;
    Vector values =
        column instanceof DictionaryVector coded && coded.sorted() ? coded.codes() : column;
    Lane lane = Lane.of(values.type());
    if (values instanceof Utf8Vector text) {
      sortText(text, flip, from, to, 0);
    } else if (lane == Lane.OBJECT) {
      sortObjects(values, descending, from, to);
    } else {
      for (int i = from; i < to; i++) {
        keys[i] = key(values, lane, rows[i]) ^ flip;
      }
      radix.sort(from, to);
      for (int i = from + 1; marksTies && i < to; i++) {
        if (keys[i] != keys[i - 1]) {
          boundaries.set(i);
        }
      }
    }
  }

  private static long key(Vector values, Lane lane, int row) {
    if (lane == Lane.BOOLEAN) {
      return values.booleanAt(row) ? 1 : 0;
    }
    return lane == Lane.DOUBLE ? Ordering.key(values.doubleAt(row)) : values.longAt(row);
  }

  private void sortText(Utf8Vector text, long flip, int from, int to, int depth) {
    if (depth > MAX_TEXT_DEPTH) {
      sortObjects(text, flip != 0, from, to);
      return;
    }
    for (int i = from; i < to; i++) {
      int start = text.start(rows[i]) + depth;
      int length = Math.min(TEXT_STEP, text.start(rows[i] + 1) - start);
      long bytes = Long.reverseBytes(Utf8.prefix(text.bytes(), start, length));
      keys[i] = (bytes | length) ^ Long.MIN_VALUE ^ flip;
    }
    radix.sort(from, to);
    for (int start = from, end; start < to; start = end) {
      if (start >= wanted) {
        boundaries.set(start);
        return;
      }
      long key = keys[start];
      end = start + 1;
      while (end < to && keys[end] == key) {
        end++;
      }
      boundaries.set(start);
      if (end - start > 1 && ((key ^ flip) & 0xFF) == TEXT_STEP) {
        sortText(text, flip, start, end, depth + TEXT_STEP);
      }
    }
  }

  private record Boxed(Object value, int row) {}

  private void sortObjects(Vector values, boolean descending, int from, int to) {
    memory.require((long) BOXED_ROW_BYTES * (to - from));
    Boxed[] boxed = new Boxed[to - from];
    Arrays.setAll(boxed, i -> new Boxed(values.objectAt(rows[from + i]), rows[from + i]));
    int[] comparisons = {0};
    Comparator<Boxed> ascending =
        (left, right) -> {
          if (++comparisons[0] % Vector.CHUNK_ROWS == 0) {
            threads.check();
          }
          return Ordering.compareValues(left.value(), right.value());
        };
    Arrays.sort(boxed, descending ? ascending.reversed() : ascending);
    for (int i = 0; i < boxed.length; i++) {
      rows[from + i] = boxed[i].row();
      if (i > 0 && ascending.compare(boxed[i - 1], boxed[i]) != 0) {
        boundaries.set(from + i);
      }
    }
  }
}
