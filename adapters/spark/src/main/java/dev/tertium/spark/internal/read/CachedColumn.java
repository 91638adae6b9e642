package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Column;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Decodes a column of Spark's cache. In the machine's byte order, that is the number of NULLs, the
 * row of each, the number of a compression scheme, and the other rows' values in that scheme.
 *
 * <p>Strings stay where they are. Each row gets the code of an entry, which is a place in the
 * bytes.
 */
final class CachedColumn extends ColumnBuffer {
  private static final int PLAIN = 0;
  private static final int RUNS = 1;
  private static final int DICTIONARY = 2;
  private static final int BITS = 3;
  private static final int INT_DELTAS = 4;
  private static final int LONG_DELTAS = 5;

  /** Stands in place of a delta, before a whole value. */
  private static final byte NO_DELTA = Byte.MIN_VALUE;

  /** Tertium tests entries in place of rows where each serves at least this many. */
  private static final int ROWS_PER_ENTRY = 2;

  private static final VarHandle SHORTS = view(short[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle LONGS = view(long[].class);

  private final CachedLayout layout;
  private final TextBuffer text = new TextBuffer();
  private byte[] bytes = new byte[0];
  private int position;
  private long[] dictionary = new long[0];

  /** Where each entry's bytes start. Its length stands before them. */
  private int[] starts = new int[0];

  private int entryCount;

  CachedColumn(CachedLayout layout) {
    this.layout = layout;
  }

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.nativeOrder());
  }

  void load(byte[] buffer, int rows) {
    reset(rows);
    bytes = buffer;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int entry) {
    return starts[entry];
  }

  int length(int entry) {
    return (int) INTS.get(bytes, starts[entry] - Integer.BYTES);
  }

  @Override
  void readNulls(long[] wanted) {
    int count = (int) INTS.get(bytes, 0);
    for (int i = 1; i <= count; i++) {
      int row = (int) INTS.get(bytes, i * Integer.BYTES);
      valid[row >>> 6] &= ~(1L << row);
    }
    hasNulls = count > 0;
    position = (count + 1) * Integer.BYTES;
  }

  @Override
  void readValues(long[] wanted) {
    entryCount = 0;
    if (layout.width == 0 && starts.length < rowCount) {
      starts = new int[rowCount];
    }
    int scheme = layout == CachedLayout.BYTES ? PLAIN : nextInt();
    switch (scheme) {
      case PLAIN -> readPlain(wanted);
      case RUNS -> readRuns();
      case DICTIONARY -> readDictionary(wanted);
      case BITS -> readBits();
      case INT_DELTAS, LONG_DELTAS -> readDeltas();
      default ->
          throw new IllegalStateException(
              "Spark cached a column with the unknown compression scheme "
                  + scheme
                  + ": set spark.tertium.enabled=false");
    }
  }

  private int nextInt() {
    position += Integer.BYTES;
    return (int) INTS.get(bytes, position - Integer.BYTES);
  }

  /** Returns the next integer, or the code of the next string. */
  private long next() {
    if (layout.width == 0) {
      int length = nextInt();
      starts[entryCount] = position;
      position += length;
      return entryCount++;
    }
    position += layout.width;
    return integerAt(bytes, position - layout.width, layout.width);
  }

  private static long integerAt(byte[] bytes, int at, int width) {
    if (width == Long.BYTES) {
      return (long) LONGS.get(bytes, at);
    } else if (width == Integer.BYTES) {
      return (int) INTS.get(bytes, at);
    }
    return width == Short.BYTES ? (short) SHORTS.get(bytes, at) : bytes[at];
  }

  /** How many of a word's values come before the lowest row of {@code rest}. */
  private static int rank(long values, long rest) {
    return Long.bitCount(values & (Long.lowestOneBit(rest) - 1));
  }

  private void readPlain(long[] wanted) {
    switch (layout) {
      case FLOAT, DOUBLE -> readDoubles(wanted);
      case STRING, BYTES -> readStrings();
      default -> readIntegers(wanted);
    }
  }

