package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.DictionaryMemo;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Planes;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.search.SliceIndex;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/**
 * The kernel that tests text and other objects against constants: once for each dictionary entry,
 * else on a sketch, else on the bytes. It uses the frame's scratch planes 0 to 7.
 */
public final class ObjectTests {
  /** A sweep over all the bytes pays when at least one row in this many is wanted. */
  private static final int SWEEP_SHARE = 4;

  /** Longer needles are matched row by row, where the worst case is bounded. */
  private static final int MAX_NEEDLE = 64;

  private ObjectTests() {}

  /** Writes the rows of {@code mask} whose value passes or, if negated, does not. */
  public static void select(
      Frame frame,
      Register operand,
      ObjectTest test,
      int memo,
      boolean negated,
      long[] mask,
      long[] out) {
    int words = frame.words();
    long[] present = frame.scratch(6);
    long[] hits = frame.scratch(7);
    Words.and(operand.valid(), mask, present, words);
    if (!Words.any(present, words)) {
      Words.zero(hits, words);
    } else if (operand.form() == Register.Form.CONSTANT) {
      Arrays.fill(hits, 0, words, test.passes(operand.objectAt(0)) ? -1L : 0L);
    } else if (operand.form() == Register.Form.CODED) {
      testCoded(frame, operand, test, frame.memo(memo), present, hits);
    } else if (operand.vector() instanceof Utf8Vector text) {
      testText(frame, operand, text, test, present, hits);
    } else if (operand.vector() instanceof DictionaryVector dictionary
        && dictionary.entries().size() <= Words.count(present, words)) {
      testEntries(frame, dictionary, operand.from(), test, present, hits);
    } else {
      frame.used(Technique.ROW_LOOP);
      testRows(operand, test, present, hits);
    }
    Planes.keep(frame, hits, negated, present, present, out);
  }

  private static void testRows(Register operand, ObjectTest test, long[] mask, long[] out) {
    for (int i = 0, words = Words.forRows(operand.rows()); i < words; i++) {
      long hits = 0;
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        hits |= (test.passes(operand.objectAt(row)) ? 1L : 0L) << row;
      }
      out[i] = hits;
    }
  }

  private static void testAll(Vector entries, ObjectTest test, long[] out) {
    Words.zero(out, Words.forRows(entries.size()));
    for (int entry = 0; entry < entries.size(); entry++) {
      if (entries.isValid(entry)
          && (entries instanceof Utf8Vector text
              ? test.passes(text.bytes(), text.start(entry), text.start(entry + 1))
              : test.passes(entries.objectAt(entry)))) {
        Words.set(out, entry);
      }
    }
  }

  private static void testCoded(
      Frame frame,
      Register operand,
      ObjectTest test,
      DictionaryMemo memo,
      long[] mask,
      long[] out) {
    Vector entries = operand.entries();
    if (!memo.holds(test, entries)) {
      if (Words.count(mask, frame.words()) < entries.size()) {
        frame.used(Technique.ROW_LOOP);
        testRows(operand, test, mask, out);
        return;
      }
      memo.start(entries);
      testAll(entries, test, memo.plane());
      memo.codes().assign(memo.plane(), entries.size());
      memo.finish(test);
    }
    frame.used(Technique.DICTIONARY);
    KeyTests.select(frame, memo.codesOf(operand), memo.codes(), false, mask, out);
  }

  /** For a host's dictionary, whose entries may change between calls. */
  private static void testEntries(
      Frame frame,
      DictionaryVector dictionary,
      int from,
      ObjectTest test,
      long[] mask,
      long[] out) {
    frame.used(Technique.DICTIONARY);
    long[] passed = frame.scratch(0);
    testAll(dictionary.entries(), test, passed);
    for (int i = 0, words = frame.words(); i < words; i++) {
      long hits = 0;
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int code = dictionary.code(from + row);
        hits |= ((passed[code >>> 6] >>> code) & 1) << row;
      }
      out[i] = hits;
    }
  }

  private static void testText(
      Frame frame, Register operand, Utf8Vector text, ObjectTest test, long[] mask, long[] out) {
    int words = frame.words();
    long[] doubtful = frame.scratch(0);
    ObjectTest.Bounds bounds = test.bounds();
    SliceIndex index = bounds == null ? null : operand.search();
    byte[] needle = test.needle();
    if (bounds != null && index != null) {
      frame.used(Technique.SKETCH);
      long low = bounds.low == null ? SlicedSearch.OPEN : index.code(bounds.low);
      long high = bounds.high == null ? SlicedSearch.OPEN : index.code(bounds.high);
      SlicedSearch.between(frame, index.planes(), index.planes().length, low, high, out);
      if (bounds.solid && low != high) {
        Words.zero(doubtful, words);
        SlicedSearch.addEdges(frame, index.planes(), low, high, doubtful);
        Words.and(doubtful, mask, doubtful, words);
      } else {
        Words.and(out, mask, doubtful, words);
      }
    } else if (needle.length > 0
        && needle.length <= MAX_NEEDLE
        && Words.count(mask, words) >= frame.rows() / SWEEP_SHARE) {
      frame.used(Technique.BYTE_SEARCH);
      ByteSearch.rowsWith(text, operand.from(), frame.rows(), needle, out);
      if (test instanceof ObjectTest.Like like && like.contains) {
        return;
      }
      Words.and(out, mask, doubtful, words);
    } else {
      frame.used(Technique.ROW_LOOP);
      Words.copy(mask, out, words);
      Words.copy(mask, doubtful, words);
    }
    clearFailures(text, operand.from(), test, doubtful, out, words);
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
