package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Builds a stored chunk's {@link SliceIndex} or {@link Grid} once the chunk has been searched
 * before, so that a query which runs only once never pays for it. Threads may race: each builds the
 * same index.
 */
public final class LazyIndex {
  /** Below this many rows a plain loop is as quick. */
  private static final int MIN_ROWS = 256;

  private boolean searched;
  private @Nullable SliceIndex index;
  private boolean summed;
  private @Nullable Grid grid;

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

  /** As {@link #search}, for the grid. Exact codes serve as one. */
  public @Nullable Grid grid(NumberVector vector) {
    Grid built = grid;
    if (built == null && summed && vector.size() >= MIN_ROWS) {
      searched = true;
      built = Grid.of(vector);
      grid = built;
    } else if (!summed) {
      summed = true;
    }
    return built;
  }

  public long retainedBytes() {
    SliceIndex slices = index;
    Grid cells = grid;
    return (slices == null ? 0 : BitSlices.bytes(slices.planes()))
        + (cells == null || cells.exact() ? 0 : BitSlices.bytes(cells.planes()));
  }
}
