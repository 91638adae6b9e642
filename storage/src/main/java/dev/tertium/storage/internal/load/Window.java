package dev.tertium.storage.internal.load;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.document.RowScanner;
import dev.tertium.storage.internal.document.Shredder;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The part of a UTF-8 text that is being read, addressed by offset from the text's start. It keeps
 * the current record, so that a fault can be placed and reading can resume after it.
 */
final class Window {
  private static final int FIRST_SIZE = 1 << 16;

  /** More than a parser reads ahead of the token that it reports. */
  private static final int LOOK_BEHIND = 1 << 14;

  /** How much more than one document may be kept, to look ahead. */
  static final int LOOK_AHEAD = 1 << 22;

  private static final int MAX_SIZE = 1 << 30;
  private static final int LONGEST_SEQUENCE = 4;

  private final InputStream source;
  private final Limits limits;
  private byte[] bytes;
  private int size;
  private long first;
  private long kept;
  private boolean ended;

  /** Lines and columns are counted up to this offset, which only moves forward. */
  private long counted;

  private long line;
  private long column = 1;
  private boolean afterCarriageReturn;

  Window(InputStream source, long firstLine, Limits limits) {
    this.limits = limits;
    this.source = source;
    this.bytes = new byte[FIRST_SIZE];
    this.line = firstLine;
  }

  /** A window on the whole of a text. It may overwrite what follows the text in the array. */
  Window(byte[] bytes, int size) {
    this.source = InputStream.nullInputStream();
    this.limits = Limits.defaults();
    this.bytes =
        bytes.length - size < RowScanner.PADDING
            ? Arrays.copyOf(bytes, size + RowScanner.PADDING)
            : bytes;
    this.bytes[size] = 0;
    this.size = size;
    this.ended = true;
    this.line = 1;
  }

  /** Thrown by a {@link #feed} that has reached bytes that are not UTF-8. */
  static final class MalformedBytes extends CharConversionException {
    private static final long serialVersionUID = 1L;

    final long offset;

    MalformedBytes(long offset) {
      this.offset = offset;
    }
  }

  /** Lets go of what lies before an offset. */
  void keepFrom(long offset) {
    kept = offset;
  }

  /** The byte at an offset that is kept, or -1 past the end. */
  int at(long offset) throws IOException {
    while (offset >= first + size) {
      if (!fill()) {
        return -1;
      }
    }
    return bytes[(int) (offset - first)] & 0xFF;
  }

  /**
   * Has the scanner add the row at an offset, from the text that has been read so far.
   *
   * @return where the row ends, or -1 if the scanner declines it
   */
  long scan(long offset, RowScanner scanner, Shredder shredder) {
    int end = scanner.addRow(bytes, (int) (offset - first), shredder);
    return end < 0 ? -1 : first + end;
  }

  /** Whether the byte at an offset has been read and is still kept. */
  boolean holds(long offset) {
    return offset >= first && offset < first + size;
  }

  /** The line of an offset. One before the last that was asked for counts as that one. */
  long lineOf(long offset) {
    int at = (int) (counted - first);
    int to = (int) Math.min(size, Math.max(offset, counted) - first);
    for (int end; (end = ByteSearch.lineEnd(bytes, at, to)) < to; at = end + 1) {
      line += afterCarriageReturn && end == at && bytes[end] == '\n' ? 0 : 1;
      afterCarriageReturn = bytes[end] == '\r';
      column = 1;
    }
    afterCarriageReturn &= at == to;
    column += ByteSearch.codePoints(bytes, at, to);
    counted = first + to;
    return line;
  }

  /** As {@link #lineOf}, in code points. */
  int columnOf(long offset) {
    lineOf(offset);
    return (int) Math.min(column, Integer.MAX_VALUE);
  }

  /**
   * The text from an offset on, as far as it is well formed. {@code onRead} is told the offset at
   * which each read starts.
   */
  InputStream feed(long from, LongConsumer onRead) {
    return new BulkStream() {
      private long next = from;

      @Override
      public int read(byte[] out, int to, int length) throws IOException {
        onRead.accept(next);
        if (at(next + LONGEST_SEQUENCE) < 0 && at(next) < 0) {
          return -1;
        }
        int start = (int) (next - first);
        int count = Utf8.malformed(bytes, start, Math.min(size, start + length)) - start;
        if (count == 0) {
          throw new MalformedBytes(next);
        }
        System.arraycopy(bytes, start, out, to, count);
        next += count;
        return count;
      }
    };
  }

  private int largerSize() {
    long document = Math.min(limits.get(Limit.JSON_DOCUMENT_SIZE), MAX_SIZE);
    long most = document + LOOK_AHEAD + FIRST_SIZE;
    if (size >= most) {
      limits.with(Limit.JSON_DOCUMENT_SIZE, document).check(Limit.JSON_DOCUMENT_SIZE, size);
    }
    return (int) Math.min(most, size * 3L / 2) + FIRST_SIZE;
  }

  private boolean fill() throws IOException {
    if (ended) {
      return false;
    }
    if (size == bytes.length - RowScanner.PADDING) {
      int dropped = (int) Math.max(0, Math.min(size, kept - first) - LOOK_BEHIND);
      lineOf(first + dropped);
      size -= dropped;
      first += dropped;
      byte[] target = size > bytes.length / 2 ? new byte[largerSize()] : bytes;
      System.arraycopy(bytes, dropped, target, 0, size);
      bytes = target;
    }
    int count = source.read(bytes, size, bytes.length - RowScanner.PADDING - size);
    ended = count < 0;
    size += Math.max(count, 0);
    bytes[size] = 0;
    return !ended;
  }
}
