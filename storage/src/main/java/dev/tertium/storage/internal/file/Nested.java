package dev.tertium.storage.internal.file;

import java.util.ArrayList;
import java.util.List;

/**
 * Numbered entries that refer to earlier ones. Whoever walks them recurses, so their depth is
 * bounded; and so is their size with all references followed, which could otherwise double with
 * each entry.
 */
final class Nested<T> {
  private static final int MAX_DEPTH = 200;
  private static final long MAX_SIZE = 1 << 20;

  private record Entry<T>(T value, int depth, long size) {}

  private final List<Entry<T>> entries = new ArrayList<>();
  private int depth;
  private long size;

  /** Reads the number of an entry that the next one to be added holds. */
  T refer(ByteSource in) {
    Entry<T> entry = in.oneOf(entries);
    depth = Math.max(depth, entry.depth());
    size += entry.size();
    ByteSource.require(depth < MAX_DEPTH && size < MAX_SIZE, "entries are nested beyond reason");
    return entry.value();
  }

  /** Reads the number of an entry, for use outside this list. */
  T get(ByteSource in) {
    return in.oneOf(entries).value();
  }

  void add(T value) {
    entries.add(new Entry<>(value, depth + 1, size + 1));
    depth = 0;
    size = 0;
  }
}
