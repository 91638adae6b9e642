package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.search.RankIndex;
import dev.tertium.storage.internal.search.TextRanks;
import dev.tertium.storage.internal.search.TextSignatures;
import dev.tertium.storage.internal.vector.Utf8Vector;
import java.util.List;

/**
 * Tests UTF-8 text against constants, by ever costlier means on ever fewer rows: its ranks, the
 * ends of each text, a sweep for a piece inside, and the test itself. It uses scratch planes 0 and
 * 1.
 */
final class TextTests {
  /** A sweep over all the bytes pays when more than one row in this many is in doubt. */
  private static final int SWEEP_SHARE = 8;

  /** Longer needles are matched row by row, where the worst case is bounded. */
  private static final int MAX_NEEDLE = 64;

  private TextTests() {}

  /** Writes {@code hits}, which is arbitrary outside {@code mask}. */
  static void find(
      Frame frame, Register operand, Utf8Vector text, ObjectTest test, long[] mask, long[] hits) {
    int words = frame.words();
    long[] doubtful = frame.scratch(0);
    TextRanks index = test.bounds().isEmpty() || operand.from() != 0 ? null : text.ranks();
    if (index == null) {
      Words.copy(mask, hits, words);
      Words.copy(mask, doubtful, words);
    } else {
      search(frame, index, test.bounds(), hits, doubtful);
      Words.and(doubtful, mask, doubtful, words);
    }
    if (operand.from() == 0 && !test.pieces().isEmpty() && isDense(frame, doubtful)) {
      narrow(frame, text, test.pieces(), doubtful, hits);
    }
    TextEnds ends = test.ends();
    if (ends != null && Words.any(doubtful, words)) {
      frame.used(Technique.TEXT_ENDS);
      ends.narrow(text, operand.from(), doubtful, hits, words);
      if (ends.decides()) {
        return;
      }
    }
    byte[] needle = test.needle();
    if (needle.length > 0 && needle.length <= MAX_NEEDLE && isDense(frame, doubtful)) {
      // A pattern with a needle leaves no hit that is sure.
      ByteSearch.rowsWith(frame, text, operand.from(), needle, hits);
      Words.and(hits, doubtful, hits, words);
      if (test instanceof ObjectTest.Like like && like.contains) {
        return;
      }
      Words.copy(hits, doubtful, words);
    }
    if (Words.any(doubtful, words)) {
      frame.used(Technique.ROW_LOOP);
      clearFailures(text, operand.from(), test, doubtful, hits, words);
    }
  }

  private static boolean isDense(Frame frame, long[] rows) {
    return Words.exceeds(rows, frame.words(), frame.rows() / SWEEP_SHARE);
  }

  private static void narrow(
      Frame frame, Utf8Vector text, List<byte[]> pieces, long[] doubtful, long[] hits) {
    TextSignatures signatures = text.signatures();
    if (signatures == null) {
      return;
    }
    frame.used(Technique.SIGNATURES);
    int words = frame.words();
    for (int i = 0; i < pieces.size(); i++) {
      signatures.narrow(pieces.get(i), hits, words, frame.scratch(1));
    }
    Words.and(doubtful, hits, doubtful, words);
    if (!isDense(frame, doubtful)) {
      prefetch(frame, text, doubtful);
    }
  }

  /** Reads where each row starts, and then its first byte, in loops whose cache misses overlap. */
  private static void prefetch(Frame frame, Utf8Vector text, long[] rows) {
    int[] places = frame.spareInts();
    int count = Words.toRows(rows, frame.words(), places);
    for (int i = 0; i < count; i++) {
      places[i] = text.start(places[i]);
    }
    byte[] bytes = text.bytes();
    // A row that has a piece's bits is not empty.
    for (int i = 0; i < count; i++) {
      places[i] = bytes[places[i]];
    }
  }

  /** Writes the rows that may pass, and those of them that may also fail. */
  private static void search(
      Frame frame, TextRanks index, List<ObjectTest.Bounds> ranges, long[] hits, long[] doubtful) {
    RankIndex ranks = index.ranks();
    Words.zero(hits, frame.words());
    Words.zero(doubtful, frame.words());
    for (int i = 0; i < ranges.size(); i++) {
      ObjectTest.Bounds bounds = ranges.get(i);
      long first = bounds.low == null ? Long.MIN_VALUE : index.key(bounds.low);
      long last = bounds.high == null ? Long.MAX_VALUE : index.key(bounds.high);
      int from = ranks.before(first);
      int to = ranks.upTo(last);
      frame.used(to == 0 || from == ranks.count() ? Technique.STATISTICS : Technique.RANKS);
      include(frame, ranks, from, to, hits);
      if (bounds.solid && first != last) {
        include(frame, ranks, from, bounds.low == null ? from : ranks.upTo(first), doubtful);
        include(frame, ranks, bounds.high == null ? to : ranks.before(last), to, doubtful);
      } else {
        include(frame, ranks, from, to, doubtful);
      }
    }
  }

  /** Ranges of texts may share keys, so their rows cannot just be flipped. */
  private static void include(Frame frame, RankIndex ranks, int from, int to, long[] out) {
    if (from < to) {
      long[] found = frame.scratch(1);
      Words.zero(found, frame.words());
      ranks.toggle(from, to, found, frame.words());
      Words.or(out, found, out, frame.words());
    }
  }

  private static void clearFailures(
      Utf8Vector text, int from, ObjectTest test, long[] doubtful, long[] hits, int words) {
    byte[] bytes = text.bytes();
    for (int i = 0; i < words; i++) {
      for (long word = doubtful[i]; word != 0; word &= word - 1) {
        int bit = Long.numberOfTrailingZeros(word);
        int row = from + (i << 6) + bit;
        hits[i] ^= (test.passes(bytes, text.start(row), text.start(row + 1)) ? 0L : 1L) << bit;
      }
    }
  }
}
