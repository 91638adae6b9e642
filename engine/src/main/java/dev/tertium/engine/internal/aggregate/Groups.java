package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Footprint;
import dev.tertium.engine.internal.pipeline.Gatherer;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers groups from 1 in the order in which they appear, and keeps their keys. */
final class Groups {
  /** Neighbouring pieces with fewer groups than this are joined before they are given out. */
  private static final int SMALL_PIECE = Vector.CHUNK_ROWS / 8;

  /** If fewer rows than one in this many start a group, a branch on that is well predicted. */
  private static final int RARE = 16;

  private static final int FORECAST_FROM = 1 << 17;

  /** A first part with so many groups allows a forecast after the second. */
  private static final int EARLY_FROM = 1 << 12;

  /** A later forecast needs new groups to come at this share of their average rate. */
  private static final double STEADY = 0.93;

  /** A forecast is at most this many times the size, and is dropped if memory could run short. */
  private static final int MAX_LEAP = 16;

  private static final int SPARE_BYTES_A_GROUP = 256;

  private final List<SqlType> types;
  private final Memory memory;
  private final KeyTable table;

  /** The keys that each call brought. */
  private final List<Rows> pieces = new ArrayList<>();

  private int size;
  private int[] firstRows = {};
  private int expected;
  private int markedSize;
  private int markedParts;

  Groups(List<SqlType> types, Memory memory) {
    this.types = types;
    this.memory = memory;
    this.table = KeyTable.forGroups(types, memory);
  }

  /** As {@link KeyTable#add}. */
  void add(Vector[] values, int rows, long[] wanted, int[] ids) {
    table.add(values, rows, wanted, ids);
    int added = table.size() - size;
    if (added == 0) {
      return;
    }
    firstRows = Buffers.fit(firstRows, added);
    int[] firsts = firstRows;
    if (added < rows / RARE) {
      for (int row = 0, found = 0, known = size; found < added; row++) {
        if (ids[row] > known + found) {
          firsts[found++] = row;
        }
      }
    } else {
      for (int row = 0, found = 0, known = size; found < added; row++) {
        firsts[found] = row;
        found += (known + found - ids[row]) >>> 31;
      }
    }
    append(copy(values, firsts, added));
  }

  /** The table, for one thread to search while nothing is added. */
  KeyTable fork() {
    return table.fork();
  }

