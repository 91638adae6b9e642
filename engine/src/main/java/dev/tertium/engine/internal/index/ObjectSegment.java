package dev.tertium.engine.internal.index;

import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/** A segment of text, long decimals, intervals or JSON values, which stay in their vector. */
final class ObjectSegment extends Segment {
  private final Vector keys;

  private record Entry(Object key, int row) {}

  private ObjectSegment(Vector keys, int[] sorted) {
    super(keys, sorted);
    this.keys = keys;
  }

  static ObjectSegment of(Vector keys, int[] present) {
    Entry[] entries = new Entry[present.length];
    Arrays.setAll(entries, i -> new Entry(keys.objectAt(present[i]), present[i]));
    Arrays.sort(entries, (left, right) -> Ordering.compareValues(left.key(), right.key()));
    return new ObjectSegment(keys, Arrays.stream(entries).mapToInt(Entry::row).toArray());
  }

  @Override
  int count(Object value, boolean orEqual, int from) {
    int low = from;
    int high = values();
    // The end of a range is most often its start, so that place is tried first.
    for (int middle = low; low < high; middle = (low + high) >>> 1) {
      int order = Ordering.compareValues(keys.objectAt(rowAt(middle)), value);
      if (order < 0 || (orEqual && order == 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
