package dev.tertium.runtime.internal.kernel;

import dev.tertium.runtime.internal.kernel.compare.KeySet;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** What one step worked out for a dictionary's entries, kept while chunks share them. */
public final class DictionaryMemo {
  private final Register entries = new Register();
  private final Register results = new Register();
  private final Register rowCodes = new Register();
  private final long[] plane = new long[Vector.CHUNK_WORDS];
  private final KeySet codes = KeySet.reusable();
  private @Nullable Object step;
  private @Nullable Vector source;
  private @Nullable Vector resultVector;

  public boolean holds(Object step, Vector source) {
    return this.step == step && this.source == source;
  }

  /** Forgets the last dictionary, and returns a register of the entries of the next. */
  public Register start(Vector source) {
    step = null;
    this.source = source;
    resultVector = null;
    entries.holdVector(source, 0, source.size());
    return entries;
  }

  /** Marks the results as complete, for the constant that stands for the step. */
  public void finish(Object step) {
    this.step = step;
  }

  /** A register whose numbers are the codes of {@code coded}. */
  public Register codesOf(Register coded) {
    rowCodes.holdCodes(coded);
    return rowCodes;
  }

  /** A plane over the entries. */
  public long[] plane() {
    return plane;
  }

  /** The codes that passed a test. */
  public KeySet codes() {
    return codes;
  }

  /** A function's result for each entry. */
  public Register results() {
    return results;
  }

  /** The results as a vector that never changes. */
  public Vector resultVector(SqlType type) {
    if (resultVector == null) {
      resultVector = Results.toVector(results, type, results.valid(), true);
    }
    return resultVector;
  }
}
