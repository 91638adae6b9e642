package dev.tertium.storage.internal.search;

import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds each search structure of a stored chunk the second time that it is asked for, so that a
 * query which runs only once never pays for it. Threads may race: each builds the same structure.
 */
public final class LazyIndex {
  /** Below this many rows a plain loop is as quick. */
  private static final int MIN_ROWS = 256;

  private static final int RANKS = 1;
  private static final int PLANES = 2;
  private static final int GRID = 4;
  private static final int SIGNATURES = 8;

  /** The structures that have been asked for. */
  private int asked;

  private @Nullable RangeIndex ranges;
  private @Nullable TextRanks textRanks;
  private volatile long @Nullable [][] planes;
  private @Nullable Grid grid;
  private @Nullable TextSignatures signatures;

  private boolean isDue(int structure, Vector vector) {
    if ((asked & structure) == 0) {
      asked |= structure;
      return false;
    }
    return vector.size() >= MIN_ROWS && vector.size() <= Vector.CHUNK_ROWS;
  }

  public @Nullable RangeIndex ranges(NumberVector vector) {
    RangeIndex built = ranges;
    if (built == null && isDue(RANKS, vector)) {
      built = RangeIndex.of(vector);
      ranges = built;
    }
    return built;
  }

  public @Nullable TextRanks ranks(Utf8Vector text) {
    TextRanks built = textRanks;
    if (built == null && isDue(RANKS, text)) {
      built = new TextRanks(text);
      textRanks = built;
    }
    return built;
  }

  /** Only for a chunk that {@link BitSlices#suit} holds for. */
  public long @Nullable [][] planes(NumberVector vector) {
    long[][] built = planes;
    return built == null && isDue(PLANES, vector) ? builtPlanes(vector) : built;
  }

  private long[][] builtPlanes(NumberVector vector) {
    long[][] built = planes;
    if (built == null) {
      built = BitSlices.ofOffsets(vector);
      planes = built;
    }
    return built;
  }

  /** The planes of narrow integers serve as their grid. */
  public @Nullable Grid grid(NumberVector vector) {
    Grid built = grid;
    if (built == null && isDue(GRID, vector)) {
      Statistics bounds = Objects.requireNonNull(vector.statistics());
      built =
          BitSlices.suit(vector, bounds)
              ? Grid.exact(builtPlanes(vector), bounds.min())
              : Grid.rounded(vector, bounds);
      grid = built;
    }
    return built;
  }

  public @Nullable TextSignatures signatures(Utf8Vector text) {
    TextSignatures built = signatures;
    if (built == null && isDue(SIGNATURES, text) && TextSignatures.suit(text)) {
      built = TextSignatures.of(text);
      signatures = built;
    }
    return built;
  }

  /** As {@link Vector#touch}. */
  public int touch() {
    RangeIndex built = ranges;
    long[][] slices = planes;
    return (built == null ? 0 : built.touch()) + (slices == null ? 0 : slices.length);
  }

  public long retainedBytes() {
    TextRanks texts = textRanks;
    RangeIndex order = texts == null ? ranges : texts.ranks();
    long[][] slices = planes;
    Grid cells = grid;
    TextSignatures grams = signatures;
    return (order == null ? 0 : order.retainedBytes())
        + (slices == null ? 0 : BitSlices.bytes(slices))
        + (cells == null || cells.exact() ? 0 : BitSlices.bytes(cells.planes()))
        + (grams == null ? 0 : grams.retainedBytes());
  }
}
