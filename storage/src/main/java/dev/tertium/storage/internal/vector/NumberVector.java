package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.search.Grid;
import dev.tertium.storage.internal.search.LazyIndex;
import dev.tertium.storage.internal.search.RangeIndex;
import org.jspecify.annotations.Nullable;

/** Numbers in a primitive array. One that the {@link Encoder} made is stored: it never changes. */
public abstract class NumberVector extends Vector {
  /** Where row 0 lies in the array. */
  protected final int offset;

  private @Nullable Statistics statistics;
  private @Nullable LazyIndex index;

  NumberVector(SqlType type, int offset, int size, long @Nullable [] validity) {
    super(type, size, validity);
    this.offset = offset;
  }

  public final int offset() {
    return offset;
  }

  /** Null unless the vector is stored. */
  public final @Nullable Statistics statistics() {
    return statistics;
  }

  /** Marks a new vector, which no other thread has seen, as stored. */
  public final NumberVector stored(Statistics statistics) {
    this.statistics = statistics;
    index = new LazyIndex();
    return this;
  }

  /** Counts a search of a stored chunk, and returns its index if it has earned one. */
  public final @Nullable RangeIndex ranges() {
    return index == null ? null : index.ranges(this);
  }

  /** The same for the bit planes, lowest first, of a chunk that they suit. Do not change them. */
  public final long @Nullable [][] planes() {
    return index == null ? null : index.planes(this);
  }

  /**
   * Counts a use in a sum, and returns the grid of a stored chunk of finite numbers if it has one.
   */
  public final @Nullable Grid grid() {
    return index == null ? null : index.grid(this);
  }

  @Override
  public final int touch() {
    return statistics == null || index == null ? 0 : (int) statistics.max() + index.touch();
  }

  final long indexBytes() {
    return index == null ? 0 : index.retainedBytes();
  }

  /** The row's value as a long in SQL's order. */
  public abstract long keyAt(int row);
}
