package dev.tertium.engine.internal.index;

import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.Vector;
import java.util.stream.IntStream;

/** The first rows of one chunk in the order of one key, with the NULLs last. Immutable. */
abstract sealed class Segment permits NumberSegment, ObjectSegment {
  private final char[] order;
  private final int values;

  /** Takes the rows that are not NULL, in the order of their keys. */
  Segment(Vector keys, int[] sorted) {
    this.order = new char[keys.size()];
    this.values = sorted.length;
    int at = 0;
    for (int row : sorted) {
      order[at++] = (char) row;
    }
    for (int row = 0; at < order.length; row++) {
      if (!keys.isValid(row)) {
        order[at++] = (char) row;
      }
    }
  }

  static Segment of(Vector keys) {
    int[] rows = IntStream.range(0, keys.size()).filter(keys::isValid).toArray();
    return Lane.of(keys.type()) == Lane.OBJECT
        ? ObjectSegment.of(keys, rows)
        : NumberSegment.of(keys, rows);
  }

  /** The number of rows, NULLs included. */
  final int size() {
    return order.length;
  }

  /** The number of rows that are not NULL, which is the position of the first that is. */
  final int values() {
    return values;
  }

  final int rowAt(int position) {
    return order[position];
  }

  /** The first position in a range. */
  final int start(KeyRanges.Range range) {
    KeyRanges.Bound low = range.low();
    return low == null ? 0 : count(low.value(), !low.included(), 0);
  }

  /** The position after a range that has this {@link #start}, and no less than that. */
  final int end(KeyRanges.Range range, int start) {
    KeyRanges.Bound high = range.high();
    return high == null ? values : count(high.value(), high.included(), start);
  }

  /** The first position from {@code from} on whose key is not below, or not up to, the value. */
  abstract int count(Object value, boolean orEqual, int from);
}
