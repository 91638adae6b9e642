package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts the bytes that a statement holds against {@link Limit#QUERY_MEMORY}. Whatever grows with
 * the data is counted; buffers of one block only where they are large.
 */
public final class Memory implements AutoCloseable {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private final Limits limits;
  private final @Nullable Memory parent;
  private final AtomicLong held = new AtomicLong();

  public Memory(Limits limits) {
    this(limits, null);
  }

  private Memory(Limits limits, @Nullable Memory parent) {
    this.limits = limits;
    this.parent = parent;
  }

  /** A part of this account that can be closed on its own. */
  public Memory scope() {
    return new Memory(limits, this);
  }

  /** The statement's own account, which outlasts every scope. */
  Memory root() {
    return parent == null ? this : parent.root();
  }

  void adjust(long change) {
    if (change > 0) {
      reserve(change);
    } else {
      release(-change);
    }
  }

  /** Counts more bytes, or throws if they would pass the limit. */
  public void reserve(long bytes) {
    if (parent == null) {
      limits.check(Limit.QUERY_MEMORY, held.get() + bytes);
    } else {
      parent.reserve(bytes);
    }
    held.addAndGet(bytes);
  }

  /** Counts more bytes if there is room, for something that the statement can do without. */
  public boolean tryReserve(long bytes) {
    try {
      reserve(bytes);
      return true;
    } catch (SqlException full) {
      return false;
    }
  }

  public void release(long bytes) {
    held.addAndGet(-bytes);
    if (parent != null) {
      parent.release(bytes);
    }
  }

  /** Throws unless there is room for bytes that are held only briefly. */
  public void require(long bytes) {
    reserve(bytes);
    release(bytes);
  }

  public int[] newInts(long length) {
    return new int[exchange(0, length, Integer.BYTES)];
  }

  public long[] newLongs(long length) {
    return new long[exchange(0, length, Long.BYTES)];
  }

  /** The array if it has {@code length} elements, or else a longer copy. */
  public int[] grow(int[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, doubled(array.length, length, Integer.BYTES));
  }

  public long[] grow(long[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, doubled(array.length, length, Long.BYTES));
  }

  public double[] grow(double[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, doubled(array.length, length, Double.BYTES));
  }

  public byte[] grow(byte[] array, long length) {
    return length <= array.length ? array : Arrays.copyOf(array, doubled(array.length, length, 1));
  }

  public <T extends @Nullable Object> T[] grow(T[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, doubled(array.length, length, Long.BYTES));
  }

  private int doubled(int old, long needed, int elementBytes) {
    return exchange(old, Math.max(needed, Math.min(2L * old, MAX_ARRAY)), elementBytes);
  }

  /** The old array is still held while the new one is filled. */
  private int exchange(int old, long length, int elementBytes) {
    reserve(length * elementBytes);
    release((long) old * elementBytes);
    return arrayLength(length);
  }

  /** Throws if no array can be so long. */
  public static int arrayLength(long length) {
    if (length > MAX_ARRAY) {
      throw new SqlException(
          SqlStates.PROGRAM_LIMIT_EXCEEDED,
          "a join, group or sort cannot hold more than " + MAX_ARRAY + " rows or bytes of keys");
    }
    return (int) length;
  }

  /** Releases all that this scope holds. */
  @Override
  public void close() {
    release(held.get());
  }
}
