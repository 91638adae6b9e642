package dev.tertium.storage.internal.search;

import static java.util.Objects.requireNonNull;

import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The search structure of a stored chunk: an order-preserving code for each row, in {@link
 * BitSlices}. Narrow integers have exact codes, their distance from the minimum. Other values share
 * codes, which makes it a sketch: rows on a boundary's code must be checked one by one.
 */
public final class SliceIndex {
  private static final int MAX_EXACT_BITS = Character.SIZE;

  private final long[][] planes;
  private final long min;
  private final long max;
  private final @Nullable Quantiles quantiles;

  /** What all the texts of the chunk begin with, which their keys leave out. */
  private final byte[] prefix;

  private SliceIndex(
      long[][] planes, long min, long max, @Nullable Quantiles quantiles, byte[] prefix) {
    this.planes = planes;
    this.min = min;
    this.max = max;
    this.quantiles = quantiles;
    this.prefix = prefix;
  }

  static SliceIndex of(Vector vector) {
    return vector instanceof Utf8Vector text ? ofText(text) : ofNumbers((NumberVector) vector);
  }

  /** Whether a stored chunk's index has a code for each value. */
  public static boolean isExact(NumberVector vector, Statistics statistics) {
    return vector instanceof IntegerVector
        && (statistics.max() - statistics.min()) >>> MAX_EXACT_BITS == 0;
  }

  private static SliceIndex ofNumbers(NumberVector vector) {
    Statistics statistics = requireNonNull(vector.statistics());
    long min = statistics.min();
    if (!isExact(vector, statistics)) {
      return sketch(vector, vector::keyAt, min, statistics.max(), new byte[0]);
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(statistics.max() - min);
    long[][] planes = BitSlices.of(vector.size(), bits, row -> (int) (vector.longAt(row) - min));
    return new SliceIndex(planes, min, statistics.max(), null, new byte[0]);
  }

  private static SliceIndex ofText(Utf8Vector text) {
    byte[] bytes = text.bytes();

    int first = -1;
    int shared = 0;
    for (int row = 0; row < text.size(); row++) {
      if (text.isValid(row)) {
        int start = text.start(row);
        int length = text.start(row + 1) - start;
        shared = first < 0 ? length : Math.min(shared, length);

        first = first < 0 ? start : first;
        int differs = Arrays.mismatch(bytes, first, first + shared, bytes, start, start + shared);
        shared = differs < 0 ? shared : differs;
      }
    }
    int skipped = shared;
    IntToLongFunction keys =
        row ->
            key(
                bytes,
                Math.min(text.start(row) + skipped, text.start(row + 1)),
                text.start(row + 1));
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int row = 0; row < text.size(); row++) {
      if (text.isValid(row)) {
        long key = keys.applyAsLong(row);
        min = Math.min(min, key);
        max = Math.max(max, key);
      }
    }
    first = Math.max(first, 0);
    return sketch(text, keys, min, max, Arrays.copyOfRange(bytes, first, first + shared));
  }

  private static SliceIndex sketch(
      Vector vector, IntToLongFunction keys, long min, long max, byte[] prefix) {
    Quantiles quantiles = new Quantiles(keys, vector.size(), vector.validity());
    long[][] planes =
        BitSlices.of(vector.size(), Quantiles.BITS, row -> quantiles.code(keys.applyAsLong(row)));
    return new SliceIndex(planes, min, max, quantiles, prefix);
  }

  private static long key(byte[] bytes, int from, int to) {
    long word = Utf8.prefix(bytes, from, Math.min(to - from, Long.BYTES));
    return Long.reverseBytes(word) ^ Long.MIN_VALUE;
  }

  /** The planes, lowest bit first. Do not change them. */
  public long[][] planes() {
    return planes;
  }

  public boolean exact() {
    return quantiles == null;
  }

  /** The code of a key, which for exact codes must lie within the chunk's bounds. */
  public long code(long key) {
    return quantiles == null ? key - min : quantiles.code(key);
  }

  /** Whether any row's key may lie from {@code low} to {@code high}. */
  public boolean reaches(long low, long high) {
    return low <= max && high >= min;
  }

  /** The key of any text. A greater text never has a smaller key. */
  public long key(byte[] text) {
    int order =
        Arrays.compareUnsigned(
            text, 0, Math.min(text.length, prefix.length), prefix, 0, prefix.length);
    if (order != 0) {
      return order < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return key(text, prefix.length, text.length);
  }
}
