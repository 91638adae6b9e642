package dev.tertium.engine.internal.pipeline;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.ByteVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.ShortVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Copies chosen rows of one column after another into the same buffers. */
public final class Gatherer {
  private static final long[] UNUSED = {};

  private final Memory memory;
  private byte[] bytes = {};
  private short[] shorts = {};
  private int[] ints = {};
  private long[] longs = {};
  private double[] doubles = {};
  private long[] validity = {};

  public Gatherer(Memory memory) {
    this.memory = memory;
  }

  /** A new vector of the rows, which shares nothing that may change. A row of -1 gives NULL. */
  public static Vector copy(Vector source, int[] rows, int count, Memory memory) {
    boolean borrowed = source instanceof DictionaryVector dictionary && !dictionary.sorted();
    if (source instanceof Utf8Vector text) {
      long total = 0;
      for (int i = 0; i < count; i++) {
        total += rows[i] < 0 ? 0 : text.start(rows[i] + 1) - text.start(rows[i]);
      }
      memory.require(total);
    } else if (borrowed) {
      try (Memory scope = memory.scope()) {
        ColumnBuffer flat = new ColumnBuffer(source.type(), scope);
        for (int i = 0; i < count; i++) {
          flat.append(rows[i] < 0 ? null : source.valueAt(rows[i]));
        }
        return flat.vector();
      }
    }
    return source.gather(rows, count);
  }

  /**
   * The first {@code count} of {@code rows}, until the next call.
   *
   * @param present where it has a 0 the result is NULL, though the row must exist; or null
   */
  public Vector gather(Vector source, int[] rows, int count, long @Nullable [] present) {
    if (source instanceof IntegerVector integers) {
      return integers(integers, rows, count, validity(source, rows, count, present));
    }
    if (source instanceof DoubleVector numbers) {
      double[] from = numbers.values();
      doubles = Buffers.fit(doubles, count);
      double[] out = doubles;
      for (int i = 0, offset = numbers.offset(); i < count; i++) {
        out[i] = from[offset + rows[i]];
      }
      return new DoubleVector(out, 0, count, validity(source, rows, count, present));
    }
    if (source instanceof BooleanVector booleans) {
      longs = Buffers.fit(longs, Words.forRows(count));
      gatherBits(booleans.bits(), rows, count, longs);
      return new BooleanVector(longs, count, validity(source, rows, count, present));
    }
    if (source instanceof DictionaryVector dictionary && dictionary.sorted()) {
      IntegerVector codes = (IntegerVector) gather(dictionary.codes(), rows, count, present);
      return new DictionaryVector(codes, dictionary.entries(), true);
    }
    if (present == null) {
      return copy(source, rows, count, memory);
    }
    ints = Buffers.fit(ints, count);
    for (int i = 0; i < count; i++) {
      ints[i] = rows[i] | ((int) ((present[i >>> 6] >>> i) & 1) - 1);
    }
    return copy(source, ints, count, memory);
  }

  private IntegerVector integers(
      IntegerVector source, int[] rows, int count, long @Nullable [] valid) {
    int offset = source.offset();
    if (source instanceof ByteVector narrow) {
      byte[] from = narrow.values();
      bytes = Buffers.fit(bytes, count);
      byte[] out = bytes;
      for (int i = 0; i < count; i++) {
        out[i] = from[offset + rows[i]];
      }
      return new ByteVector(source.type(), out, 0, count, valid, source.base());
    }
    if (source instanceof ShortVector narrow) {
      short[] from = narrow.values();
      shorts = Buffers.fit(shorts, count);
      short[] out = shorts;
      for (int i = 0; i < count; i++) {
        out[i] = from[offset + rows[i]];
      }
      return new ShortVector(source.type(), out, 0, count, valid, source.base());
    }
    if (source instanceof IntVector narrow) {
      int[] from = narrow.values();
      ints = Buffers.fit(ints, count);
      int[] out = ints;
      for (int i = 0; i < count; i++) {
        out[i] = from[offset + rows[i]];
      }
      return new IntVector(source.type(), out, 0, count, valid, source.base());
    }
    long[] from = ((LongVector) source).values();
    longs = Buffers.fit(longs, count);
    long[] out = longs;
    for (int i = 0; i < count; i++) {
      out[i] = from[offset + rows[i]];
    }
    return new LongVector(source.type(), out, 0, count, valid);
  }

  private long @Nullable [] validity(
      Vector source, int[] rows, int count, long @Nullable [] present) {
    long[] valid = source.validity(0, source.size(), UNUSED);
    if (valid == null) {
      return present;
    }
    validity = Buffers.fit(validity, Words.forRows(count));
    gatherBits(valid, rows, count, validity);
    if (present != null) {
      Words.and(validity, present, validity, Words.forRows(count));
    }
    return validity;
  }

  private static void gatherBits(long[] bits, int[] rows, int count, long[] out) {
    long word = 0;
    for (int i = 0; i < count; i++) {
      word = word >>> 1 | bits[rows[i] >>> 6] >>> rows[i] << (Long.SIZE - 1);
      out[i >>> 6] = word;
    }
    if (count % Long.SIZE != 0) {
      out[count >>> 6] = word >>> -count;
    }
  }
}
