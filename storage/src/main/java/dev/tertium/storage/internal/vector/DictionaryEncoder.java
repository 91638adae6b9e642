package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stores a chunk of text with a sorted dictionary if its values repeat, and as bytes if not. */
final class DictionaryEncoder {
  private static final int MAX_SHARED_ENTRIES = 2 * Vector.CHUNK_ROWS;
  private static final int MAX_UNSHARED_ENTRIES = Vector.CHUNK_ROWS / 8;
  private static final int BYTE_CODES = 1 << Byte.SIZE;

  private static final Comparator<Entry> ORDER = (a, b) -> Ordering.compare(a.value, b.value);

  /** A value of the shared dictionary, whose code rises as others are put before it. */
  private static final class Entry {
    final String value;
    int code;

    Entry(String value) {
      this.value = value;
    }
  }

  private final Map<String, Entry> known = new HashMap<>();
  private Entry[] sorted = {};

  /** The most distinct values in a chunk. A large dictionary pays only while chunks share it. */
  private volatile int maxUsed = Vector.CHUNK_ROWS / 2;

  /** The values of {@link #sorted}, which the next chunk shares if they cover it. */
  private Vector shared = new ConstantVector(SqlType.VARCHAR, null, 0);

  Vector encode(Utf8Vector text, long @Nullable [] validity) {
    int size = text.size();
    long[] codes = new long[size];
    int[] firstRows = new int[Math.min(maxUsed, size / 2)];
    int distinct = number(text, codes, firstRows);
    if (distinct < 0) {
      return text.copy(validity).stored();
    }
    Entry[] used = new Entry[distinct];
    Arrays.setAll(used, i -> new Entry(text.objectAt(firstRows[i])));
    Vector entries;
    int[] ranks = new int[distinct];
    synchronized (this) {
      cover(used);
      entries = shared;
      Arrays.setAll(ranks, i -> used[i].code);
    }
    return withRanks(codes, ranks, validity, entries);
  }

  /** Numbers the distinct values as they appear. Returns -1 if they outnumber firstRows. */
  private static int number(Utf8Vector text, long[] codes, int[] firstRows) {
    byte[] bytes = text.bytes();
    int[] slots = new int[Integer.highestOneBit(firstRows.length | 1) * 4];
    int[] hashes = new int[firstRows.length];
    int distinct = 0;
    for (int row = 0; row < text.size(); row++) {
      if (!text.isValid(row)) {
        continue;
      }
      int from = text.start(row);
      int to = text.start(row + 1);
      int hash = (int) Utf8.hash(bytes, from, to);
      int slot = hash & (slots.length - 1);
      for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        int seen = firstRows[slots[slot] - 1];
        if (hashes[slots[slot] - 1] == hash
            && Arrays.equals(bytes, from, to, bytes, text.start(seen), text.start(seen + 1))) {
          break;
        }
      }
      if (slots[slot] == 0) {
        if (distinct == firstRows.length) {
          return -1;
        }
        hashes[distinct] = hash;
        firstRows[distinct++] = row;
        slots[slot] = distinct;
      }
      codes[row] = slots[slot] - 1L;
    }
    return distinct;
  }

  /**
   * Puts the shared entries in the place of those that a chunk uses. The dictionary grows by the
   * new ones, or starts again if little of it would be in use.
   */
  private void cover(Entry[] used) {
    List<Entry> added = new ArrayList<>();
    for (int i = 0; i < used.length; i++) {
      Entry entry = known.putIfAbsent(used[i].value, used[i]);
      if (entry == null) {
        added.add(used[i]);
      } else {
        used[i] = entry;
      }
    }
    if (added.isEmpty()) {
      return;
    }
    if (known.size() > Math.min(MAX_SHARED_ENTRIES, Math.max(BYTE_CODES, 4 * used.length))) {
      maxUsed = used.length > MAX_UNSHARED_ENTRIES ? MAX_UNSHARED_ENTRIES : maxUsed;
      known.clear();
      sorted = new Entry[0];
      cover(used);
      return;
    }
    added.sort(ORDER);
    Entry[] merged = new Entry[known.size()];
    int from = 0;
    for (int i = 0; i < added.size(); i++) {
      int to = -1 - Arrays.binarySearch(sorted, from, sorted.length, added.get(i), ORDER);
      System.arraycopy(sorted, from, merged, from + i, to - from);
      merged[to + i] = added.get(i);
      from = to;
    }
    System.arraycopy(sorted, from, merged, from + added.size(), sorted.length - from);
    String[] values = new String[merged.length];
    for (int code = 0; code < merged.length; code++) {
      merged[code].code = code;
      values[code] = merged[code].value;
    }
    sorted = merged;
    shared = new ObjectVector(SqlType.VARCHAR, values, 0, values.length, null);
  }

  /** A chunk with the latest entries, if they have all of its own; or else the chunk as it is. */
  synchronized Vector share(DictionaryVector chunk) {
    Vector own = chunk.entries();
    if (shared.equals(own) || !chunk.sorted()) {
      return chunk;
    }
    int[] ranks = new int[own.size()];
    for (int code = 0; code < ranks.length; code++) {
      Entry entry = known.get((String) own.objectAt(code));
      if (entry == null) {
        return chunk;
      }
      ranks[code] = entry.code;
    }
    long[] codes = new long[chunk.size()];
    chunk.codes().readLongs(0, codes.length, codes);
    return withRanks(codes, ranks, chunk.codes().validity(), shared);
  }

  private static Vector withRanks(
      long[] codes, int[] ranks, long @Nullable [] validity, Vector entries) {
    for (int row = 0; row < codes.length; row++) {
      codes[row] = ranks[(int) codes[row]];
    }
    return new DictionaryVector(Encoder.integers(SqlType.INTEGER, codes, validity), entries, true);
  }
}
