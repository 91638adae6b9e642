package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.storage.internal.search.BitSlices;

/** Tests a range of codes on bit planes. It uses the frame's scratch plane 4. */
final class SlicedSearch {
  /** The code of an end that no row lies beyond. */
  static final long OPEN = -1;

  private SlicedSearch() {}

  /** Writes the rows whose code lies from {@code low} to {@code high}. */
  static void between(Frame frame, long[][] planes, int bits, long low, long high, long[] out) {
    int words = frame.words();
    if (low == high && low != OPEN) {
      BitSlices.equalTo(planes, bits, low, out, words);
    } else if (high == OPEN || (high + 1) >>> bits != 0) {
      BitSlices.atLeast(planes, bits, Math.max(low, 0), out, words);
    } else if (low <= 0) {
      BitSlices.atLeast(planes, bits, high + 1, out, words);
      Words.not(out, out, words);
    } else {
      long[] beyond = frame.scratch(4);
      BitSlices.atLeast(planes, bits, low, out, words);
      BitSlices.atLeast(planes, bits, high + 1, beyond, words);
      Words.andNot(out, beyond, out, words);
    }
  }
}
