package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.ColumnBuffer;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Numbers groups from 1 in the order in which they appear, and keeps their keys. */
final class Groups {
  private final KeyTable table;
  private final ColumnBuffer[] keys;

  Groups(List<SqlType> types, Memory memory) {
    this.table = KeyTable.forGroups(types, memory);
    this.keys = new ColumnBuffer[types.size()];
    Arrays.setAll(keys, i -> new ColumnBuffer(types.get(i), memory));
  }

  /** As {@link KeyTable#add}. */
  void add(Vector[] values, int rows, long[] wanted, int[] ids) {
    int known = table.size();
    table.add(values, rows, wanted, ids);
    for (int row = 0, size = table.size(); known < size; row++) {
      if (ids[row] > known) {
        known++;
        for (int i = 0; i < keys.length; i++) {
          keys[i].appendFrom(values[i], row);
        }
      }
    }
  }

  /** Adds the groups of another, and returns the number that each of them has here. */
  int[] addAll(Groups other, Memory memory, Runnable check) {
    int[] numbers = memory.newInts(other.size() + 1L);
    int[] ids = new int[Math.min(other.size(), Vector.CHUNK_ROWS)];
    for (int first = 1; first <= other.size(); first += Vector.CHUNK_ROWS) {
      check.run();
      int rows = Math.min(Vector.CHUNK_ROWS, other.size() + 1 - first);
      add(other.keys(first, rows), rows, Bitmap.allSet(rows).words(), ids);
      System.arraycopy(ids, 0, numbers, first, rows);
    }
    return numbers;
  }

  int size() {
    return table.size();
  }

  /** The keys of {@code count} groups from {@code first} on. */
  Vector[] keys(int first, int count) {
    Vector[] values = new Vector[keys.length];
    Arrays.setAll(values, i -> keys[i].vector().slice(first - 1, count));
    return values;
  }

  String describe() {
    return table.describe();
  }
}
