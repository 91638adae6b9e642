package dev.tertium.storage.internal.document;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Reads a member as another type. Numbers and coded texts that repeat are converted once. */
final class Retyping {
  private static final int MAX_SLOTS = 4096;

  private final Member member;
  private final SqlType type;
  private final Vector values;
  private final Vector marks;
  private final JsonBuilder scratch = Conversions.newBuilder();

  /** What tells one value from another, but for a DOUBLE's spelling. */
  private final @Nullable NumberVector identities;

  /** For each slot, the last row that hashed to it, and that row's converted value. */
  private final int[] seenRows;

  private final @Nullable Object[] seenValues;

  Retyping(Member member, SqlType type) {
    this.member = member;
    this.type = type;
    values = member.values().loaded();
    marks = member.marks().loaded();
    Vector numbers = values instanceof DictionaryVector coded ? coded.codes() : values;
    identities = numbers instanceof NumberVector known ? known : null;
    int slots = identities == null ? 0 : Math.min(MAX_SLOTS, Integer.highestOneBit(values.size()));
    seenRows = new int[slots];
    seenValues = new Object[slots];
  }

  boolean isIn(int row) {
    return member.isIn(row);
  }

  /** The lane value of a row that has the key, as {@link Conversions#toLane} gives it. */
  @Nullable Object valueAt(int row) {
    if (identities == null || !values.isValid(row)) {
      return convert(row);
    }
    long identity = identity(identities, row);
    long hash = (identity * 0x9E3779B97F4A7C15L) >>> Integer.SIZE;
    int slot = (int) ((hash * seenRows.length) >>> Integer.SIZE);
    int seen = seenRows[slot];
    if (seenValues[slot] == null
        || identity(identities, seen) != identity
        || (values.type().equals(SqlType.DOUBLE) && marks.longAt(seen) != marks.longAt(row))) {
      seenRows[slot] = row;
      seenValues[slot] = convert(row);
    }
    return seenValues[slot];
  }

  private static long identity(NumberVector numbers, int row) {
    return numbers instanceof DoubleVector
        ? Double.doubleToRawLongBits(numbers.doubleAt(row))
        : numbers.longAt(row);
  }

  private @Nullable Object convert(int row) {
    member.write(row, scratch);
    return Conversions.toLane(scratch.build(), type);
  }
}
