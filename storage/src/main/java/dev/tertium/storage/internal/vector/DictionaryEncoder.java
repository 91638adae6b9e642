package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stores a chunk of text with a sorted dictionary if its values repeat, and as bytes if not. */
final class DictionaryEncoder {
  private static final int MAX_ENTRIES = Vector.CHUNK_ROWS / 4;

  /** The entries of the last chunk, which the next one shares if they cover it. */
  private @Nullable Vector shared;

  private Map<String, Integer> sharedCodes = Map.of();

  Vector encode(Utf8Vector text, long @Nullable [] validity) {
    int size = text.size();
    long[] codes = new long[size];
    int[] firstRows = new int[Math.min(MAX_ENTRIES, size / 2)];
    int distinct = number(text, codes, firstRows);
    if (distinct < 0) {
      return copy(text, validity);
    }
    List<String> values = Arrays.stream(firstRows, 0, distinct).mapToObj(text::objectAt).toList();
    Vector entries;
    int[] ranks = new int[distinct];
    synchronized (this) {
      entries = entriesFor(values);
      Arrays.setAll(ranks, i -> Objects.requireNonNull(sharedCodes.get(values.get(i))));
    }
    for (int row = 0; row < size; row++) {
      codes[row] = ranks[(int) codes[row]];
    }
    return new DictionaryVector(Encoder.integers(SqlType.INTEGER, codes, validity), entries, true);
  }

  /** Numbers the distinct values as they appear. Returns -1 if they outnumber firstRows. */
  private static int number(Utf8Vector text, long[] codes, int[] firstRows) {
    byte[] bytes = text.bytes();
    int[] slots = new int[Integer.highestOneBit(firstRows.length + 1) * 4];
    int distinct = 0;
    for (int row = 0; row < text.size(); row++) {
      if (!text.isValid(row)) {
        continue;
      }
      int from = text.start(row);
      int to = text.start(row + 1);
      int slot = (int) Utf8.hash(bytes, from, to) & (slots.length - 1);
      for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        int seen = firstRows[slots[slot] - 1];
        if (Arrays.equals(bytes, from, to, bytes, text.start(seen), text.start(seen + 1))) {
          break;
        }
      }
      if (slots[slot] == 0) {
        if (distinct == firstRows.length) {
          return -1;
        }
        firstRows[distinct++] = row;
        slots[slot] = distinct;
      }
      codes[row] = slots[slot] - 1L;
    }
    return distinct;
  }

  /** Grows the shared entries by {@code values} while that at most doubles the codes' range. */
  private Vector entriesFor(List<String> values) {
    Set<String> all = new HashSet<>(sharedCodes.keySet());
    all.addAll(values);
    boolean related = all.size() <= Math.min(MAX_ENTRIES, 2 * values.size());
    if (shared != null && related && all.size() == sharedCodes.size()) {
      return shared;
    }
    String[] sorted = (related ? all : values).toArray(new String[0]);
    Arrays.sort(sorted, Ordering::compare);
    sharedCodes = new HashMap<>();
    for (int code = 0; code < sorted.length; code++) {
      sharedCodes.put(sorted[code], code);
    }
    shared = new ObjectVector(SqlType.VARCHAR, sorted, 0, sorted.length, null);
    return shared;
  }

  private static Vector copy(Utf8Vector text, long @Nullable [] validity) {
    int first = text.start(0);
    int[] offsets = new int[text.size() + 1];
    Arrays.setAll(offsets, row -> text.start(row) - first);
    byte[] bytes = Arrays.copyOfRange(text.bytes(), first, text.start(text.size()));
    return new Utf8Vector(bytes, offsets, 0, text.size(), validity);
  }
}
