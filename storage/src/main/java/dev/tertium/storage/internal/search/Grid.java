package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import java.util.function.IntUnaryOperator;

/**
 * A stored chunk's numbers in cells of one width, a power of two, as {@link BitSlices}. The cells
 * of two grids can be added.
 */
public final class Grid {
  private static final int BITS = 15;

  private final long[][] planes;
  private final double origin;
  private final int exponent;
  private final boolean exact;

  private Grid(long[][] planes, double origin, int exponent, boolean exact) {
    this.planes = planes;
    this.origin = origin;
    this.exponent = exponent;
    this.exact = exact;
  }

  /** The grid of integers whose distances from {@code min} are in the planes. */
  static Grid exact(long[][] planes, long min) {
    return new Grid(planes, (double) min, 0, true);
  }

  /** For doubles, none may be extreme: see {@link DoubleVector#exponent}. */
  static Grid rounded(NumberVector vector, Statistics bounds) {
    if (vector instanceof IntegerVector) {
      int exponent = Long.SIZE - Long.numberOfLeadingZeros(bounds.max() - bounds.min()) - BITS;
      IntUnaryOperator cell = row -> (int) ((vector.longAt(row) - bounds.min()) >>> exponent);
      return new Grid(
          BitSlices.of(vector.size(), BITS, cell), (double) bounds.min(), exponent, false);
    }
    double first = Ordering.fromKey(bounds.min());
    double last = Ordering.fromKey(bounds.max());
    int exponent =
        Math.getExponent(Math.max(last - first, Math.ulp(1.0 + Math.abs(first)))) + 1 - BITS;
    double cellsAUnit = Math.scalb(1.0, -exponent);
    IntUnaryOperator cell = row -> (int) ((vector.doubleAt(row) - first) * cellsAUnit);
    return new Grid(BitSlices.of(vector.size(), BITS, cell), first, exponent, false);
  }

  /** The planes of each row's cell, lowest bit first. Do not change them. */
  public long[][] planes() {
    return planes;
  }

  /** Where cell 0 starts. This and the cells' borders hold up to the rounding of a double. */
  public double origin() {
    return origin;
  }

  /** The width of a cell. */
  public double width() {
    return Math.scalb(1.0, exponent);
  }

  /** Whether each value lies at the start of its cell. */
  public boolean exact() {
    return exact;
  }

  /** How far past the origin a value can lie. */
  public double span() {
    return width() * ((1 << planes.length) - (exact ? 1 : 0));
  }
}
