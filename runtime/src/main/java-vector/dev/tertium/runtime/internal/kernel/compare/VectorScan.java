package dev.tertium.runtime.internal.kernel.compare;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Scans with the Vector API. {@code VectorMask.toLong} is not compiled to an instruction on Java
 * 17, so each lane that passes takes its bit's weight, and the lanes are ORed once for each word.
 */
final class VectorScan implements Scan {
  private static final int MIN_VECTOR_BITS = 256;
  private static final long INFINITY_BITS = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final long[] LONG_WEIGHTS = new long[Long.SIZE];
  private static final int[] INT_WEIGHTS = new int[Integer.SIZE];

  static {
    Arrays.setAll(LONG_WEIGHTS, bit -> 1L << bit);
    Arrays.setAll(INT_WEIGHTS, bit -> 1 << bit);
  }

  VectorScan() {
    if (LONGS.vectorBitSize() < MIN_VECTOR_BITS) {
      throw new UnsupportedOperationException("the CPU's vectors have under 256 bits");
    }
  }

  private static LongVector weigh(LongVector hits, int bit, VectorMask<Long> passed) {
    return hits.blend(hits.or(LongVector.fromArray(LONGS, LONG_WEIGHTS, bit)), passed);
  }

  @Override
  public long within(long[] values, int at, long low, long span) {
    // Moving both sides by MIN_VALUE makes a signed comparison an unsigned one.
    LongVector origin = LongVector.broadcast(LONGS, low + Long.MIN_VALUE);
    LongVector end = LongVector.broadcast(LONGS, span + Long.MIN_VALUE);
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector distance = LongVector.fromArray(LONGS, values, at + j).sub(origin);
      hits = weigh(hits, j, distance.compare(VectorOperators.LE, end));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long within(int[] values, int at, long low, long span) {
    IntVector origin = IntVector.broadcast(INTS, (int) low + Integer.MIN_VALUE);
    IntVector end = IntVector.broadcast(INTS, (int) span + Integer.MIN_VALUE);
    IntVector lower = IntVector.zero(INTS);
    IntVector upper = lower;
    for (int j = 0; j < Integer.SIZE; j += INTS.length()) {
      IntVector weights = IntVector.fromArray(INTS, INT_WEIGHTS, j);
      IntVector first = IntVector.fromArray(INTS, values, at + j).sub(origin);
      IntVector second = IntVector.fromArray(INTS, values, at + Integer.SIZE + j).sub(origin);
      lower = lower.blend(lower.or(weights), first.compare(VectorOperators.LE, end));
      upper = upper.blend(upper.or(weights), second.compare(VectorOperators.LE, end));
    }
    return Integer.toUnsignedLong(lower.reduceLanes(VectorOperators.OR))
        | ((long) upper.reduceLanes(VectorOperators.OR) << Integer.SIZE);
  }

  @Override
  public long within(double[] values, int at, long low, long span) {
    LongVector origin = LongVector.broadcast(LONGS, low + Long.MIN_VALUE);
    LongVector end = LongVector.broadcast(LONGS, span + Long.MIN_VALUE);
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, values, at + j).reinterpretAsLongs();
      LongVector flip = bits.lanewise(VectorOperators.ASHR, 63).lanewise(VectorOperators.LSHR, 1);
      LongVector distance = bits.lanewise(VectorOperators.XOR, flip).sub(origin);
      hits = weigh(hits, j, distance.compare(VectorOperators.LE, end));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long below(long[] values, int at, long limit) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      hits =
          weigh(
              hits,
              j,
              LongVector.fromArray(LONGS, values, at + j).compare(VectorOperators.LT, limit));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long below(double[] values, int at, double limit) {
    long bits = Double.doubleToRawLongBits(limit);
    long end = bits < 0 ? -(bits & Long.MAX_VALUE) : bits;
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      hits = weigh(hits, j, keys(values, at + j).compare(VectorOperators.LT, end));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long less(long[] left, long[] right, int at) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector first = LongVector.fromArray(LONGS, left, at + j);
      LongVector second = LongVector.fromArray(LONGS, right, at + j);
      hits = weigh(hits, j, first.compare(VectorOperators.LT, second));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long equal(long[] left, long[] right, int at) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector first = LongVector.fromArray(LONGS, left, at + j);
      LongVector second = LongVector.fromArray(LONGS, right, at + j);
      hits = weigh(hits, j, first.compare(VectorOperators.EQ, second));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long less(double[] left, double[] right, int at) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      hits = weigh(hits, j, keys(left, at + j).compare(VectorOperators.LT, keys(right, at + j)));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long equal(double[] left, double[] right, int at) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      hits = weigh(hits, j, keys(left, at + j).compare(VectorOperators.EQ, keys(right, at + j)));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  /** Longs in SQL's order: the magnitude with its sign, and one value after them for all NaNs. */
  private static LongVector keys(double[] values, int at) {
    LongVector bits = DoubleVector.fromArray(DOUBLES, values, at).reinterpretAsLongs();
    LongVector sign = bits.lanewise(VectorOperators.ASHR, 63);
    LongVector magnitude = bits.and(Long.MAX_VALUE);
    return magnitude
        .lanewise(VectorOperators.XOR, sign)
        .sub(sign)
        .blend(Long.MAX_VALUE, magnitude.compare(VectorOperators.GT, INFINITY_BITS));
  }
}
