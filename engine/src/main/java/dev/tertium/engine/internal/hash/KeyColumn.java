package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** One column of {@link PackedKeys}, and its values as longs for the rows at hand. */
final class KeyColumn {
  private final boolean nullMatches;

  /** Numbers the values, NULL included, if they are not primitive. */
  private final @Nullable KeyTable numbering;

  private final OrderKeys reader = new OrderKeys();

  long[] values = {};

  /** The rows whose value counts, and those whose NULL does. */
  long[] present = {};

  long[] nulls = {};
  boolean hasNull;

  KeyColumn(boolean nullMatches, @Nullable KeyTable numbering) {
    this.nullMatches = nullMatches;
    this.numbering = numbering;
  }

  /** Reads the column, and takes the rows that can have no key out of {@code keyed}. */
  void read(Vector[] keys, int column, int rows, long[] keyed, boolean adding, int[] scratch) {
    int words = Words.forRows(rows);
    present = Buffers.fit(present, words);
    if (numbering != null) {
      numbering.number(keys, rows, keyed, adding, scratch);
      if (!adding || !nullMatches) {
        Ids.toPlane(scratch, rows, keyed);
      }
      values = Buffers.fit(values, rows);
      long[] out = values;
      for (int row = 0; row < rows; row++) {
        out[row] = scratch[row];
      }
      // The other rows' 0 counts too, so that whole blocks fit the field.
      Words.fill(present, rows);
      return;
    }
    values = reader.read(keys[column], rows);
    nulls = Buffers.fit(nulls, words);
    long[] valid = keys[column].validity(0, rows, nulls);
    Words.and(keyed, valid == null ? keyed : valid, present, words);
    if (nullMatches) {
      Words.andNot(keyed, present, nulls, words);
      hasNull = Words.any(nulls, words);
    } else {
      Words.copy(present, keyed, words);
    }
  }

  /** The range with the rows that were read. */
  BitField.Range widen(BitField.Range range, int rows) {
    return range.with(values, present, rows).with(hasNull);
  }

  boolean isPrimitive() {
    return numbering == null;
  }

  KeyColumn fork() {
    return new KeyColumn(nullMatches, numbering == null ? null : numbering.fork());
  }

  String describe() {
    return numbering == null ? "number" : numbering.describe();
  }
}
