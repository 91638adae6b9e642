package dev.tertium.storage.internal.load;

import dev.tertium.storage.internal.vector.Vector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a sequence of objects into blocks of one chunk each. A cut lies between a line that ends
 * with a closing brace and one that starts with an opening brace, which in valid JSON is between
 * two documents or in a comment. A block that was cut in a comment does not parse.
 */
final class BlockSplitter {
  private static final int READ_BYTES = 1 << 16;

  /** Rows so long that a chunk of them is larger than this make shorter chunks. */
  private static final int MAX_BLOCK_BYTES = 1 << 24;

  /** The first {@code size} bytes hold whole documents. */
  @SuppressWarnings("ArrayRecordComponent")
  record Block(byte[] bytes, int size) {
    InputStream stream() {
      return new ByteArrayInputStream(bytes, 0, size);
    }
  }

  private final InputStream source;
  private final Deque<byte[]> spare = new ArrayDeque<>();
  private byte[] bytes = new byte[READ_BYTES];
  private int size;

  BlockSplitter(InputStream source) {
    this.source = source;
  }

  /** The next block, or null if the rest is less than one or cannot be cut. */
  @Nullable Block next() throws IOException {
    int documents = 0;
    int cut = 0;
    int at = 0;
    while (documents < Vector.CHUNK_ROWS) {
      at = ByteSearch.lineEnd(bytes, at, size);
      if (at + 1 < size) {
        if (bytes[++at] == '{' && endsDocument(at)) {
          documents++;
          cut = at;
        }
      } else if (size >= MAX_BLOCK_BYTES && cut > 0) {
        break;
      } else if (size >= MAX_BLOCK_BYTES || !fill() || !startsWithObject()) {
        return null;
      }
    }
    Block block = new Block(bytes, cut);
    size -= cut;
    boolean fits = !spare.isEmpty() && spare.element().length >= size;
    bytes = fits ? spare.pop() : new byte[Math.min(MAX_BLOCK_BYTES, cut + cut / 8) + size];
    System.arraycopy(block.bytes(), cut, bytes, 0, size);
    return block;
  }

  /** Takes back the memory of a block that has been read. */
  void recycle(Block block) {
    spare.push(block.bytes());
  }

  /** All that no block holds. */
  InputStream rest() {
    return new SequenceInputStream(new ByteArrayInputStream(bytes, 0, size), source);
  }

  private boolean startsWithObject() {
    int at = 0;
    while (at < size - 1 && isBlank(bytes[at])) {
      at++;
    }
    return bytes[at] == '{';
  }

  private boolean endsDocument(int lineStart) {
    int at = lineStart - 1;
    while (at > 0 && isBlank(bytes[at])) {
      at--;
    }
    return bytes[at] == '}';
  }

  private static boolean isBlank(byte c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  private boolean fill() throws IOException {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(MAX_BLOCK_BYTES, 2 * size));
    }
    int count = source.read(bytes, size, Math.min(READ_BYTES, bytes.length - size));
    size += Math.max(count, 0);
    return count >= 0;
  }
}
