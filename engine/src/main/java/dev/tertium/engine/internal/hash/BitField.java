package dev.tertium.engine.internal.hash;

import dev.tertium.nullbitmap.internal.Words;

/**
 * Where one column lies in a tuple of longs: as its distance from a base, in as few bits as hold
 * the values so far. NULL is the field's highest code, or a bit elsewhere if the field is a whole
 * long.
 *
 * @param word which long of the tuple holds the field
 * @param nullBits the bits of the long {@code nullWord} that are all set for NULL; 0 if none came
 */
record BitField(long base, int bits, int word, int shift, int nullWord, long nullBits) {
  /** The values that a column has had. It has had none while {@code min > max}. */
  record Range(long min, long max, boolean hasNull) {
    static final Range EMPTY = new Range(Long.MAX_VALUE, Long.MIN_VALUE, false);

    Range with(boolean withNull) {
      return new Range(min, max, hasNull || withNull);
    }

    Range with(long value) {
      return value >= min && value <= max
          ? this
          : new Range(Math.min(min, value), Math.max(max, value), hasNull);
    }

    Range with(Range other) {
      return new Range(
          Math.min(min, other.min), Math.max(max, other.max), hasNull || other.hasNull);
    }

    /** This range, widened to the present rows. */
    Range with(long[] values, long[] present, int rows) {
      long low = min;
      long high = max;
      for (int word = 0; word < Words.forRows(rows); word++) {
        for (long rest = present[word]; rest != 0; rest &= rest - 1) {
          long value = values[word * Long.SIZE + Long.numberOfTrailingZeros(rest)];
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
      return new Range(low, high, hasNull);
    }
  }

  /** A field wider than this takes a whole long. */
  private static final int MAX_NARROW_BITS = 60;

  /**
   * A field with up to this many bits grows by no more than it must, to stay directly addressed.
   */
  private static final int TIGHT_BITS = 12;

  static final BitField EMPTY = new BitField(0, 0, 0, 0, 0, 0);

  /** Fields for these ranges. One that has outgrown its old field gets room to grow further. */
  static BitField[] layOut(Range[] ranges, BitField[] old) {
    BitField[] fields = new BitField[ranges.length];
    int[] used = new int[2 * ranges.length];
    // The first column lies highest, so that keys which come in order stay close together.
    for (int i = ranges.length - 1; i >= 0; i--) {
      // Ids count from 1, and rows that have none hold 0.
      Range range = ranges[i].min == 1 ? ranges[i].with(0) : ranges[i];
      int bits = old[i].bits;
      long base = old[i].base;
      if (!old[i].holds(range)) {
        long span = range.min > range.max ? 0 : range.max - range.min;
        long codes = span + (range.hasNull && span != -1 ? 1 : 0);
        int needed = Math.max(bits + 1, Long.SIZE - Long.numberOfLeadingZeros(codes));
        boolean fell = bits > 0 && range.min < base;
        needed = codes == 0 && bits == 0 ? 0 : needed + (bits > 0 && needed > TIGHT_BITS ? 1 : 0);
        bits = needed > MAX_NARROW_BITS ? Long.SIZE : needed;
        base =
            bits == Long.SIZE || range.min > range.max
                ? 0
                : range.min - (fell ? (mask(bits) - codes) / 2 : 0);
      }
      int word = wordWithRoom(used, bits);
      int shift = used[word];
      used[word] += bits;
      int nullWord = word;
      long nullBits = range.hasNull ? mask(bits) << shift : 0;
      if (range.hasNull && bits == Long.SIZE) {
        nullWord = wordWithRoom(used, 1);
        nullBits = 1L << used[nullWord]++;
      }
      fields[i] = new BitField(base, bits, word, shift, nullWord, nullBits);
    }
    return fields;
  }

  private static int wordWithRoom(int[] used, int bits) {
    int word = 0;
    while (used[word] + bits > Long.SIZE) {
      word++;
    }
    return word;
  }

  private static long mask(int bits) {
    return bits == Long.SIZE ? -1 : (1L << bits) - 1;
  }

  boolean hasNull() {
    return nullBits != 0;
  }

  /** Whether the field is wide enough, once it has a code for NULL if the range needs one. */
  boolean holds(Range range) {
    int reserved = range.hasNull ? 1 : 0;
    if (bits == Long.SIZE || range.min > range.max) {
      return bits >= reserved;
    }
    long low = range.min - base;
    long high = range.max - base;
    return low >= 0 && low <= high && high <= mask(bits) - reserved;
  }

  /** Adds the values to the tuples, and returns whether all of them fit, under NULLs too. */
  boolean pack(long[] values, int rows, long[][] tuples) {
    long[] out = tuples[word];
    long mask = mask(bits);
    long from = base;
    int by = shift;
    long reserved = hasNull() ? 1 : 0;
    long seen = 0;
    for (int row = 0; row < rows; row++) {
      long code = values[row] - from;
      seen |= code | (code + reserved);
      out[row] |= (code & mask) << by;
    }
    return (seen & ~mask) == 0;
  }

  /** As {@link #pack}, but sets the sign of a tuple's long if the value does not fit. */
  void packOrSpoil(long[] values, int rows, long[][] tuples) {
    long[] out = tuples[word];
    long mask = mask(bits);
    long from = base;
    int by = shift;
    long reserved = hasNull() ? 1 : 0;
    for (int row = 0; row < rows; row++) {
      long code = values[row] - from;
      long outside = (code | (code + reserved)) & ~mask;
      out[row] |= (code & mask) << by | ((outside | -outside) & Long.MIN_VALUE);
    }
  }

  /** Whether the field may set the sign of a tuple's long. */
  boolean takesSignOf(int index) {
    return (word == index && shift + bits == Long.SIZE) || (nullWord == index && nullBits < 0);
  }

  boolean fits(long value) {
    long code = value - base;
    return ((code | (code + (hasNull() ? 1 : 0))) & ~mask(bits)) == 0;
  }

  /** Puts NULL in the place of whatever was packed at these rows. */
  void packNulls(long[] nulls, int rows, long[][] tuples) {
    long kept = ~(mask(bits) << shift);
    for (int i = 0; i < Words.forRows(rows); i++) {
      for (long rest = nulls[i]; rest != 0; rest &= rest - 1) {
        int row = i * Long.SIZE + Long.numberOfTrailingZeros(rest);
        tuples[word][row] &= kept;
        tuples[nullWord][row] |= nullBits;
      }
    }
  }

  /** The longs that a tuple needs for this field. */
  int words() {
    return Math.max(word, nullWord) + 1;
  }

  /** Whether no value from {@code low} to {@code high} fits. */
  boolean excludes(long low, long high) {
    long top = base + mask(bits);
    return bits < Long.SIZE && top >= base && (low > top || high < base);
  }

  /** The range with a tuple's value, if that is not NULL. */
  Range widen(Range range, long[] tuple) {
    return isNull(tuple) ? range : range.with(value(tuple));
  }

  /** Adds the value that a tuple has in an older field to a row of new tuples. */
  void move(BitField old, long[] tuple, long[][] tuples, int row) {
    if (old.isNull(tuple)) {
      tuples[nullWord][row] |= nullBits;
    } else {
      tuples[word][row] |= (old.value(tuple) - base) << shift;
    }
  }

  private boolean isNull(long[] tuple) {
    return hasNull() && (tuple[nullWord] & nullBits) == nullBits;
  }

  private long value(long[] tuple) {
    return base + ((tuple[word] >>> shift) & mask(bits));
  }
}
