package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;

/** Reads values of a primitive lane as longs that have SQL's equality and order. */
public final class OrderKeys {
  private long[] keys = {};
  private double[] doubles = {};

  /** The keys of the first rows, arbitrary under NULLs. Do not write to the array. */
  public long[] read(Vector values, int rows) {
    if (values instanceof LongVector longs && longs.offset() == 0) {
      return longs.values();
    }
    keys = Buffers.fit(keys, rows);
    long[] out = keys;
    switch (Lane.of(values.type())) {
      case LONG -> values.readLongs(0, rows, out);
      case DOUBLE -> {
        double[] numbers = readDoubles(values, rows);
        for (int row = 0; row < rows; row++) {
          out[row] = Ordering.key(numbers[row]);
        }
      }
      case BOOLEAN -> {
        // Going backwards, a key never overwrites a word that is still to be read.
        values.readBooleans(0, rows, out);
        for (int row = rows - 1; row >= 0; row--) {
          out[row] = (out[row >>> 6] >>> row) & 1;
        }
      }
      case OBJECT -> {
        if (values.nullCount() < values.size()) {
          throw new IllegalArgumentException(values + " has no keys");
        }
      }
    }
    return out;
  }

  /** The first rows of a DOUBLE vector. Do not write to the array. */
  public double[] readDoubles(Vector values, int rows) {
    if (values instanceof DoubleVector numbers && numbers.offset() == 0) {
      return numbers.values();
    }
    doubles = Buffers.fit(doubles, rows);
    values.readDoubles(0, rows, doubles);
    return doubles;
  }
}
