package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * Keys of several columns, packed into as few longs as their ranges allow, so that most take one
 * look-up. A column that is not primitive is numbered on its own first. When a value does not fit,
 * the fields are widened and the keys so far are packed again.
 */
final class PackedKeys extends KeyTable {
  private final KeyColumn[] columns;
  private final Memory memory;
  private BitField[] fields;
  private TupleTable table;
  private long[][] tuples = {};
  private int expected;
  private long[] keyed = {};
  private final Scratch scratch = new Scratch();

  PackedKeys(List<SqlType> types, IntPredicate nullMatches, Memory memory) {
    this.columns = new KeyColumn[types.size()];
    for (int i = 0; i < columns.length; i++) {
      boolean matches = nullMatches.test(i);
      SqlType type = types.get(i);
      columns[i] =
          new KeyColumn(
              matches, Lane.of(type) == Lane.OBJECT ? column(i, type, matches, memory) : null);
    }
    this.memory = memory;
    this.fields = new BitField[columns.length];
    Arrays.fill(fields, BitField.EMPTY);
    this.table = new TupleTable(1, memory);
  }

  private PackedKeys(PackedKeys original) {
    this.columns = Arrays.stream(original.columns).map(KeyColumn::fork).toArray(KeyColumn[]::new);
    this.memory = original.memory;
    this.fields = original.fields;
    this.table = original.table;
  }

  @Override
  void number(Vector[] keys, int rows, long[] wanted, boolean adding, int[] ids) {
    int words = Words.forRows(rows);
    keyed = Buffers.fit(keyed, words);
    Words.copy(wanted, keyed, words);
    scratch.fit(rows);
    for (int i = 0; i < columns.length; i++) {
      columns[i].read(keys, i, rows, keyed, adding, ids);
    }
    if (!pack(rows, adding) && !fieldsHold(rows)) {
      widen(rows);
      pack(rows, true);
    }
    table.number(tuples, rows, keyed, adding, ids, scratch);
    Ids.keep(ids, rows, keyed);
  }

  /** The ranges of all rows are found first, so that no field is widened. */
  @Override
  public boolean addDistinct(Intake intake) {
    if (!Arrays.stream(columns).allMatch(KeyColumn::isPrimitive)) {
      return super.addDistinct(intake);
    }
    table.close();
    layOut(ranges(intake));
    if (table.width() > TupleTable.SHARED_WIDTH) {
      return super.addDistinct(intake);
    }
    table.addDistinct(
        intake,
        () -> {
          PackedKeys own = new PackedKeys(this);
          return piece -> {
            own.readPrimitives(piece);
            own.pack(piece.rows(), true);
            return own.tuples;
          };
        });
    return true;
  }

  private BitField.Range[] ranges(Intake intake) {
    BitField.Range[] ranges = new BitField.Range[columns.length];
    Arrays.fill(ranges, BitField.Range.EMPTY);
    intake.forEachPiece(
        () -> {
          PackedKeys own = new PackedKeys(this);
          return (piece, index) -> {
            own.readPrimitives(piece);
            for (int i = 0; i < columns.length; i++) {
              BitField.Range range = own.columns[i].widen(BitField.Range.EMPTY, piece.rows());
              synchronized (ranges) {
                ranges[i] = ranges[i].with(range);
              }
            }
          };
        });
    return ranges;
  }

