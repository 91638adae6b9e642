package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Builds a stored chunk's {@link SliceIndex} once the chunk has been searched before, so that a
 * query which runs only once never pays for it. Threads may race: each builds the same index.
 */
public final class LazyIndex {
  /** Below this many rows a plain loop is as quick. */
  private static final int MIN_ROWS = 256;

  private boolean searched;
  private @Nullable SliceIndex index;

  /** Counts a search of {@code vector}, and returns its index if it has earned one. */
  public @Nullable SliceIndex search(Vector vector) {
    SliceIndex built = index;
    if (built == null && searched && vector.size() >= MIN_ROWS) {
      built = SliceIndex.of(vector);
      index = built;
    } else if (!searched) {
      searched = true;
    }
    return built;
  }

  public long retainedBytes() {
    SliceIndex built = index;
    return built == null ? 0 : built.retainedBytes();
  }
}
