package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.internal.Ordering;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reduces the bounds on one operand to a lower and an upper one. At least one test of the operand
 * remains unless it always has a value, because it carries the operand's NULL or failure.
 *
 * <p>An OR is merged as the AND of the negated comparisons.
 */
final class RangeMerging {
  private RangeMerging() {}

  static List<Expr> merge(Junction junction, List<Expr> operands) {
    Map<Expr, Range> ranges = new HashMap<>();
    List<Supplier<List<Expr>>> parts = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      if (operand instanceof Expr.Compare compare
          && Nodes.constant(compare.right()) != null
          && asConjunct(junction, compare.operator()) != Comparison.NOT_EQUAL
          && Trees.isDeterministic(compare.left())) {
        Range range = ranges.get(compare.left());
        if (range == null) {
          range = new Range(junction, compare.left());
          ranges.put(compare.left(), range);
          parts.add(range::tests);
        }
        range.narrow(asConjunct(junction, compare.operator()), compare.right());
      } else {
        parts.add(() -> List.of(operand));
      }
    }
    if (parts.size() == operands.size()) {
      return operands;
    }
    List<Expr> merged = new ArrayList<>(parts.size());
    parts.forEach(part -> merged.addAll(part.get()));
    return merged;
  }

  private static Comparison asConjunct(Junction junction, Comparison operator) {
    return junction == Junction.AND ? operator : operator.negated();
  }

  private record Bound(Expr literal, boolean strict) {
    int compareTo(Bound other) {
      return Ordering.compareValues(
          Objects.requireNonNull(Nodes.constant(literal)),
          Objects.requireNonNull(Nodes.constant(other.literal)));
    }

    /** The bound that admits less, where {@code direction} is 1 for lower bounds, else -1. */
    Bound tighter(@Nullable Bound other, int direction) {
      if (other == null) {
        return this;
      }
      int order = Integer.signum(compareTo(other)) * direction;
      return order > 0 || (order == 0 && strict) ? this : other;
    }
  }

  private static final class Range {
    private final Junction junction;
    private final Expr operand;
    private @Nullable Bound lower;
    private @Nullable Bound upper;

    Range(Junction junction, Expr operand) {
      this.junction = junction;
      this.operand = operand;
    }

    void narrow(Comparison operator, Expr literal) {
      Bound bound = new Bound(literal, !operator.holds(0));
      if (!operator.holds(-1)) {
        lower = bound.tighter(lower, 1);
      }
      if (!operator.holds(1)) {
        upper = bound.tighter(upper, -1);
      }
    }

    List<Expr> tests() {
      if (lower != null && upper != null) {
        int order = lower.compareTo(upper);
        if (order == 0 && !lower.strict() && !upper.strict()) {
          return List.of(test(Comparison.EQUAL, lower));
        }
        if (order >= 0 && Nodes.alwaysHasValue(operand)) {
          return List.of(junction.decisive());
        }
      }
      List<Expr> tests = new ArrayList<>(2);
      if (lower != null) {
        tests.add(test(lower.strict() ? Comparison.GREATER : Comparison.GREATER_OR_EQUAL, lower));
      }
      if (upper != null) {
        tests.add(test(upper.strict() ? Comparison.LESS : Comparison.LESS_OR_EQUAL, upper));
      }
      return tests;
    }

    private Expr test(Comparison operator, Bound bound) {
      return new Expr.Compare(asConjunct(junction, operator), operand, bound.literal());
    }
  }
}