  private void readIntegers(long[] wanted) {
    long[] out = longArray();
    byte[] source = bytes;
    int width = layout.width;
    int at = position;
    for (int i = 0; i < valid.length; i++) {
      long values = valid[i];
      for (long word = values & wanted[i]; word != 0; word &= word - 1) {
        out[(i << 6) + Long.numberOfTrailingZeros(word)] =
            integerAt(source, at + rank(values, word) * width, width);
      }
      at += Long.bitCount(values) * width;
    }
  }

  private void readDoubles(long[] wanted) {
    double[] out = doubleArray();
    byte[] source = bytes;
    int width = layout.width;
    int at = position;
    for (int i = 0; i < valid.length; i++) {
      long values = valid[i];
      for (long word = values & wanted[i]; word != 0; word &= word - 1) {
        int from = at + rank(values, word) * width;
        out[(i << 6) + Long.numberOfTrailingZeros(word)] =
            width == Double.BYTES
                ? Double.longBitsToDouble((long) LONGS.get(source, from))
                : Float.intBitsToFloat((int) INTS.get(source, from));
      }
      at += Long.bitCount(values) * width;
    }
  }

  private void readStrings() {
    long[] out = longArray();
    byte[] source = bytes;
    int at = position;
    int entry = 0;
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i]; word != 0; word &= word - 1) {
        starts[entry] = at + Integer.BYTES;
        at += Integer.BYTES + (int) INTS.get(source, at);
        out[(i << 6) + Long.numberOfTrailingZeros(word)] = entry++;
      }
    }
    entryCount = entry;
  }

  /** Each run is a value and a length. */
  private void readRuns() {
    long[] out = longArray();
    long value = 0;
    int left = 0;
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i]; word != 0; word &= word - 1) {
        if (left == 0) {
          value = next();
          left = nextInt();
        }
        left--;
        out[(i << 6) + Long.numberOfTrailingZeros(word)] = value;
      }
    }
  }

  /** The number of entries, the entries, and a {@code short} for each value. */
  private void readDictionary(long[] wanted) {
    int size = nextInt();
    if (dictionary.length < size) {
      dictionary = new long[size];
    }
    long[] entries = dictionary;
    for (int i = 0; i < size; i++) {
      entries[i] = next();
    }
    long[] out = longArray();
    byte[] source = bytes;
    int at = position;
    for (int i = 0; i < valid.length; i++) {
      long values = valid[i];
      for (long word = values & wanted[i]; word != 0; word &= word - 1) {
        out[(i << 6) + Long.numberOfTrailingZeros(word)] =
            entries[(short) SHORTS.get(source, at + rank(values, word) * Short.BYTES)];
      }
      at += Long.bitCount(values) * Short.BYTES;
    }
  }

  /** The number of values, and a bit for each in words of 64. */
  private void readBits() {
    long[] out = longArray();
    int first = position + Integer.BYTES;
    int index = 0;
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i]; word != 0; word &= word - 1) {
        long bits = (long) LONGS.get(bytes, first + (index >>> 6) * Long.BYTES);
        out[(i << 6) + Long.numberOfTrailingZeros(word)] = (bits >>> index++) & 1;
      }
    }
  }

  /** A byte for each value, to add to the one before. The sum wraps at the column's width. */
  private void readDeltas() {
    long[] out = longArray();
    byte[] source = bytes;
    int width = layout.width;
    int at = position;
    long value = 0;
    for (int i = 0; i < valid.length; i++) {
      for (long word = valid[i]; word != 0; word &= word - 1) {
        byte delta = source[at++];
        if (delta == NO_DELTA) {
          value = integerAt(source, at, width);
          at += width;
        } else {
          value += delta;
        }
        out[(i << 6) + Long.numberOfTrailingZeros(word)] =
            width == Long.BYTES ? value : (int) value;
      }
    }
  }

  @Override
  Column text(Bitmap present) {
    text.clear(rowCount);
    if ((long) entryCount * ROWS_PER_ENTRY <= present.cardinality()) {
      for (int entry = 0; entry < entryCount; entry++) {
        text.add(bytes, start(entry), length(entry));
      }
      return text.coded(longs, present);
    }
    long[] words = present.words();
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int entry = (int) longs[row];
        text.padTo(row);
        text.add(bytes, start(entry), length(entry));
      }
    }
    text.padTo(rowCount);
    return text.strings(present);
  }
}