  private void readPrimitives(Intake.Piece piece) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].read(piece.keys(), i, piece.rows(), piece.wanted(), true, scratch.rows);
    }
  }

  /** Returns false if some value may need a wider field. Unless adding, such a row has no key. */
  private boolean pack(int rows, boolean adding) {
    clearTuples(table.width(), rows);
    boolean fit = true;
    for (int i = 0; i < columns.length; i++) {
      KeyColumn column = columns[i];
      BitField field = fields[i];
      if (!adding
          && !column.hasNull
          && Arrays.stream(fields).noneMatch(other -> other.takesSignOf(field.word()))) {
        field.packOrSpoil(column.values, rows, tuples);
        continue;
      }
      boolean valuesFit = field.pack(column.values, rows, tuples);
      boolean nullsFit = !column.hasNull || field.hasNull();
      if (column.hasNull) {
        field.packNulls(column.nulls, rows, tuples);
      }
      fit &= valuesFit && nullsFit;
      if (!adding && !nullsFit) {
        Words.andNot(keyed, column.nulls, keyed, Words.forRows(rows));
      }
      if (!adding && !valuesFit) {
        dropOutliers(column, field, rows);
      }
    }
    return fit || !adding;
  }

  private void dropOutliers(KeyColumn column, BitField field, int rows) {
    for (int start = 0; start < rows; start += Long.SIZE) {
      long outside = 0;
      for (int row = Math.min(rows, start + Long.SIZE) - 1; row >= start; row--) {
        outside = 2 * outside + (field.fits(column.values[row]) ? 0 : 1);
      }
      keyed[start >>> 6] &= ~(outside & column.present[start >>> 6]);
    }
  }

  private void clearTuples(int width, int rows) {
    while (tuples.length < width) {
      tuples = Arrays.copyOf(tuples, tuples.length + 1);
      tuples[tuples.length - 1] = new long[0];
    }
    for (int i = 0; i < width; i++) {
      tuples[i] = Buffers.fit(tuples[i], rows);
      Arrays.fill(tuples[i], 0, rows, 0);
    }
  }

  /** Whether all that did not fit was at rows that do not count. */
  private boolean fieldsHold(int rows) {
    for (int i = 0; i < columns.length; i++) {
      BitField.Range range = columns[i].widen(BitField.Range.EMPTY.with(fields[i].hasNull()), rows);
      if (!fields[i].holds(range) || range.hasNull() != fields[i].hasNull()) {
        return false;
      }
    }
    return true;
  }

  /** Makes fields that hold the keys so far and the rows that were read. Ids stay as they are. */
  private void widen(int rows) {
    BitField[] old = fields;
    try (TupleTable known = table) {
      long[] tuple = new long[known.width()];
      BitField.Range[] ranges = new BitField.Range[columns.length];
      Arrays.setAll(
          ranges, i -> columns[i].widen(BitField.Range.EMPTY.with(old[i].hasNull()), rows));
      for (int id = 1; id <= known.size(); id++) {
        known.read(id, tuple);
        for (int i = 0; i < columns.length; i++) {
          ranges[i] = old[i].widen(ranges[i], tuple);
        }
      }
      layOut(ranges);

      for (int first = 1; first <= known.size(); first += Vector.CHUNK_ROWS) {
        move(known, old, first, Math.min(Vector.CHUNK_ROWS, known.size() + 1 - first));
      }
    }
  }

  /** Starts an empty table, with fields for these ranges. */
  private void layOut(BitField.Range[] ranges) {
    fields = BitField.layOut(ranges, fields);
    table =
        new TupleTable(Arrays.stream(fields).mapToInt(BitField::words).max().orElseThrow(), memory);
    table.expect(expected);
  }

  private void move(TupleTable known, BitField[] old, int first, int count) {
    long[] tuple = new long[known.width()];
    clearTuples(table.width(), count);
    for (int row = 0; row < count; row++) {
      known.read(first + row, tuple);
      for (int i = 0; i < columns.length; i++) {
        fields[i].move(old[i], tuple, tuples, row);
      }
    }
    scratch.fit(count);
    table.number(tuples, count, Bitmap.allSet(count).words(), true, new int[count], scratch);
  }

  @Override
  public void expect(int keys) {
    expected = keys;
    table.expect(keys);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public KeyTable fork() {
    return new PackedKeys(this);
  }

  @Override
  public String describe() {
    return Arrays.stream(columns)
        .map(KeyColumn::describe)
        .collect(Collectors.joining(" + ", "", ", packed: " + table.describe()));
  }

  @Override
  public boolean excludes(Vector[] keys) {
    for (int i = 0; i < columns.length; i++) {
      Statistics known = keys[i] instanceof NumberVector numbers ? numbers.statistics() : null;
      if (known != null && !fields[i].hasNull() && fields[i].excludes(known.min(), known.max())) {
        return true;
      }
    }
    return false;
  }
}
