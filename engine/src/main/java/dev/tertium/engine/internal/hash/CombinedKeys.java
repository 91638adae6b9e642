package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;

/** Keys of several columns: the last column and those before it are numbered apart, then as one. */
final class CombinedKeys extends KeyTable {
  private final KeyTable head;
  private final KeyTable tail;
  private final LongTable table;
  private int[] tailIds = {};
  private long[] pairs = {};
  private long[] present = {};

  CombinedKeys(KeyTable head, KeyTable tail, LongTable table) {
    this.head = head;
    this.tail = tail;
    this.table = table;
  }

  @Override
  void number(Vector[] keys, int rows, long[] wanted, boolean adding, int[] ids) {
    tailIds = Buffers.fit(tailIds, rows);
    int[] others = tailIds;
    pairs = Buffers.fit(pairs, rows);
    long[] both = pairs;
    present = Buffers.fit(present, Words.forRows(rows));
    head.number(keys, rows, wanted, adding, ids);
    tail.number(keys, rows, wanted, adding, others);
    // Szudzik's pairing gives small numbers for small ids, which can then be addressed directly.
    int absent = 0;
    for (int row = 0; row < rows; row++) {
      int first = ids[row];
      int second = others[row];
      int below = (first - second) >> 31;
      long larger = (long) first + ((second - first) & below);
      both[row] = larger * larger + first + (second & ~below);
      ids[row] = (-first & -second) >>> 31;
      absent |= ids[row] - 1;
    }
    if (absent < 0) {
      Ids.toPlane(ids, rows, present);
    } else {
      Words.fill(present, rows);
    }
    table.number(both, rows, present, adding, ids, others);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public KeyTable fork() {
    return new CombinedKeys(head.fork(), tail.fork(), table);
  }

  @Override
  public String describe() {
    return head.describe() + " + " + tail.describe();
  }

  @Override
  public boolean excludes(Vector[] keys) {
    return head.excludes(keys) || tail.excludes(keys);
  }
}
