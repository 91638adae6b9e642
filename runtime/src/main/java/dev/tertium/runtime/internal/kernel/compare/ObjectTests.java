package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.DictionaryMemo;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Planes;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/**
 * The kernel that tests text and other objects against constants: once for each dictionary entry,
 * else on its ranks, else on the bytes. It uses the frame's scratch planes 0 to 7.
 */
public final class ObjectTests {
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
    } else if (operand.form() == Register.Form.SCALED
        && test instanceof ObjectTest.Ordered ordered) {
      KeyTests.select(frame, operand, ordered.unscaled(operand.scale()), false, present, hits);
    } else if (operand.form() == Register.Form.CODED) {
      testCoded(frame, operand, test, frame.memo(memo), present, hits);
    } else if (operand.vector() instanceof Utf8Vector text) {
      TextTests.find(frame, operand, text, test, present, hits);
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
}
