package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.spark.internal.translate.SourceColumn;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * One column of the current batch, in arrays that serve batch after batch. Subclasses fill them,
 * first with the NULLs and then, if they are asked for, with the values.
 */
abstract class ColumnBuffer {
  int rowCount;

  /** Which rows have a value. Zero past the last row. */
  long[] valid = new long[0];

  boolean hasNulls;

  /** Integers, unscaled decimals, booleans as 0 and 1, and the codes of text. */
  long[] longs = new long[0];

  double[] doubles = new double[0];
  private boolean nullsRead;
  private boolean valuesRead;
  private @Nullable Column column;
  private @Nullable SqlType sqlType;

  /** Fills {@link #valid}, which comes with every row set, and sets {@link #hasNulls}. */
  abstract void readNulls(long[] wanted);

  /** Fills {@link #longs} or {@link #doubles} for rows that are wanted and valid. */
  abstract void readValues(long[] wanted);

  /** Returns the text of the rows that are {@code present}. */
  abstract Column text(Bitmap present);

  final void reset(int rows) {
    rowCount = rows;
    nullsRead = false;
    valuesRead = false;
    column = null;
  }

  final long[] longArray() {
    if (longs.length != rowCount) {
      longs = new long[rowCount];
    }
    return longs;
  }

  final double[] doubleArray() {
    if (doubles.length != rowCount) {
      doubles = new double[rowCount];
    }
    return doubles;
  }

  private void requireNulls(Bitmap wanted) {
    if (!nullsRead) {
      valid = Bitmap.allSet(rowCount).words();
      readNulls(wanted.words());
      nullsRead = true;
    }
  }

  final void requireValues(Bitmap wanted) {
    requireNulls(wanted);
    if (!valuesRead) {
      readValues(wanted.words());
      valuesRead = true;
    }
  }

  final Column column(SourceColumn input, Bitmap wanted) {
    if (input.presence()) {
      requireNulls(wanted);
      return Column.ofBooleans(Bitmap.wrap(valid, rowCount), null);
    }
    if (column == null) {
      requireValues(wanted);
      sqlType = sqlType == null ? input.sqlType() : sqlType;
      column = wrap(sqlType, wanted);
    }
    return column;
  }

  private Column wrap(SqlType type, Bitmap wanted) {
    Bitmap validity = hasNulls ? Bitmap.wrap(valid, rowCount) : null;
    return switch (type.kind()) {
      case DOUBLE -> Column.ofDoubles(doubles, validity);
      case BOOLEAN -> Column.ofBooleans(bits(), validity);
      case VARCHAR -> text(Bitmap.wrap(valid, rowCount).and(wanted));
      default -> Column.ofLongs(type, longs, validity);
    };
  }

  private Bitmap bits() {
    long[] words = new long[valid.length];
    for (int row = 0; row < rowCount; row++) {
      words[row >>> 6] |= (longs[row] & 1) << row;
    }
    return Bitmap.wrap(words, rowCount);
  }
}
