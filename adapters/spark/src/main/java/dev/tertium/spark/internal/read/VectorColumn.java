package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Column;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.execution.datasources.orc.OrcColumnVector;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Copies the wanted rows out of one of Spark's vectors, which keep their arrays to themselves. It
 * never decodes under a NULL, where a dictionary's code may be one of an earlier dictionary.
 */
final class VectorColumn extends ColumnBuffer {
  private final List<Integer> path;
  private final DataType type;

  /** The structs on the way to the column, and then the column. */
  private final ColumnVector[] vectors;

  private final TextBuffer text = new TextBuffer();
  private final TextInPlace inPlace = new TextInPlace();

  /** For each id in the file's dictionary, one more than its code in this batch, or else 0. */
  private int[] codeOfId = new int[0];

  VectorColumn(List<Integer> path, DataType type) {
    this.path = path;
    this.type = type;
    this.vectors = new ColumnVector[path.size()];
  }

  void load(ColumnarBatch batch) {
    reset(batch.numRows());
    vectors[0] = batch.column(path.get(0));
    for (int i = 1; i < vectors.length; i++) {
      vectors[i] = vectors[i - 1].getChild(path.get(i));
    }
  }

  private ColumnVector values() {
    return vectors[vectors.length - 1];
  }

  @Override
  void readNulls(long[] wanted) {
    hasNulls = false;
    for (ColumnVector vector : vectors) {
      // Spark itself asks only row by row, so another source's summary is not relied on.
      if (!(vector instanceof WritableColumnVector || vector instanceof OrcColumnVector)
          || vector.hasNull()) {
        hasNulls = true;
        clearNulls(vector, wanted);
      }
    }
  }

  private void clearNulls(ColumnVector vector, long[] wanted) {
    for (int i = 0; i < valid.length; i++) {
      long nulls = 0;
      long word = valid[i] & wanted[i];
      if (word == -1) {
        // A counted loop, which the JIT unrolls, for what the first column of a filter always
        // needs.
        for (int bit = 0; bit < Long.SIZE; bit++) {
          nulls |= bit(vector.isNullAt((i << 6) + bit)) << bit;
        }
        word = 0;
      }
      for (; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        nulls |= bit(vector.isNullAt(row)) << row;
      }
      valid[i] &= ~nulls;
    }
  }

  /** HotSpot needs no branch for a choice of the ints 0 and 1, as it does for longs. */
  private static long bit(boolean set) {
    int bit = set ? 1 : 0;
    return bit;
  }

  @Override
  void readValues(long[] wanted) {
    ColumnVector vector = values();
    if (isPlain(vector) && 2 * countPresent(wanted) > rowCount && readAll(vector)) {
      return;
    }
    if (type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType)) {
      readDoubles(vector, type.equals(DataTypes.FloatType), wanted);
    } else if (type instanceof DecimalType decimal) {
      readDecimals(vector, decimal, wanted);
    } else if (!type.equals(DataTypes.StringType)) {
      readIntegers(vector, type.equals(DataTypes.BooleanType) ? 0 : type.defaultSize(), wanted);
    }
  }

  private int countPresent(long[] wanted) {
    int count = 0;
    for (int i = 0; i < valid.length; i++) {
      count += Long.bitCount(valid[i] & wanted[i]);
    }
    return count;
  }

  /** Whether it is an array, in which any row can be read. */
  private static boolean isPlain(ColumnVector vector) {
    return vector instanceof OrcColumnVector
        || (vector instanceof WritableColumnVector writable && !writable.hasDictionary());
  }

  /** Copies every row in a counted loop, if the type is a common one. */
  private boolean readAll(ColumnVector vector) {
    if (type.equals(DataTypes.LongType)) {
      long[] out = longArray();
      for (int row = 0; row < out.length; row++) {
        out[row] = vector.getLong(row);
      }
    } else if (type.equals(DataTypes.IntegerType)) {
      long[] out = longArray();
      for (int row = 0; row < out.length; row++) {
        out[row] = vector.getInt(row);
      }
    } else if (type.equals(DataTypes.DoubleType)) {
      double[] out = doubleArray();
      for (int row = 0; row < out.length; row++) {
        out[row] = vector.getDouble(row);
      }
    } else {
      return false;
    }
    return true;
  }

  private void readDoubles(ColumnVector vector, boolean single, long[] wanted) {
    double[] out = doubleArray();
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i] & wanted[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        out[row] = single ? vector.getFloat(row) : vector.getDouble(row);
      }
    }
  }

  private void readDecimals(ColumnVector vector, DecimalType decimal, long[] wanted) {
    if (vector instanceof WritableColumnVector) {
      readIntegers(
          vector, DecimalType.is32BitDecimalType(decimal) ? Integer.BYTES : Long.BYTES, wanted);
      return;
    }
    long[] out = longArray();
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i] & wanted[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        out[row] = vector.getDecimal(row, decimal.precision(), decimal.scale()).toUnscaledLong();
      }
    }
  }

  /** A width of 0 is a boolean. */
  private void readIntegers(ColumnVector vector, int width, long[] wanted) {
    long[] out = longArray();
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i] & wanted[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        out[row] =
            switch (width) {
              case Long.BYTES -> vector.getLong(row);
              case Integer.BYTES -> vector.getInt(row);
              case Short.BYTES -> vector.getShort(row);
              case Byte.BYTES -> vector.getByte(row);
              default -> vector.getBoolean(row) ? 1 : 0;
            };
      }
    }
  }

  @Override
  Column text(Bitmap present) {
    ColumnVector vector = values();
    long[] words = present.words();
    text.clear(rowCount);
    if (vector instanceof WritableColumnVector coded && coded.hasDictionary()) {
      return text.coded(readCodes(coded, words), present);
    }
    Column shared = vector instanceof OnHeapColumnVector heap ? inPlace.wrap(heap, present) : null;
    if (shared != null) {
      return shared;
    }
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        text.padTo(row);
        text.add(vector.getUTF8String(row));
      }
    }
    text.padTo(rowCount);
    return text.strings(present);
  }

  /** The dictionary is out of reach, so each entry is taken from the first row that has it. */
  private long[] readCodes(WritableColumnVector vector, long[] present) {
    WritableColumnVector ids = vector.getDictionaryIds();
    long[] codes = longArray();
    Arrays.fill(codeOfId, 0);
    for (int i = 0; i < present.length; i++) {
      for (long word = present[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int id = ids.getDictId(row);
        if (id >= codeOfId.length) {
          codeOfId = Arrays.copyOf(codeOfId, id + id / 2 + 1);
        }
        if (codeOfId[id] == 0) {
          text.add(vector.getUTF8String(row));
          codeOfId[id] = text.size();
        }
        codes[row] = codeOfId[id] - 1L;
      }
    }
    return codes;
  }
}
