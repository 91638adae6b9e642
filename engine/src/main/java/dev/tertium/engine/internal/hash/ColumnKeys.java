package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Keys of one column, in which NULL either has a number of its own or gets none. */
final class ColumnKeys extends KeyTable {
  private final int column;
  private final boolean nullMatches;
  private final ValueTable values;
  private int nullId;
  private long[] present = {};
  private long[] nulls = {};

  ColumnKeys(int column, boolean nullMatches, ValueTable values) {
    this.column = column;
    this.nullMatches = nullMatches;
    this.values = values;
  }

  @Override
  void number(Vector[] keys, int rows, long[] wanted, boolean adding, int[] ids) {
    Vector key = keys[column];
    int words = Words.forRows(rows);
    present = Buffers.fit(present, words);
    long[] valid = key.validity(0, rows, present);
    if (valid == null) {
      values.number(key, rows, wanted, adding, ids);
      Ids.keep(ids, rows, wanted);
      return;
    }
    Words.and(valid, wanted, present, words);
    if (!nullMatches) {
      values.number(key, rows, present, adding, ids);
      Ids.keep(ids, rows, present);
      return;
    }
    nulls = Buffers.fit(nulls, words);
    Words.andNot(wanted, present, nulls, words);
    if (adding && nullId == 0) {
      numberFirstNull(key, Words.next(nulls, 0, rows), ids);
    }
    values.number(key, rows, present, adding, ids);
    Ids.keep(ids, rows, wanted);
    Ids.set(ids, 0, rows, nulls, nullId);
  }

  @Override
  public boolean addDistinct(Intake intake) {
    List<Intake.Piece> pieces = intake.pieces();
    if (!pieces.stream().allMatch(piece -> values.canShare(piece.keys()[column]))) {
      return super.addDistinct(intake);
    }
    List<long[]> nullRows = pieces.stream().map(this::takeNulls).toList();
    values.addDistinct(intake, column);
    for (int i = 0; nullMatches && i < pieces.size(); i++) {
      long[] rows = nullRows.get(i);
      if (Words.any(rows, rows.length)) {
        nullId = nullId == 0 ? values.skipId() : nullId;
        Ids.set(intake.ids(), intake.firstRow(i), pieces.get(i).rows(), rows, nullId);
      }
    }
    return true;
  }

  /** Moves a piece's wanted NULLs to a plane of their own. */
  private long[] takeNulls(Intake.Piece piece) {
    long[] taken = new long[Words.forRows(piece.rows())];
    long[] valid = piece.keys()[column].validity(0, piece.rows(), taken);
    if (valid != null) {
      Words.andNot(piece.wanted(), valid, taken, taken.length);
      Words.andNot(piece.wanted(), taken, piece.wanted(), taken.length);
    }
    return taken;
  }

  /** The rows before the first NULL go first, so that numbers follow the order of the rows. */
  private void numberFirstNull(Vector key, int firstNull, int[] ids) {
    if (firstNull > 0) {
      long[] before = Arrays.copyOf(present, Words.forRows(firstNull));
      Words.trim(before, firstNull);
      values.number(key, firstNull, before, true, ids);
    }
    if (firstNull >= 0) {
      nullId = values.skipId();
    }
  }

  @Override
  public int size() {
    return values.size();
  }

  @Override
  public KeyTable fork() {
    ColumnKeys fork = new ColumnKeys(column, nullMatches, values.fork());
    fork.nullId = nullId;
    return fork;
  }

  @Override
  public String describe() {
    return values.describe();
  }

  @Override
  public boolean excludes(Vector[] keys) {
    return nullId == 0 && values.excludes(keys[column]);
  }

  @Override
  public void expect(int keys) {
    values.expect(keys);
  }

  @Override
  public boolean hasSieve() {
    return nullId == 0 && values instanceof NumberValues;
  }

  @Override
  public void sieve(Vector[] keys, int rows, long[] candidates) {
    if (hasSieve()) {
      values.sieve(keys[column], rows, candidates);
    }
  }
}
