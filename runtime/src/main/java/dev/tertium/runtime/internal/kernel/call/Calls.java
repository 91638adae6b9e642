package dev.tertium.runtime.internal.kernel.call;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.DictionaryMemo;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.compare.KeyTests;
import dev.tertium.runtime.internal.kernel.dense.DenseLoop;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.Vector;

/** The kernel that calls a function. It uses the frame's scratch planes 0 to 6. */
public final class Calls {
  private Calls() {}

  /** Computes {@code out} at the rows of {@code mask}, and writes the rows whose call failed. */
  public static void invoke(
      Frame frame, Invocation call, int memo, long[] mask, Register out, long[] failed) {
    int words = frame.words();
    long[] active = frame.scratch(6);
    Words.copy(mask, active, words);
    Words.zero(failed, words);
    Arguments arguments = frame.arguments();
    arguments.resize(call.registers.length);
    for (int i = 0; i < call.registers.length; i++) {
      Register argument = frame.register(call.registers[i]);
      arguments.set(i, argument);
      if (!call.function.rules().calledOnNull()) {
        Words.and(active, argument.valid(), active, words);
      }
    }
    // Up to two arguments are usually decoded into arrays as well.
    frame.recount(out, frame.rows() * (1 + Math.min(call.registers.length, 2)));
    out.holdArray(Lane.of(call.type), frame.rows());
    if (!Words.any(active, words)) {
      return;
    }
    Words.copy(active, out.valid(), words);
    if (call.dense != null
        && DenseLoop.pays(frame, call.function, active)
        && call.dense.apply(frame, arguments, active, out)) {
      return;
    }
    if (call.variable >= 0
        && arguments.get(call.variable).form() == Register.Form.CODED
        && onEntries(frame, call, frame.memo(memo), active, out, failed)) {
      return;
    }
    frame.used(Technique.ROW_LOOP);
    if (out.lane() == Lane.OBJECT) {
      out.renewObjects();
    }
    call.loop.run(frame, arguments, active, words, out, failed);
  }

  /** Records that a row's call threw. */
  public static void fail(Exception failure, Frame frame, int row, Register out, long[] failed) {
    frame.failed(failure);
    Words.clear(out.valid(), row);
    Words.set(failed, row);
  }

  private static boolean onEntries(
      Frame frame,
      Invocation call,
      DictionaryMemo memo,
      long[] active,
      Register out,
      long[] failed) {
    Register coded = frame.arguments().get(call.variable);
    Vector entries = coded.entries();
    if (!memo.holds(call, entries)) {
      if (Words.count(active, frame.words()) < entries.size()) {
        return false;
      }
      callForEach(frame, call, memo, entries);
    }
    frame.used(Technique.DICTIONARY);
    Register results = memo.results();
    int words = frame.words();
    if (out.lane() == Lane.OBJECT) {
      out.holdRecoded(coded, memo.resultVector(call.type));
    }
    if (Words.count(results.valid(), Words.forRows(entries.size())) < entries.size()) {
      spread(results.valid(), coded.longs(active), active, out.valid(), words);
      spread(memo.plane(), coded.longs(active), active, failed, words);
    }
    if (out.lane() == Lane.BOOLEAN) {
      KeyTests.select(frame, memo.codesOf(coded), memo.codes(), false, active, out.bitArray());
    } else if (out.lane() != Lane.OBJECT) {
      long[] codes = coded.longs(active);
      int rows = frame.rows();
      for (int row = Words.next(active, 0, rows);
          row >= 0;
          row = Words.next(active, row + 1, rows)) {
        if (out.lane() == Lane.LONG) {
          out.longArray()[row] = results.longArray()[(int) codes[row]];
        } else {
          out.doubleArray()[row] = results.doubleArray()[(int) codes[row]];
        }
      }
    }
    return true;
  }

  private static void callForEach(
      Frame frame, Invocation call, DictionaryMemo memo, Vector entries) {
    int count = entries.size();
    int words = Words.forRows(count);
    Arguments arguments = frame.arguments();
    Register source = memo.start(entries);
    for (int i = 0; i < call.registers.length; i++) {
      if (i != call.variable) {
        arguments.get(i).holdConstant(arguments.get(i).constant(), arguments.get(i).lane(), count);
      }
    }
    arguments.set(call.variable, source);
    long[] present = frame.scratch(0);
    Words.extract(source.valid(), 0, count, present);
    Register results = memo.results();
    results.holdArray(Lane.of(call.type), count);
    Words.copy(present, results.valid(), words);
    Words.zero(memo.plane(), words);
    try {
      call.loop.run(frame, arguments, present, words, results, memo.plane());
    } finally {
      // A memo outlives the frame's count.
      frame.recount(results, 0);
    }
    if (results.lane() == Lane.BOOLEAN) {
      memo.codes().assign(results.bitArray(), count);
    }
    memo.finish(call);
  }

  /** Gives each row of {@code mask} the bit of its entry. */
  private static void spread(long[] byEntry, long[] codes, long[] mask, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      long bits = 0;
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int code = (int) codes[row];
        bits |= ((byEntry[code >>> 6] >>> code) & 1) << row;
      }
      out[i] = bits;
    }
  }
}
