package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.compare.LinearTest;
import dev.tertium.runtime.internal.kernel.dense.DenseLoop;
import dev.tertium.runtime.internal.kernel.dense.IntegerLoop;
import dev.tertium.storage.internal.Lane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The difference of a comparison's sides as integer columns times constants, plus a constant. */
final class LinearForm {
  private static final int MAX_COLUMNS = 6;
  private static final long MAX_FACTOR = 1 << 20;
  private static final long MAX_CONSTANT = 1L << 40;

  private final List<Expr> columns = new ArrayList<>();
  private final long[] factors = new long[MAX_COLUMNS];
  private long constant;

  /** The magnitudes of all constant terms. No part of either side exceeds the sum of all terms. */
  private double constantMagnitude;

  private double safeMagnitude = 0x1p61;
  private boolean computes;

  private LinearForm() {}

  /** Returns null unless the comparison is linear, and more than a column against a constant. */
  static @Nullable LinearForm of(Expr.Compare compare) {
    LinearForm form = new LinearForm();
    return Lane.of(compare.left().type()) == Lane.LONG
            && form.add(compare.left(), 1)
            && form.add(compare.right(), -1)
            && form.columns.size() >= (form.computes ? 1 : 2)
        ? form
        : null;
  }

  List<Expr> columns() {
    return columns;
  }

  private boolean add(Expr term, long factor) {
    Expr expr = Predicates.withoutRetype(term);
    if (Folding.constant(expr) instanceof Long value) {
      constant += value * factor;
      constantMagnitude += Math.abs((double) value * factor);
      return constantMagnitude < 0x1p61 && value > -MAX_CONSTANT && value < MAX_CONSTANT;
    }
    if (expr instanceof Expr.Input && columns.size() < MAX_COLUMNS) {
      factors[columns.size()] = factor;
      return columns.add(expr);
    }
    if (!(expr instanceof Expr.Call call)
        || call.arguments().size() != 2
        || !(DenseLoop.of(call.function()) instanceof IntegerLoop loop)) {
      return false;
    }
    computes = true;
    safeMagnitude = Math.min(safeMagnitude, loop.safeMagnitude());
    Expr left = call.arguments().get(0);
    Expr right = call.arguments().get(1);
    return switch (loop.operator()) {
      case ADD -> add(left, factor) && add(right, factor);
      case SUBTRACT -> add(left, factor) && add(right, -factor);
      case MULTIPLY ->
          left instanceof Expr.Literal ? scale(right, left, factor) : scale(left, right, factor);
      default -> false;
    };
  }

  private boolean scale(Expr term, Expr multiplier, long factor) {
    return Folding.constant(multiplier) instanceof Long times
        && times != 0
        && Math.abs((double) times * factor) <= MAX_FACTOR
        && add(term, factor * times);
  }

  /** The test of {@code difference operator 0}, over the columns in these registers. */
  LinearTest test(List<Value> registers, Comparison operator) {
    KeyRange range = KeyRange.of(operator, -constant);
    return new LinearTest(
        registers.stream().mapToInt(Value::register).toArray(),
        Arrays.copyOf(factors, columns.size()),
        safeMagnitude - constantMagnitude,
        range.low(),
        range.high());
  }
}
