package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;

/** Numbers the values of a primitive lane. */
final class NumberValues implements ValueTable {
  private final LongTable table;
  private final OrderKeys reader = new OrderKeys();
  private final Scratch scratch = new Scratch();

  NumberValues(LongTable table) {
    this.table = table;
  }

  @Override
  public void number(Vector values, int rows, long[] present, boolean adding, int[] ids) {
    scratch.fit(rows);
    if (values instanceof IntegerVector stored && table.findStored(stored, rows, ids)) {
      if (adding && Ids.anyBelow(1, ids, 0, rows)) {
        table.addMissing(reader.read(values, rows), 0, rows, present, table.size(), ids, scratch);
      }
    } else {
      table.number(reader.read(values, rows), rows, present, adding, ids, scratch);
    }
  }

  @Override
  public boolean canShare(Vector values) {
    return true;
  }

  @Override
  public void addDistinct(Intake intake, int column) {
    table.addDistinct(
        intake,
        () -> {
          OrderKeys own = new OrderKeys();
          return piece -> own.read(piece.keys()[column], piece.rows());
        });
  }

  @Override
  public void expect(int keys) {
    table.expect(keys);
  }

  @Override
  public void sieve(Vector values, int rows, long[] candidates) {
    table.sieve().apply(reader.read(values, rows), rows, candidates);
  }

  @Override
  public int skipId() {
    return table.skipId();
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public ValueTable fork() {
    return new NumberValues(table);
  }

  @Override
  public String describe() {
    return table.describe();
  }

  @Override
  public boolean excludes(Vector values) {
    Statistics known = values instanceof NumberVector numbers ? numbers.statistics() : null;
    return known != null && table.excludes(known.min(), known.max());
  }
}
