package dev.tertium.storage.internal.file;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.ByteVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.ShortVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stored chunks of numbers, as blocks. Statistics are not kept: the reader works them out. */
final class NumberBlocks {
  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private NumberBlocks() {}

  static void writeIntegers(IntegerVector vector, ByteSink out) {
    Statistics bounds = Objects.requireNonNull(vector.statistics());
    if (!fits(vector.type(), bounds.min(), bounds.max())) {
      throw new SqlException(
          SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "a value is out of range for " + vector.type());
    }
    long[] values = new long[vector.size()];
    vector.readLongs(0, values.length, values);
    pack(values, bounds.min(), bounds.max(), out);
  }

  private static void pack(long[] values, long min, long max, ByteSink out) {
    int width = 1;
    while (width < Long.BYTES && (max - min) >>> (width * Byte.SIZE) != 0) {
      width *= 2;
    }
    long base = width == Long.BYTES ? 0 : min + (1L << (width * Byte.SIZE - 1));
    out.count(width);
    ByteBuffer bytes = out.take(Long.BYTES + (long) width * values.length).putLong(base);
    for (long value : values) {
      switch (width) {
        case Byte.BYTES -> bytes.put((byte) (value - base));
        case Short.BYTES -> bytes.putShort((short) (value - base));
        case Integer.BYTES -> bytes.putInt((int) (value - base));
        default -> bytes.putLong(value);
      }
    }
  }

  static IntegerVector readIntegers(
      SqlType type, int rows, long @Nullable [] validity, ByteSource in) {
    IntegerVector vector = unpack(type, rows, validity, in);
    Statistics bounds = statistics(vector);
    // Kernels compare elements in place of values, which is sound only if the sum does not wrap.
    ByteSource.require(
        fits(type, bounds.min(), bounds.max())
            && (vector.width() == Long.BYTES
                || (bounds.max() - bounds.min()) >>> Integer.SIZE == 0),
        "a value is out of range for its type");
    vector.stored(bounds);
    return vector;
  }

  private static IntegerVector unpack(
      SqlType type, int rows, long @Nullable [] validity, ByteSource in) {
    int width = in.count();
    long base = in.take(Long.BYTES).getLong();
    ByteBuffer bytes = in.take((long) width * rows);
    if (width == Byte.BYTES) {
      byte[] values = new byte[rows];
      bytes.get(values);
      return new ByteVector(type, values, 0, rows, validity, base);
    } else if (width == Short.BYTES) {
      short[] values = new short[rows];
      bytes.asShortBuffer().get(values);
      return new ShortVector(type, values, 0, rows, validity, base);
    } else if (width == Integer.BYTES) {
      int[] values = new int[rows];
      bytes.asIntBuffer().get(values);
      return new IntVector(type, values, 0, rows, validity, base);
    }
    ByteSource.require(width == Long.BYTES && base == 0, "integers have an unknown width");
    long[] values = new long[rows];
    bytes.asLongBuffer().get(values);
    return new LongVector(type, values, 0, rows, validity);
  }

  private static boolean fits(SqlType type, long min, long max) {
    return switch (type.kind()) {
      case INTEGER, DATE -> min >= Integer.MIN_VALUE && max <= Integer.MAX_VALUE;
      case TIME -> min >= 0 && max <= MICROS_PER_DAY;
      case DECIMAL -> {
        long bound = BigInteger.TEN.pow(type.precision()).longValueExact();
        yield min > -bound && max < bound;
      }
      default -> true;
    };
  }

  /** Writes doubles as small integers over a power of ten where that changes no bit. */
  static Encoding writeDoubles(DoubleVector vector, ByteSink out) {
    double[] values = new double[vector.size()];
    vector.readDoubles(0, values.length, values);
    long[] scaled = new long[values.length];
    for (int digits = 0; digits < POWERS_OF_TEN.length; digits++) {
      if (scale(values, POWERS_OF_TEN[digits], scaled)) {
        LongSummaryStatistics bounds = Arrays.stream(scaled).summaryStatistics();
        out.count(digits);
        pack(scaled, bounds.getMin(), bounds.getMax(), out);
        return Encoding.SCALED;
      }
    }
    ByteBuffer bytes = out.take((long) values.length * Double.BYTES);
    for (double value : values) {
      bytes.putDouble(value);
    }
    return Encoding.DOUBLES;
  }

  private static boolean scale(double[] values, double factor, long[] scaled) {
    for (int row = 0; row < values.length; row++) {
      scaled[row] = (int) Math.rint(values[row] * factor);
      if (Double.compare((double) scaled[row] / factor, values[row]) != 0) {
        return false;
      }
    }
    return true;
  }

  static Vector readDoubles(int rows, long @Nullable [] validity, ByteSource in) {
    double[] values = new double[rows];
    in.take((long) rows * Double.BYTES).asDoubleBuffer().get(values);
    return stored(values, validity);
  }

  static Vector readScaled(int rows, long @Nullable [] validity, ByteSource in) {
    double factor = POWERS_OF_TEN[in.below(POWERS_OF_TEN.length)];
    long[] scaled = new long[rows];
    unpack(SqlType.BIGINT, rows, null, in).readLongs(0, rows, scaled);
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = (double) scaled[row] / factor;
    }
    return stored(values, validity);
  }

  private static Vector stored(double[] values, long @Nullable [] validity) {
    DoubleVector vector = new DoubleVector(values, 0, values.length, validity);
    return vector.stored(statistics(vector));
  }

  /** The bounds cover NULL rows too, under which the writer repeats a value of the chunk. */
  private static Statistics statistics(NumberVector vector) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int row = 0; row < vector.size(); row++) {
      long key = vector.keyAt(row);
      min = Math.min(min, key);
      max = Math.max(max, key);
    }
    return new Statistics(min, max, vector.nullCount());
  }
}