  private Rows copy(Vector[] values, int[] rows, int count) {
    Vector[] copies = new Vector[values.length];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = Gatherer.copy(values[i], rows, count, memory);
      if (!copies[i].type().equals(types.get(i))) {
        copies[i] = retyped(copies[i], types.get(i));
      }
    }
    return new Rows(copies, count);
  }

  private static Vector retyped(Vector values, SqlType type) {
    VectorBuilder typed = new VectorBuilder(type, values.size());
    for (int row = 0; row < values.size(); row++) {
      typed.appendFrom(values, row);
    }
    return typed.build();
  }

  private void append(Rows piece) {
    for (Vector column : columns(piece)) {
      memory.reserve(Footprint.of(column));
    }
    pieces.add(piece);
    size = Math.addExact(size, piece.count());
  }

  /** Adds the groups of another, and returns the number that each of them has here. */
  int[] addAll(Groups other, Memory scope, Threads threads) {
    int[] numbers = scope.newInts(other.size + 1L);
    int[] ids = {};
    int first = 1;
    for (Rows piece : other.pieces) {
      threads.check();
      ids = Buffers.fit(ids, piece.count());
      add(columns(piece), piece.count(), Bitmap.allSet(piece.count()).words(), ids);
      System.arraycopy(ids, 0, numbers, first, piece.count());
      first += piece.count();
    }
    return numbers;
  }

  /**
   * As {@link #addAll}, for distinct keys, after which nothing may be added or sought until a
   * {@link #resume}. So the new groups need not go into the table, and all threads can search it.
   */
  int[] endWith(List<Rows> later, Memory scope, Threads threads) {
    int[] numbers = scope.newInts(new RowList(later).count() + 1);
    int[] firsts = firstNumbers(later);
    Rows[] unknown = new Rows[later.size()];
    threads.forEach(
        unknown.length,
        worker -> {
          KeyTable fork = table.fork();
          return index -> {
            worker.check();
            unknown[index] = search(fork, later.get(index), numbers, firsts[index]);
          };
        });
    for (int group = 1, last = size; group < numbers.length; group++) {
      int isNew = (numbers[group] - 1) >> 31;
      last -= isNew;
      numbers[group] |= last & isNew;
    }
    Arrays.stream(unknown).filter(piece -> piece.count() > 0).forEach(this::append);
    return numbers;
  }

  /** Puts the groups that {@link #endWith} brought into the table after all. */
  void resume(Threads threads) {
    int[] ids = {};
    int[] firsts = firstNumbers(pieces);
    for (int i = 0; i < firsts.length; i++) {
      if (firsts[i] > table.size()) {
        threads.check();
        Rows piece = pieces.get(i);
        ids = Buffers.fit(ids, piece.count());
        table.add(columns(piece), piece.count(), Bitmap.allSet(piece.count()).words(), ids);
      }
    }
  }

  /**
   * Writes the numbers of a piece's keys from {@code first} on, and returns the keys that have
   * none.
   */
  private Rows search(KeyTable fork, Rows piece, int[] numbers, int first) {
    int[] ids = new int[piece.count()];
    fork.find(columns(piece), ids.length, Bitmap.allSet(ids.length).words(), ids);
    System.arraycopy(ids, 0, numbers, first, ids.length);
    int missing = 0;
    for (int row = 0; row < ids.length; row++) {
      ids[missing] = row;
      missing += (numbers[first + row] - 1) >>> 31;
    }
    return missing == ids.length ? piece : copy(columns(piece), ids, missing);
  }

  /**
   * After each part, sizes the table for the groups that are likely to come. To grow step by step
   * would take twice the memory, and fresh pages are slow.
   *
   * @param done how many of {@code all} parts have been added
   */
  void forecast(int done, int all) {
    double added = (double) size - markedSize;
    double recent = added / (done - markedParts);
    double decay = added / markedSize;
    boolean early = done == 2 && markedSize >= EARLY_FROM && decay < 1;
    markedSize = size;
    markedParts = done;
    if (early) {
      // The new groups of the parts to come are taken to form a geometric series.
      expect((size + added * Math.min(all - done, decay / (1 - decay))) / STEADY);
    } else if (size >= FORECAST_FROM && size >= expected && recent >= STEADY * size / done) {
      expect(size + recent * (all - done) / STEADY);
    }
  }

  private void expect(double groups) {
    long likely = Math.min((long) groups, (long) MAX_LEAP * size);
    long bytes = likely * SPARE_BYTES_A_GROUP;
    if (likely < Integer.MAX_VALUE / MAX_LEAP && memory.tryReserve(bytes)) {
      memory.release(bytes);
      expected = (int) likely;
      table.expect(expected);
    }
  }

  int size() {
    return size;
  }

  /** The groups to make room for. */
  int capacity() {
    return Math.max(size, expected);
  }

  /** The keys of all groups in order, in pieces of at most a chunk. */
  List<Rows> keys() {
    List<Rows> joined = new ArrayList<>();
    for (int from = 0, to; from < pieces.size(); from = to) {
      int count = pieces.get(from).count();
      for (to = from + 1;
          to < pieces.size() && count < SMALL_PIECE && pieces.get(to).count() < SMALL_PIECE;
          to++) {
        count += pieces.get(to).count();
      }
      RowList run = new RowList(pieces.subList(from, to));
      Vector[] columns = new Vector[types.size()];
      Arrays.setAll(columns, i -> run.concatenate(i, memory));
      joined.add(new Rows(columns, count));
    }
    return joined;
  }

  Vector[] columns(Rows piece) {
    Vector[] columns = new Vector[types.size()];
    Arrays.setAll(columns, piece::column);
    return columns;
  }

  /** The number of the first group of each piece. */
  static int[] firstNumbers(List<Rows> pieces) {
    int[] firsts = new int[pieces.size()];
    for (int i = 0, first = 1; i < firsts.length; first += pieces.get(i++).count()) {
      firsts[i] = first;
    }
    return firsts;
  }

  String describe() {
    return table.describe();
  }
}
