package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.storage.internal.vector.BufferVector;
import java.util.Arrays;
import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Scans with the Vector API. {@code VectorMask.toLong} is not compiled to an instruction on Java
 * 17, so each lane that passes takes its bit's weight, and the lanes are ORed once for each word.
 *
 * <p>The loops repeat themselves on purpose. A method of ours that took or returned a vector would
 * now and then not be inlined, and each call would then allocate its vectors.
 */
final class VectorScan implements Scan {
  private static final int MIN_VECTOR_BITS = 256;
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
    // A Java that cannot load from buffers fails here, where scalar kernels take over.
    Objects.requireNonNull(BufferLoads.LONGS);
  }

  @Override
  public long within(long[] values, int at, long low, long span) {
    // Moving both sides by MIN_VALUE makes a signed comparison an unsigned one.
    LongVector origin = LongVector.broadcast(LONGS, low + Long.MIN_VALUE);
    LongVector end = LongVector.broadcast(LONGS, span + Long.MIN_VALUE);
    LongVector zero = LongVector.zero(LONGS);
    LongVector misses = zero;
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector distance = LongVector.fromArray(LONGS, values, at + j).sub(origin);
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      misses = misses.or(zero.blend(weights, distance.compare(VectorOperators.GT, end)));
    }
    return ~misses.reduceLanes(VectorOperators.OR);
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
    LongVector flips = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    LongVector zero = LongVector.zero(LONGS);
    LongVector misses = zero;
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, values, at + j).reinterpretAsLongs();
      // AVX2 has no arithmetic shift of longs.
      LongVector flip = zero.blend(flips, zero.compare(VectorOperators.GT, bits));
      LongVector distance = bits.lanewise(VectorOperators.XOR, flip).sub(origin);
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      misses = misses.or(zero.blend(weights, distance.compare(VectorOperators.GT, end)));
    }
    return ~misses.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long within(BufferVector values, int at, long low, long span) {
    Object source = values.view(BufferLoads::open);
    try {
      return values.holdsDoubles()
          ? doublesWithin(source, at * Long.BYTES, low, span)
          : longsWithin(source, at * Long.BYTES, low, span);
    } catch (Throwable e) {
      throw BufferLoads.unchecked(e);
    }
  }

  private static long longsWithin(Object source, int start, long low, long span) throws Throwable {
    LongVector origin = LongVector.broadcast(LONGS, low + Long.MIN_VALUE);
    LongVector end = LongVector.broadcast(LONGS, span + Long.MIN_VALUE);
    LongVector zero = LongVector.zero(LONGS);
    LongVector misses = zero;
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector bits = (LongVector) BufferLoads.LONGS.invokeExact(source, start + j * Long.BYTES);
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      misses = misses.or(zero.blend(weights, bits.sub(origin).compare(VectorOperators.GT, end)));
    }
    return ~misses.reduceLanes(VectorOperators.OR);
  }

  private static long doublesWithin(Object source, int start, long low, long span)
      throws Throwable {
    LongVector origin = LongVector.broadcast(LONGS, low + Long.MIN_VALUE);
    LongVector end = LongVector.broadcast(LONGS, span + Long.MIN_VALUE);
    LongVector flips = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    LongVector zero = LongVector.zero(LONGS);
    LongVector misses = zero;
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector bits = (LongVector) BufferLoads.LONGS.invokeExact(source, start + j * Long.BYTES);
      LongVector flip = zero.blend(flips, zero.compare(VectorOperators.GT, bits));
      LongVector distance = bits.lanewise(VectorOperators.XOR, flip).sub(origin);
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      misses = misses.or(zero.blend(weights, distance.compare(VectorOperators.GT, end)));
    }
    return ~misses.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long less(long[] left, long[] right, int at) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector first = LongVector.fromArray(LONGS, left, at + j);
      LongVector second = LongVector.fromArray(LONGS, right, at + j);
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      hits = hits.blend(hits.or(weights), first.compare(VectorOperators.LT, second));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long less(double[] left, double[] right, int at) {
    return compare(left, false, right, at);
  }

  @Override
  public long equal(long[] left, long[] right, int at) {
    LongVector hits = LongVector.zero(LONGS);
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      LongVector first = LongVector.fromArray(LONGS, left, at + j);
      LongVector second = LongVector.fromArray(LONGS, right, at + j);
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      hits = hits.blend(hits.or(weights), first.compare(VectorOperators.EQ, second));
    }
    return hits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public long equal(double[] left, double[] right, int at) {
    return compare(left, true, right, at);
  }

  /** Goes by the bits of each difference, as {@link ScalarScan} does. */
  private static long compare(double[] left, boolean equality, double[] right, int at) {
    // Equal is from 0 to 0, and less is from MIN_VALUE to -1.
    LongVector shift = LongVector.broadcast(LONGS, equality ? Long.MIN_VALUE : 0);
    LongVector end = LongVector.broadcast(LONGS, equality ? Long.MIN_VALUE : -1);
    LongVector hits = LongVector.zero(LONGS);
    LongVector nans = hits;
    for (int j = 0; j < Long.SIZE; j += LONGS.length()) {
      DoubleVector first = DoubleVector.fromArray(DOUBLES, left, at + j);
      LongVector bits =
          first.sub(DoubleVector.fromArray(DOUBLES, right, at + j)).add(0.0).reinterpretAsLongs();
      LongVector weights = LongVector.fromArray(LONGS, LONG_WEIGHTS, j);
      hits = hits.blend(hits.or(weights), bits.add(shift).compare(VectorOperators.LE, end));
      nans = nans.or(bits.lanewise(VectorOperators.XOR, bits.add(1L << 52)));
    }
    return nans.reduceLanes(VectorOperators.OR) < 0
        ? ScalarScan.compareRows(left, equality, right, at, -1L)
        : hits.reduceLanes(VectorOperators.OR);
  }
}
