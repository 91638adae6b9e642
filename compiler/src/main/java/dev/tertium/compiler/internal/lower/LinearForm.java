package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.compare.GridTest;
import dev.tertium.runtime.internal.kernel.compare.LinearTest;
import dev.tertium.runtime.internal.kernel.dense.DenseLoop;
import dev.tertium.runtime.internal.kernel.dense.DoubleLoop;
import dev.tertium.runtime.internal.kernel.dense.IntegerLoop;
import dev.tertium.storage.internal.Lane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The difference of a comparison's sides as columns times constants, plus a constant. */
final class LinearForm {
  private static final int MAX_COLUMNS = 6;
  private static final double MAX_FACTOR = 0x1p20;
  private static final double MAX_CONSTANT = 0x1p40;

  /** So few steps on DOUBLEs that are not extreme, with such constants, cannot underflow. */
  private static final int MAX_STEPS = 8;

  private final boolean exact;
  private final List<Expr> columns = new ArrayList<>();
  private final double[] factors = new double[MAX_COLUMNS];
  private long wholeConstant;
  private double constant;

  /** The magnitudes of all constant terms. No part of either side exceeds the sum of all terms. */
  private double constantMagnitude;

  private double safeMagnitude = Double.MAX_VALUE;
  private int steps;

  private LinearForm(boolean exact) {
    this.exact = exact;
  }

  /** Returns null unless the comparison is linear, and more than a column against a constant. */
  static @Nullable LinearForm of(Expr.Compare compare) {
    Lane lane = Lane.of(compare.left().type());
    LinearForm form = new LinearForm(lane == Lane.LONG);
    return (lane == Lane.LONG || lane == Lane.DOUBLE)
            && form.add(compare.left(), 1)
            && form.add(compare.right(), -1)
            && form.columns.size() >= (form.steps > 0 ? 1 : 2)
        ? form
        : null;
  }

  List<Expr> columns() {
    return columns;
  }

  /** Whether all is in integers. */
  boolean isExact() {
    return exact;
  }

  private boolean add(Expr term, double factor) {
    Expr expr = Predicates.withoutRetype(term);
    if (Folding.constant(expr) instanceof Number value) {
      double size = Math.abs(value.doubleValue());
      wholeConstant += value.longValue() * (long) factor;
      constant += value.doubleValue() * factor;
      constantMagnitude += size * Math.abs(factor);
      return constantMagnitude < 0x1p61
          && size < MAX_CONSTANT
          && (size == 0 || size > 1 / MAX_CONSTANT);
    }
    if (expr instanceof Expr.Input && columns.size() < MAX_COLUMNS) {
      factors[columns.size()] = factor;
      return columns.add(expr);
    }
    if (!(expr instanceof Expr.Call call) || ++steps > MAX_STEPS) {
      return false;
    }
    DenseLoop loop = DenseLoop.of(call.function());
    Expr left = call.arguments().isEmpty() ? call : call.arguments().get(0);
    if (loop == IntegerLoop.TO_DOUBLE) {
      // Only under a factor of at least 1 does the sum of all terms bound the integer steps.
      return (Math.abs(factor) >= 1 || Predicates.withoutRetype(left) instanceof Expr.Input)
          && add(left, factor);
    } else if (loop instanceof IntegerLoop integers && call.arguments().size() == 2) {
      safeMagnitude = Math.min(safeMagnitude, integers.safeMagnitude());
    } else if (!(loop instanceof DoubleLoop)) {
      return false;
    }
    Expr right = call.arguments().get(1);
    return switch (call.function().name()) {
      case "+" -> add(left, factor) && add(right, factor);
      case "-" -> add(left, factor) && add(right, -factor);
      case "*" ->
          left instanceof Expr.Literal
              ? scale(right, factor * number(left))
              : scale(left, factor * number(right));
      case "/" -> loop instanceof DoubleLoop && scale(left, factor / number(right));
      default -> false;
    };
  }

  /** A constant's value, or NaN. */
  private static double number(Expr expr) {
    return Folding.constant(expr) instanceof Number value ? value.doubleValue() : Double.NaN;
  }

  private boolean scale(Expr term, double factor) {
    return Math.abs(factor) <= MAX_FACTOR
        && Math.abs(factor) >= 1 / MAX_FACTOR
        && add(term, factor);
  }

  /** The test of {@code difference operator 0}, over the columns in these registers. */
  GridTest gridTest(int[] registers, Comparison operator) {
    return new GridTest(
        registers,
        Arrays.copyOf(factors, columns.size()),
        constant,
        constantMagnitude,
        safeMagnitude,
        operator);
  }

  /** As {@link #gridTest}, for a form that is exact. */
  LinearTest exactTest(int[] registers, Comparison operator) {
    KeyRange range = KeyRange.of(operator, -wholeConstant);
    long[] whole = new long[columns.size()];
    Arrays.setAll(whole, i -> (long) factors[i]);
    double headroom = Math.min(safeMagnitude, 0x1p61) - constantMagnitude;
    return new LinearTest(
        registers, whole, headroom, range.low(), range.high(), gridTest(registers, operator));
  }
}
