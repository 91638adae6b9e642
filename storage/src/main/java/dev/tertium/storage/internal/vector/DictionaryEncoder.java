package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stores a chunk of text with a sorted dictionary if its values repeat, and as bytes if not. */
final class DictionaryEncoder {
  private static final int MAX_SHARED_ENTRIES = 2 * Vector.CHUNK_ROWS;
  private static final int BYTE_CODES = 1 << Byte.SIZE;

  /** The entries of the last chunk, which the next one shares if they cover it. */
  private @Nullable Vector shared;

  private Map<String, Integer> sharedCodes = Map.of();

  Vector encode(Utf8Vector text, long @Nullable [] validity) {
    int size = text.size();
    long[] codes = new long[size];
    int[] firstRows = new int[size / 2];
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
    return withRanks(codes, ranks, validity, entries);
  }

  /** Numbers the distinct values as they appear. Returns -1 if they outnumber firstRows. */
  private static int number(Utf8Vector text, long[] codes, int[] firstRows) {
    byte[] bytes = text.bytes();
    int[] slots = new int[Integer.highestOneBit(firstRows.length | 1) * 4];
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

  /** Grows the shared entries by {@code values}, unless few of them would then be in use. */
  private Vector entriesFor(List<String> values) {
    List<String> all = new ArrayList<>(values);
    all.removeIf(sharedCodes::containsKey);
    int size = sharedCodes.size() + all.size();
    if (shared == null
        || size > Math.min(MAX_SHARED_ENTRIES, Math.max(BYTE_CODES, 4 * values.size()))) {
      all = new ArrayList<>(values);
    } else if (all.isEmpty()) {
      return shared;
    } else {
      all.addAll(sharedCodes.keySet());
    }
    all.sort(Ordering::compare);
    sharedCodes = new LinkedHashMap<>(2 * all.size());
    for (String value : all) {
      sharedCodes.put(value, sharedCodes.size());
    }
    shared = new ObjectVector(SqlType.VARCHAR, all.toArray(new String[0]), 0, all.size(), null);
    return shared;
  }

  /** A chunk with the latest entries, if they have all of its own; or else the chunk as it is. */
  synchronized Vector share(DictionaryVector chunk) {
    Vector own = chunk.entries();
    if (shared == null || shared.equals(own) || !chunk.sorted()) {
      return chunk;
    }
    int[] ranks = new int[own.size()];
    for (int code = 0; code < ranks.length; code++) {
      Integer rank = sharedCodes.get((String) own.objectAt(code));
      if (rank == null) {
        return chunk;
      }
      ranks[code] = rank;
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

  private static Vector copy(Utf8Vector text, long @Nullable [] validity) {
    int first = text.start(0);
    int[] offsets = new int[text.size() + 1];
    Arrays.setAll(offsets, row -> text.start(row) - first);
    byte[] bytes = Arrays.copyOfRange(text.bytes(), first, text.start(text.size()));
    return new Utf8Vector(bytes, offsets, 0, text.size(), validity).stored();
  }
}
