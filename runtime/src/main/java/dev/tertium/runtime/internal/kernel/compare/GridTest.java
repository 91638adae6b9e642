package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.dense.DenseLoop;
import dev.tertium.storage.internal.search.BitSlices;
import dev.tertium.storage.internal.search.Grid;
import dev.tertium.storage.internal.search.SlicedSum;
import java.util.Objects;

/**
 * Compares a sum of columns, each times a constant, with zero, for doubles and wide integers. It
 * adds the columns' {@link Grid}s on their bit planes, and so decides all rows but those whose sum
 * is nearer to zero than the error of the cells. It uses the frame's scratch planes 0 to 5.
 */
public final class GridTest {
  private static final int SUM_BITS = 17;

  /** The most shifted copies of a column that stand for its factor. */
  private static final int MAX_SHIFTS = 5;

  /** Far more than the share of all terms' sizes that rounding, here or in SQL, can lose. */
  private static final double ROUNDING = 0x1p-45;

  private final int[] registers;
  private final double[] factors;
  private final double constant;
  private final double constantMagnitude;
  private final double safeMagnitude;
  private final Comparison operator;

  /**
   * No step of the original expression can fail while no DOUBLE is extreme and the sizes of all the
   * terms add up to at most {@code safeMagnitude}.
   *
   * @param constantMagnitude the sizes of the terms that make up {@code constant}, added
   */
  public GridTest(
      int[] registers,
      double[] factors,
      double constant,
      double constantMagnitude,
      double safeMagnitude,
      Comparison operator) {
    this.registers = registers.clone();
    this.factors = factors.clone();
    this.constant = constant;
    this.constantMagnitude = constantMagnitude;
    this.safeMagnitude = safeMagnitude;
    this.operator = operator;
  }

  /**
   * Writes the rows of {@code mask} that are sure to pass, sure to fail, and still to be tested.
   */
  public static void select(
      Frame frame, GridTest test, long[] mask, long[] passed, long[] failed, long[] rest) {
    int words = frame.words();
    long[] above = frame.scratch(1);
    long[] notBelow = frame.scratch(2);
    if (!DenseLoop.pays(frame, mask)
        || !test.hasGrids(frame)
        || !test.decide(frame, above, notBelow)) {
      Words.zero(passed, words);
      Words.zero(failed, words);
      Words.copy(mask, rest, words);
      return;
    }
    frame.used(Technique.GRID);
    present(frame, test.registers, mask, rest);
    long aboveHolds = test.operator.holds(1) ? -1L : 0L;
    long belowHolds = test.operator.holds(-1) ? -1L : 0L;
    for (int i = 0; i < words; i++) {
      long holds = (above[i] & aboveHolds) | (~notBelow[i] & belowHolds);
      long unsure = notBelow[i] & ~above[i];
      passed[i] = rest[i] & holds;
      failed[i] = rest[i] & ~(holds | unsure);
      rest[i] &= unsure;
    }
  }

  /** Writes the rows of {@code mask} at which no register is NULL. */
  static void present(Frame frame, int[] registers, long[] mask, long[] out) {
    Words.copy(mask, out, frame.words());
    for (int register : registers) {
      Words.and(out, frame.register(register).valid(), out, frame.words());
    }
  }

  private boolean hasGrids(Frame frame) {
    boolean all = true;
    for (int register : registers) {
      all &= frame.register(register).grid() != null;
    }
    return all;
  }

  private Grid grid(Frame frame, int column) {
    return Objects.requireNonNull(frame.register(registers[column]).grid());
  }

  private boolean decide(Frame frame, long[] above, long[] notBelow) {
    double least = constant;
    double span = 0;
    double widest = 0;
    double magnitude = constantMagnitude;
    for (int i = 0; i < registers.length; i++) {
      Grid grid = grid(frame, i);
      // Subtracting a cell is adding its complement, from a lower start.
      least += factors[i] * (grid.origin() + (factors[i] < 0 ? grid.span() : 0));
      double reach = Math.abs(factors[i]) * grid.span();
      widest = reach > span ? Math.abs(factors[i]) : widest;
      span += reach;
      magnitude += Math.abs(factors[i]) * (Math.abs(grid.origin()) + grid.span());
    }
    if (magnitude > safeMagnitude || span == 0) {
      return false;
    }
    // In this unit, a term that outweighs the others needs one shift alone, which loses nothing.
    double unit =
        Math.scalb(widest, Math.getExponent(span / widest * (1 + ROUNDING)) + 1 - SUM_BITS);
    SlicedSum sum = frame.sum(SUM_BITS);
    double error = add(frame, unit, sum);
    double slack = magnitude * ROUNDING;
    atLeast(frame, sum, Math.floor((slack - least) / unit) + 1, above);
    atLeast(frame, sum, Math.floor((-slack - least) / unit - error), notBelow);
    return true;
  }

  /** Writes the terms' sum in units, and returns by how many it may fall short. */
  private double add(Frame frame, double unit, SlicedSum sum) {
    double error = 0;

    for (int i = 0; i < registers.length; i++) {
      Grid grid = grid(frame, i);

      double weight = Math.abs(factors[i]) * grid.width() / unit;
      double cells = Math.scalb(1.0, grid.planes().length) - 1;
      error += grid.exact() ? 0 : weight;
      for (int shifts = 0; shifts < MAX_SHIFTS && weight * cells >= 2; shifts++) {
        int shift = Math.getExponent(weight);
        sum.add(grid.planes(), factors[i] < 0, shift);
        weight -= Math.scalb(1.0, shift);
        error += shift < 0 ? 1 : 0;
      }
      error += weight * cells;
    }

    return error;
  }

  private static void atLeast(Frame frame, SlicedSum sum, double bound, long[] out) {
    if (bound >= 1 << SUM_BITS) {
      Words.zero(out, frame.words());
    } else {
      BitSlices.atLeast(sum.planes(), SUM_BITS, (long) Math.max(bound, 0), out, frame.words());
    }
  }
}
