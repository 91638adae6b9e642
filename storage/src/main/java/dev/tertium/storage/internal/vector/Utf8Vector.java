package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.search.LazyIndex;
import dev.tertium.storage.internal.search.TextRanks;
import dev.tertium.storage.internal.search.TextSignatures;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** VARCHAR values as contiguous {@link Utf8} bytes, with ascending offsets. */
public final class Utf8Vector extends Vector {
  private final byte[] bytes;
  private final int[] offsets;
  private final int first;
  private @Nullable LazyIndex index;

  /** Row 0 runs from {@code offsets[first]} to {@code offsets[first + 1]}. */
  public Utf8Vector(byte[] bytes, int[] offsets, int first, int size, long @Nullable [] validity) {
    super(SqlType.VARCHAR, size, validity);
    this.bytes = bytes;
    this.offsets = offsets;
    this.first = first;
  }

  /** Marks a new vector, which no other thread has seen, as a stored chunk: it never changes. */
  public Utf8Vector stored() {
    index = new LazyIndex();
    return this;
  }

  /** Counts a search of a stored chunk, and returns its ranks if it has earned them. */
  public @Nullable TextRanks ranks() {
    return index == null ? null : index.ranks(this);
  }

  /**
   * Counts a search within the texts of a stored chunk, and returns its signatures if it has any.
   */
  public @Nullable TextSignatures signatures() {
    return index == null ? null : index.signatures(this);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Where the row starts in {@link #bytes()}. It ends where the next row starts. */
  public int start(int row) {
    return offsets[first + row];
  }

  @Override
  public String encoding() {
    return "utf8";
  }

  @Override
  public long retainedBytes() {
    return start(size)
        - start(0)
        + (long) size * Integer.BYTES
        + validityBytes()
        + (index == null ? 0 : index.retainedBytes());
  }

  @Override
  public String objectAt(int row) {
    return Utf8.decode(bytes, start(row), start(row + 1));
  }

  @Override
  public Vector gather(int[] rows, int count) {
    int[] ends = new int[count + 1];
    long total = 0;
    for (int i = 0; i < count; i++) {
      total += rows[i] < 0 ? 0 : start(rows[i] + 1) - start(rows[i]);
      ends[i + 1] = (int) total;
    }
    if (total > VectorBuilder.MAX_TEXT_BYTES) {
      return super.gather(rows, count);
    }
    byte[] out = new byte[(int) total];
    for (int i = 0, end; i < count; i = end) {
      end = i + 1;
      if (rows[i] >= 0) {
        while (end < count && rows[end] == rows[end - 1] + 1) {
          end++;
        }
        System.arraycopy(bytes, start(rows[i]), out, ends[i], ends[end] - ends[i]);
      }
    }
    return new Utf8Vector(out, ends, 0, count, gatherValidity(rows, count));
  }

  @Override
  protected Vector range(int from, int length) {
    return new Utf8Vector(bytes, offsets, first + from, length, rangeValidity(from, length));
  }

  /** The same rows in arrays of their own, of no more than the size that they need. */
  public Utf8Vector copy() {
    long[] valid = validity == null ? null : Arrays.copyOf(validity, Words.forRows(size));
    return copy(valid);
  }

  Utf8Vector copy(long @Nullable [] valid) {
    int origin = start(0);
    int[] starts = new int[size + 1];
    for (int row = 0; row <= size; row++) {
      starts[row] = start(row) - origin;
    }
    return new Utf8Vector(Arrays.copyOfRange(bytes, origin, start(size)), starts, 0, size, valid);
  }
}
