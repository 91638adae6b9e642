package dev.tertium.nullbitmap;

import dev.tertium.nullbitmap.internal.Words;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One bit for each row, in Arrow's layout: row {@code r} is bit {@code r % 64} of word {@code r /
 * 64}. As a validity bitmap, 1 is a value and 0 is NULL. As a selection, 1 is a chosen row.
 *
 * <p>Bits past the last row are ignored when read, and are zero in every bitmap that Tertium
 * writes. A bitmap is mutable, and safe to share while nobody writes to it.
 */
public final class Bitmap {
  private final long[] words;
  private final int length;

  private Bitmap(long[] words, int length) {
    this.words = words;
    this.length = length;
  }

  /** Returns {@code length} clear bits. */
  public static Bitmap allocate(int length) {
    return new Bitmap(new long[Words.forRows(requireLength(length))], length);
  }

  /** Returns {@code length} set bits. */
  public static Bitmap allSet(int length) {
    Bitmap bitmap = allocate(length);
    Words.fill(bitmap.words, length);
    return bitmap;
  }

  /** Returns a bitmap with one row for each argument. */
  public static Bitmap of(boolean... bits) {
    Bitmap bitmap = allocate(bits.length);
    for (int row = 0; row < bits.length; row++) {
      bitmap.words[row >>> 6] |= (bits[row] ? 1L : 0L) << row;
    }
    return bitmap;
  }

  /** Views the first {@code length} bits of {@code words}, without copying. */
  public static Bitmap wrap(long[] words, int length) {
    if (words.length < Words.forRows(requireLength(length))) {
      throw new IllegalArgumentException(words.length + " words cannot hold " + length + " bits");
    }
    return new Bitmap(words, length);
  }

  private static int requireLength(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("negative length: " + length);
    }
    return length;
  }

  /** Returns the number of rows. */
  public int length() {
    return length;
  }

  /** Returns the backing array, not a copy. */
  public long[] words() {
    return words;
  }

  /** Returns whether the row's bit is set. */
  public boolean get(int row) {
    return Words.get(words, Objects.checkIndex(row, length));
  }

  /** Sets the row's bit. */
  public void set(int row) {
    Words.set(words, Objects.checkIndex(row, length));
  }

  /** Sets or clears the row's bit. */
  public void set(int row, boolean value) {
    if (value) {
      set(row);
    } else {
      clear(row);
    }
  }

  /** Clears the row's bit. */
  public void clear(int row) {
    Words.clear(words, Objects.checkIndex(row, length));
  }

  /** Returns the number of set bits. */
  public int cardinality() {
    int whole = length >>> 6;
    int count = Words.count(words, whole);
    return (length & 63) == 0 ? count : count + Long.bitCount(words[whole] << -length);
  }

  /** Returns the first set row at or after {@code from}, or -1. */
  public int nextSetBit(int from) {
    if (from < 0) {
      throw new IndexOutOfBoundsException(from);
    }
    return Words.next(words, from, length);
  }

  /** Returns the set rows in order. */
  public IntStream stream() {
    return IntStream.iterate(nextSetBit(0), row -> row >= 0, row -> nextSetBit(row + 1));
  }

  /** Returns a copy of {@code length} rows that start at {@code from}. */
  public Bitmap copyOfRange(int from, int length) {
    Objects.checkFromIndexSize(from, length, this.length);
    Bitmap result = allocate(length);
    Words.extract(words, from, length, result.words);
    return result;
  }

  /** Returns a new bitmap of the rows set in both. */
  public Bitmap and(Bitmap other) {
    return combine(other, Words::and);
  }

  /** Returns a new bitmap of the rows set in either. */
  public Bitmap or(Bitmap other) {
    return combine(other, Words::or);
  }

  /** Returns a new bitmap of the rows set in exactly one. */
  public Bitmap xor(Bitmap other) {
    return combine(other, Words::xor);
  }

  /** Returns a new bitmap of the rows set here and clear in {@code other}. */
  public Bitmap andNot(Bitmap other) {
    return combine(other, Words::andNot);
  }

  /** Returns a new bitmap of the clear rows. */
  public Bitmap not() {
    return allSet(length).andNot(this);
  }

  private interface Loop {
    void run(long[] left, long[] right, long[] out, int words);
  }

  private Bitmap combine(Bitmap other, Loop loop) {
    if (other.length != length) {
      throw new IllegalArgumentException("lengths differ: " + length + " and " + other.length);
    }
    Bitmap result = allocate(length);
    loop.run(words, other.words, result.words, result.words.length);
    Words.trim(result.words, length);
    return result;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bitmap that && length == that.length && xor(that).nextSetBit(0) < 0;
  }

  @Override
  public int hashCode() {
    return 31 * length + Arrays.hashCode(copyOfRange(0, length).words);
  }

  /** Returns the bits as 0 and 1, first row first. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(length);
    for (int row = 0; row < length; row++) {
      text.append(get(row) ? '1' : '0');
    }
    return text.toString();
  }
}
