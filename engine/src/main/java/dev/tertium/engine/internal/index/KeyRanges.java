package dev.tertium.engine.internal.index;

import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.internal.Ordering;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a key for which a condition can be TRUE. The ranges may overlap.
 *
 * @param nulls whether NULL is among them
 */
record KeyRanges(List<Range> ranges, boolean nulls) {
  static final KeyRanges NONE = new KeyRanges(List.of(), false);
  static final KeyRanges NULLS = new KeyRanges(List.of(), true);

  /** A lane value, and whether the range takes it in. */
  record Bound(Object value, boolean included) {}

  /** An end without a bound is open. */
  record Range(@Nullable Bound low, @Nullable Bound high) {
    static Range point(Object value) {
      Bound bound = new Bound(value, true);
      return new Range(bound, bound);
    }

    Range within(Range other) {
      return new Range(tighter(low, other.low, 1), tighter(high, other.high, -1));
    }

    private static @Nullable Bound tighter(
        @Nullable Bound first, @Nullable Bound second, int direction) {
      if (first == null || second == null) {
        return first == null ? second : first;
      }
      int order = Integer.signum(Ordering.compareValues(first.value(), second.value())) * direction;
      return order > 0 || (order == 0 && !first.included()) ? first : second;
    }
  }

  /** The values that compare so with a constant, or null if they are nearly all. */
  static @Nullable KeyRanges of(Comparison operator, @Nullable Object constant) {
    if (constant == null) {
      return NONE;
    } else if (operator == Comparison.NOT_EQUAL) {
      return null;
    }
    Bound bound = new Bound(constant, operator.holds(0));
    Range range = new Range(operator.holds(-1) ? null : bound, operator.holds(1) ? null : bound);
    return new KeyRanges(List.of(range), false);
  }

  /** Values among which are all that are in both. */
  KeyRanges and(KeyRanges other) {
    if (other.ranges.size() > ranges.size()) {
      return other.and(this);
    }
    List<Range> both =
        other.ranges.size() == 1
            ? ranges.stream().map(other.ranges.get(0)::within).toList()
            : other.ranges;
    return new KeyRanges(both, nulls && other.nulls);
  }
}
