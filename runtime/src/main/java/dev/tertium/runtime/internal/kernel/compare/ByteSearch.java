package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.text.Needles;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;

/** Finds the rows of a text vector that contain some bytes, in one sweep over all of its text. */
final class ByteSearch {
  private static final long GATHER_HIGH_BITS = 0x0002040810204081L;
  private static final int SAMPLE_ROWS = 256;

  /** Matches are frequent if more than one row in this many has one. */
  private static final int FREQUENT = 16;

  /** The most bytes in an average row for which marking pays. */
  private static final int SHORT_ROW = 48;

  /** The marks that one unaligned word is sure to hold. */
  private static final int MARKED_PLACES = 56;

  private ByteSearch() {}

  /** Writes the rows that contain {@code needle}, which is not empty. */
  static void rowsWith(Frame frame, Utf8Vector text, int from, byte[] needle, long[] out) {
    int rows = frame.rows();
    Words.zero(out, frame.words());
    frame.used(Technique.BYTE_SEARCH);
    int sample = Math.min(rows, SAMPLE_ROWS);
    skipAlong(text, from, 0, sample, needle, out);
    boolean frequent = Words.count(out, Words.forRows(sample)) > sample / FREQUENT;
    // The last rows are left to the loop that minds the array's end.
    int end = (rows - 1) & -Long.SIZE;
    if (frequent
        && end > sample
        && needle.length <= Long.BYTES
        && text.start(from + end) - text.start(from) <= end * SHORT_ROW
        && text.start(from + end) <= text.bytes().length - 2 * Long.SIZE) {
      frame.used(Technique.BYTE_BITMAP);
      markAll(frame, text, from, sample, end, needle, out);
      sample = end;
    }
    skipAlong(text, from, sample, rows, needle, out);
  }

  /** Marks each place where three of the needle's bytes match, then tries each row's first. */
  private static void markAll(
      Frame frame, Utf8Vector text, int from, int firstRow, int endRow, byte[] needle, long[] out) {
    byte[] bytes = text.bytes();
    int origin = text.start(from + firstRow);
    int count = (text.start(from + endRow) - origin + 7) >>> 3;
    byte[] marks = frame.spareBytes(count + Long.BYTES);
    mark(bytes, origin, needle, marks, count);
    long head = Utf8.prefix(needle, 0, needle.length);
    long headBits = -1L >>> (-needle.length * Byte.SIZE);
    for (int word = firstRow >>> 6; word < endRow >>> 6; word++) {
      long hits = 0;
      for (int j = 0; j < Long.SIZE; j++) {
        int row = from + (word << 6) + j;
        int start = text.start(row);
        int places = text.start(row + 1) - start - needle.length + 1;
        long marked =
            (Utf8.word(marks, (start - origin) >>> 3) >>> ((start - origin) & 7))
                & ((1L << places) - 1)
                & (-places >> 31);
        long differs =
            (Utf8.word(bytes, start + Long.numberOfTrailingZeros(marked)) ^ head) & headBits;
        long miss = (differs | -differs) >> 63;
        long hit = ((marked | -marked) & ~miss) >>> 63;
        if (places > MARKED_PLACES || (marked & (marked - 1) & miss) != 0) {
          hit = Needles.next(bytes, start, start + places - 1, needle) < start + places ? 1 : 0;
        }
        hits = hits * 2 + hit;
      }
      out[word] = Long.reverse(hits);
    }
  }

  private static void mark(byte[] bytes, int origin, byte[] needle, byte[] marks, int count) {
    int end = needle.length - 1;
    long firsts = Needles.repeated(needle[0]);
    long middles = Needles.repeated(needle[end / 2]);
    long lasts = Needles.repeated(needle[end]);
    for (int i = 0; i < count; i++) {
      long zeros = Needles.candidates(bytes, origin + i * Long.BYTES, end, firsts, middles, lasts);
      marks[i] = (byte) ((zeros * GATHER_HIGH_BITS) >>> 56);
    }
  }

  /** Goes from one match to the next, which costs a mispredicted branch for each. */
  private static void skipAlong(
      Utf8Vector text, int from, int firstRow, int rows, byte[] needle, long[] out) {
    byte[] bytes = text.bytes();
    int last = text.start(from + rows) - needle.length;
    int row = firstRow;
    int at = Needles.next(bytes, text.start(from + row), last, needle);
    while (at <= last) {
      while (row + Byte.SIZE < rows && text.start(from + row + Byte.SIZE) <= at) {
        row += Byte.SIZE;
      }
      while (text.start(from + row + 1) <= at) {
        row++;
      }
      int end = text.start(from + row + 1);
      if (at + needle.length <= end) {
        Words.set(out, row);
      }
      at = Needles.next(bytes, end, last, needle);
    }
  }
}
