package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.internal.vector.Vector;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Watches a hash table, and gives it a {@link PerfectIndex} once it has been searched several times
 * over with hardly a key added. While nothing is added, any number of threads may ask for the
 * index: their counts race, which only moves the moment at which one of them builds it.
 */
final class Settling {
  private static final int SEARCHES_A_KEY = 3;

  /** With more keys than this, building misses the cache and takes three times as long a key. */
  private static final int CACHED_KEYS = 1 << 18;

  private static final int MAX_KEYS = 1 << 21;

  /** A table that grows by less than one key in this many counts as settled. */
  private static final int GROWTH = 16;

  private final int width;
  private final Memory memory;
  private final AtomicBoolean mayBuild = new AtomicBoolean(true);
  private volatile @Nullable PerfectIndex index;
  private int settledSize;
  private long searches;

  /** The rows whose keys came too late for the index. */
  private long strays;

  /** {@code width} is the number of longs in a key. */
  Settling(int width, Memory memory) {
    this.width = width;
    this.memory = memory;
  }

  /** The index for a search of some rows, or null. It may lack the latest keys. */
  @Nullable PerfectIndex index(long[] keys, int size, IntPredicate blank, int rows) {
    PerfectIndex built = index;
    if (built != null) {
      return built;
    }
    if (size - settledSize > settledSize / GROWTH) {
      settledSize = size;
      searches = 0;
    }
    boolean due =
        searches >= (size > CACHED_KEYS ? 3L : 1L) * SEARCHES_A_KEY * size + Vector.CHUNK_ROWS / 2;
    searches += rows;
    if (due
        && size > 0
        && size <= MAX_KEYS
        && mayBuild.getAndSet(false)
        && memory.tryReserve(PerfectIndex.bytesFor(width, size))) {
      built = PerfectIndex.of(keys, width, size, blank);
      index = built;
    }
    return built;
  }

  /** Counts rows that were not found while adding. Too many of them end the index. */
  void missed(int rows) {
    PerfectIndex built = index;
    if (built == null) {
      return;
    }
    strays += rows;
    if (strays > built.size()) {
      memory.release(PerfectIndex.bytesFor(width, built.size()));
      index = null;
      strays = 0;
      searches = 0;
      mayBuild.set(true);
    }
  }

  String describe(String hashed) {
    return index == null ? hashed : "perfect " + hashed;
  }
}
