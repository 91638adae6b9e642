package dev.tertium.compiler.internal.lower;

import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.compare.KeySet;
import dev.tertium.storage.internal.Ordering;

/** The keys from {@code low} to {@code high}. It is empty if they are the wrong way round. */
record KeyRange(long low, long high) {
  private static final KeyRange EMPTY = new KeyRange(1, 0);

  /** The keys for which {@code key operator constant} holds; for NOT_EQUAL, does not hold. */
  static KeyRange of(Comparison operator, Object constant) {
    long key = Ordering.keyOf(constant);
    return switch (operator) {
      case EQUAL, NOT_EQUAL -> new KeyRange(key, key);
      case LESS -> key == Long.MIN_VALUE ? EMPTY : new KeyRange(Long.MIN_VALUE, key - 1);
      case LESS_OR_EQUAL -> new KeyRange(Long.MIN_VALUE, key);
      case GREATER -> key == Long.MAX_VALUE ? EMPTY : new KeyRange(key + 1, Long.MAX_VALUE);
      case GREATER_OR_EQUAL -> new KeyRange(key, Long.MAX_VALUE);
    };
  }

  KeyRange intersect(KeyRange other) {
    return new KeyRange(Math.max(low, other.low), Math.min(high, other.high));
  }

  KeySet toSet() {
    return KeySet.range(low, high);
  }
}
