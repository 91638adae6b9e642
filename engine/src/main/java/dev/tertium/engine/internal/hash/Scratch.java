package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;

/** One thread's buffers for the search of a table that threads may share. */
final class Scratch {
  /** Room for a list of rows. */
  int[] rows = {};

  private long[] hashes = {};

  void fit(int count) {
    rows = Buffers.fit(rows, count);
  }

  /** The hashes of a range of rows, from a loop of their own because HotSpot vectorises that. */
  long[] hash(long[] keys, int from, int to) {
    hashes = Buffers.fit(hashes, rows.length);
    long[] out = hashes;
    for (int row = from; row < to; row++) {
      out[row] = Chains.hash(keys[row]);
    }
    return out;
  }

  long[] hash(long[] firsts, long[] seconds, int from, int to) {
    hashes = Buffers.fit(hashes, rows.length);
    long[] out = hashes;
    for (int row = from; row < to; row++) {
      out[row] = Chains.hash(firsts[row], seconds[row]);
    }
    return out;
  }
}
