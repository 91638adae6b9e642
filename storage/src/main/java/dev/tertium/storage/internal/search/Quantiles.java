package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.Ordering;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Maps 64-bit keys to 12-bit codes in order, so that a chunk's rows spread over the codes: a
 * sample's quantiles give the upper bits, and the place between two quantiles gives the lower.
 */
final class Quantiles {
  static final int BITS = 12;
  private static final int BUCKETS = 64;
  private static final int STEP_BITS = 6;
  private static final int SAMPLES_A_BUCKET = 8;

  private final long[] starts = new long[BUCKETS];

  /** For each bucket, the steps that one unit of a halved key is worth. */
  private final double[] scales = new double[BUCKETS];

  /** Fits the keys of the valid rows. */
  Quantiles(IntToLongFunction keys, int rows, long @Nullable [] valid) {
    long[] sample = new long[BUCKETS * SAMPLES_A_BUCKET];
    int row = valid == null ? 0 : Math.max(0, Words.next(valid, 0, rows));
    for (int i = 0; i < sample.length; i++) {
      int place = i * rows / sample.length;
      row = valid == null ? place : Math.max(row, Words.next(valid, place, rows));
      sample[i] = keys.applyAsLong(row);
    }
    Arrays.sort(sample);
    Arrays.setAll(starts, bucket -> sample[bucket * SAMPLES_A_BUCKET]);
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      long end = bucket + 1 < BUCKETS ? starts[bucket + 1] : sample[sample.length - 1];
      scales[bucket] = (1 << STEP_BITS) / (((end - starts[bucket]) >>> 1) + 1.0);
    }
  }

  int code(long key) {
    int bucket = 0;
    for (int step = BUCKETS / 2; step > 0; step >>>= 1) {
      bucket += step & ((int) Ordering.lessBit(key, starts[bucket + step]) - 1);
    }
    if (key < starts[bucket]) {
      return 0;
    }
    int step = (int) (((key - starts[bucket]) >>> 1) * scales[bucket]);
    return (bucket << STEP_BITS) + Math.min(step, (1 << STEP_BITS) - 1);
  }
}
