package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Builds a stored chunk's {@link SliceIndex}, {@link Grid} or {@link TextSignatures} once the chunk
 * has been searched before, so that a query which runs only once never pays for it. Threads may
 * race: each builds the same index.
 */
public final class LazyIndex {
  /** Below this many rows a plain loop is as quick. */
  private static final int MIN_ROWS = 256;

  private boolean searched;
  private @Nullable SliceIndex index;
  private boolean summed;
  private @Nullable Grid grid;
  private boolean swept;
  private @Nullable TextSignatures signatures;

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

  /** As {@link #search}, for the signatures. */
  public @Nullable TextSignatures signatures(Utf8Vector text) {
    TextSignatures built = signatures;
    if (built == null && swept && text.size() >= MIN_ROWS && TextSignatures.suit(text)) {
      built = TextSignatures.of(text);
      signatures = built;
    } else if (!swept) {
      swept = true;
    }
    return built;
  }

  public long retainedBytes() {
    TextSignatures grams = signatures;
    SliceIndex slices = index;
    Grid cells = grid;
    return (slices == null ? 0 : BitSlices.bytes(slices.planes()))
        + (grams == null ? 0 : grams.retainedBytes())
        + (cells == null || cells.exact() ? 0 : BitSlices.bytes(cells.planes()));
  }
}
