package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;

/** Keys of the first two columns, both primitive, in one look-up. A NULL in either gets no id. */
final class NumberPairKeys extends KeyTable {
  private final PairTable table;
  private final OrderKeys firstReader = new OrderKeys();
  private final OrderKeys secondReader = new OrderKeys();
  private long[] present = {};
  private long[] validity = {};
  private int[] scratch = {};

  NumberPairKeys(PairTable table) {
    this.table = table;
  }

  @Override
  void number(Vector[] keys, int rows, long[] wanted, boolean adding, int[] ids) {
    int words = Words.forRows(rows);
    present = Buffers.fit(present, words);
    validity = Buffers.fit(validity, words);
    Words.copy(wanted, present, words);
    for (int column = 0; column < 2; column++) {
      long[] valid = keys[column].validity(0, rows, validity);
      if (valid != null) {
        Words.and(present, valid, present, words);
      }
    }
    long[] firsts = firstReader.read(keys[0], rows);
    long[] seconds = secondReader.read(keys[1], rows);
    scratch = Buffers.fit(scratch, rows);
    table.find(firsts, seconds, rows, ids, scratch);
    int missing = adding ? Ids.missing(ids, rows, present, scratch) : 0;
    for (int i = 0; i < missing; i++) {
      int row = scratch[i];
      ids[row] = table.number(firsts[row], seconds[row], true);
    }
    Ids.keep(ids, rows, present);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public KeyTable fork() {
    return new NumberPairKeys(table);
  }

  @Override
  public String describe() {
    return "pair hash";
  }
}
