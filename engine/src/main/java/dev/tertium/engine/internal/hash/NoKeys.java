package dev.tertium.engine.internal.hash;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/** Keys of no columns: every row has the same one. */
final class NoKeys extends KeyTable {
  private int size;

  @Override
  void number(Vector[] keys, int rows, long[] wanted, boolean adding, int[] ids) {
    if (adding && Words.any(wanted, Words.forRows(rows))) {
      size = 1;
    }
    Arrays.fill(ids, 0, rows, size);
    Ids.keep(ids, rows, wanted);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public KeyTable fork() {
    return this;
  }

  @Override
  public String describe() {
    return "no keys";
  }
}
