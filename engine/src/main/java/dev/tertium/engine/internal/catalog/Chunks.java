package dev.tertium.engine.internal.catalog;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of chunks whose end changes in constant amortised time. Versions share one
 * array, whose slots are each written once. The last chunk, which most writes replace, is held
 * apart.
 */
public final class Chunks extends AbstractList<Chunk> implements RandomAccess {
  private final AtomicReferenceArray<Chunk> earlier;
  private final @Nullable Chunk last;
  private final int size;
  private final long rowCount;

  private Chunks(
      AtomicReferenceArray<Chunk> earlier, @Nullable Chunk last, int size, long rowCount) {
    this.earlier = earlier;
    this.last = last;
    this.size = size;
    this.rowCount = rowCount;
  }

  public static Chunks of(List<Chunk> chunks) {
    Chunks all = new Chunks(new AtomicReferenceArray<>(chunks.size()), null, 0, 0);
    for (Chunk chunk : chunks) {
      all = all.plus(chunk);
    }
    return all;
  }

  public Chunks plus(Chunk chunk) {
    AtomicReferenceArray<Chunk> slots = earlier;
    if (last != null && (size > slots.length() || !slots.compareAndSet(size - 1, null, last))) {
      slots = new AtomicReferenceArray<>(2 * size);
      for (int i = 0; i < size; i++) {
        slots.set(i, get(i));
      }
    }
    return new Chunks(slots, chunk, size + 1, rowCount + chunk.liveRows());
  }

  public Chunks withLast(Chunk chunk) {
    return new Chunks(earlier, chunk, size, rowCount - get(size - 1).liveRows() + chunk.liveRows());
  }

  public long rowCount() {
    return rowCount;
  }

  @Override
  public Chunk get(int index) {
    return Objects.requireNonNull(
        Objects.checkIndex(index, size) == size - 1 ? last : earlier.get(index));
  }

  @Override
  public int size() {
    return size;
  }
}
