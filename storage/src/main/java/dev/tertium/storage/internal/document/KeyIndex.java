package dev.tertium.storage.internal.document;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Vector;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a vector of objects have which key. It is built once several keys have been asked
 * for, so that reading every sparse column takes one pass and not one for each.
 */
final class KeyIndex {
  private static final int PASSES_BEFORE_BUILDING = 4;

  /** So few rows are searched faster than an index of their keys is built. */
  private static final int FEW_ROWS = 256;

  private final Vector objects;
  private int passes;
  private SoftReference<@Nullable Map<String, List<Integer>>> rowsByKey = new SoftReference<>(null);

  KeyIndex(Vector objects) {
    this.objects = objects;
  }

  /** The rows that may have the key, as a plane. */
  synchronized long[] candidates(String key) {
    Vector loaded = objects.loaded();
    long[] plane = new long[Words.forRows(loaded.size())];
    Map<String, List<Integer>> index = rowsByKey.get();
    if (index == null && (loaded.size() <= FEW_ROWS || ++passes < PASSES_BEFORE_BUILDING)) {
      long[] valid = loaded.validity();
      Arrays.setAll(plane, word -> valid == null ? -1 : valid[word]);
      Words.trim(plane, loaded.size());
      return plane;
    }
    if (index == null) {
      index = build(loaded);
      rowsByKey = new SoftReference<>(index);
    }
    index.getOrDefault(key, List.of()).forEach(row -> Words.set(plane, row));
    return plane;
  }

  private static Map<String, List<Integer>> build(Vector objects) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int row = 0; row < objects.size(); row++) {
      if (objects.isValid(row)) {
        Integer boxed = row;
        ((JsonValue) objects.objectAt(row))
            .forEachMember(
                member ->
                    index.computeIfAbsent(member.key(), key -> new ArrayList<>(1)).add(boxed));
      }
    }
    return index;
  }
}
