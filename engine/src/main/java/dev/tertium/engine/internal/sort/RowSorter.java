package dev.tertium.engine.internal.sort;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.ScaledVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Sorts rows stably, one key at a time: each key orders only the ties that those before it left.
 */
final class RowSorter {
  /** Text is sorted this many bytes at a time, beside a byte that tells how many there are. */
  private static final int TEXT_STEP = 7;

  /** Strings that share more bytes than this are compared whole. */
  private static final int MAX_TEXT_DEPTH = 32 * TEXT_STEP;

  private static final int BOXED_ROW_BYTES = 64;

  /** About the rows that one task takes. */
  private static final int TASK_ROWS = 1 << 15;

  /** If no more than one object in this many is wanted, the others are dropped before the sort. */
  private static final int FEW_WANTED = 8;

  private final int[] rows;
  private final long[] keys;

  /** The places at which a row differs from the one before it. */
  private final boolean[] boundaries;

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
    memory.reserve(rows.length);
    this.boundaries = new boolean[rows.length + 1];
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
      sorter.boundaries[count] = true;
      for (int i = 0; i < orders.size(); i++) {
        sorter.marksTies = i < orders.size() - 1;
        sorter.sortTies(columns.get(i), orders.get(i));
      }
    }
    return rows;
  }

  private interface Run {
    void sort(int from, int to);
  }

  private void sortTies(Vector column, Plan.Order order) {
    boolean hasNulls = column.nullCount() > 0;
    forEachRun(
        0,
        rows.length,
        (from, to) -> {
          int split = order.nullsFirst() ? from : to;
          if (hasNulls) {
            split = radix.partition(from, to, row -> column.isValid(row) != order.nullsFirst());
            boundaries[split] = true;
          }
          if (order.nullsFirst()) {
            sortValues(column, order.descending(), split, to);
          } else {
            sortValues(column, order.descending(), from, split);
          }
        });
  }

  /**
   * Sorts each wanted run of ties in a range that ends at a boundary, on all threads if it is long.
   */
  private void forEachRun(int from, int to, Run run) {
    if (to - from <= TASK_ROWS) {
      sortRuns(from, to, run);
      return;
    }
    List<Integer> cuts = new ArrayList<>(List.of(from));
    for (int cut = from; cut < Math.min(to, wanted); cuts.add(cut)) {
      cut = nextBoundary(cut + Math.min(TASK_ROWS, to - cut));
    }
    threads.forEach(
        cuts.size() - 1, worker -> task -> sortRuns(cuts.get(task), cuts.get(task + 1), run));
  }

  private void sortRuns(int from, int to, Run run) {
    for (int start = from, end; start < Math.min(to, wanted); start = end) {
      end = nextBoundary(start + 1);
      if (end - start > 1) {
        run.sort(start, end);
      }
    }
  }

  private int nextBoundary(int from) {
    int at = from;
    while (!boundaries[at]) {
      at++;
    }
    return at;
  }

  /** Sorts a range by {@link #keys}, and marks where they change if that is of use. */
  private void sortKeys(int from, int to, boolean marks) {
    radix.sort(from, to);
    for (int i = from + 1; marks && i < to; i++) {
      boundaries[i] = keys[i] != keys[i - 1];
    }
  }

  private void sortValues(Vector column, boolean descending, int from, int to) {
    if (from >= wanted || from == to) {
      return;
    }
    long flip = descending ? -1 : 0;
    Vector values =
        column instanceof DictionaryVector coded && coded.sorted()
            ? coded.codes()
            : column instanceof ScaledVector scaled ? scaled.digits() : column;
    Lane lane = Lane.of(values.type());
    if (values instanceof Utf8Vector text) {
      sortText(text, flip, from, to, 0);
    } else if (lane == Lane.OBJECT && readDigits(values, flip, from, to)) {
      sortKeys(from, to, marksTies);
    } else if (lane == Lane.OBJECT) {
      sortObjects(values, descending, from, to);
    } else {
      for (int i = from; i < to; i++) {
        keys[i] = key(values, lane, rows[i]) ^ flip;
      }
      sortKeys(from, to, marksTies);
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
    sortKeys(from, to, true);
    forEachRun(
        from,
        to,
        (start, end) -> {
          if (((keys[start] ^ flip) & 0xFF) == TEXT_STEP) {
            sortText(text, flip, start, end, depth + TEXT_STEP);
          }
        });
  }

  /** Reads long DECIMALs into {@link #keys}, if they have one scale and fit, as sums mostly do. */
  private boolean readDigits(Vector values, long flip, int from, int to) {
    if (!(values.objectAt(rows[from]) instanceof BigDecimal first)
        || values.type().kind() != SqlType.Kind.DECIMAL) {
      return false;
    }
    for (int i = from; i < to; i++) {
      BigDecimal number = (BigDecimal) values.objectAt(rows[i]);
      if (number.scale() != first.scale() || number.precision() > Lane.SHORT_DECIMAL_DIGITS) {
        return false;
      }
      keys[i] = number.scaleByPowerOfTen(number.scale()).longValue() ^ flip;
    }
    return true;
  }

  /** Moves the rows that may be wanted to the front, and returns where the others start. */
  private int dropUnwanted(Vector values, Comparator<Object> order, int from, int to) {
    PriorityQueue<Object> best = new PriorityQueue<>(order.reversed());
    for (int i = from; i < to; i++) {
      Object value = values.objectAt(rows[i]);
      if (best.size() < wanted - from) {
        best.add(value);
      } else if (order.compare(value, best.element()) < 0) {
        best.remove();
        best.add(value);
      }
    }
    int end =
        radix.partition(from, to, row -> order.compare(values.objectAt(row), best.element()) <= 0);
    boundaries[end] = true;
    return end;
  }

  private record Boxed(Object value, int row) {}

  private void sortObjects(Vector values, boolean descending, int from, int to) {
    int[] comparisons = {0};
    Comparator<Object> order =
        (left, right) -> {
          if (++comparisons[0] % Vector.CHUNK_ROWS == 0) {
            threads.check();
          }
          return descending
              ? Ordering.compareValues(right, left)
              : Ordering.compareValues(left, right);
        };
    int end = wanted - from < (to - from) / FEW_WANTED ? dropUnwanted(values, order, from, to) : to;
    memory.require((long) BOXED_ROW_BYTES * (end - from));
    Boxed[] boxed = new Boxed[end - from];
    Arrays.setAll(boxed, i -> new Boxed(values.objectAt(rows[from + i]), rows[from + i]));
    Arrays.sort(boxed, Comparator.comparing(Boxed::value, order));
    for (int i = 0; i < boxed.length; i++) {
      rows[from + i] = boxed[i].row();
      if (i > 0 && order.compare(boxed[i - 1].value(), boxed[i].value()) != 0) {
        boundaries[from + i] = true;
      }
    }
  }
}
