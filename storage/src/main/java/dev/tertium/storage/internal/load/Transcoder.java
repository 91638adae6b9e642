package dev.tertium.storage.internal.load;

import dev.tertium.storage.internal.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Turns text into UTF-8. Bytes that are not valid in their encoding become a byte that is not valid
 * in UTF-8, so that they are found, with their line, where all bad bytes are.
 */
final class Transcoder extends BulkStream {
  private static final int BUFFER_SIZE = 1 << 14;
  private static final byte INVALID = (byte) 0xFF;

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
  private final byte[] utf8 = new byte[BUFFER_SIZE * Utf8.MAX_BYTES_PER_CHAR + 1];
  private int position;
  private int limit;
  private boolean ended;

  Transcoder(InputStream source, Charset charset) {
    this.source = source;
    this.decoder = charset.newDecoder();
  }

  @Override
  public int read(byte[] out, int at, int length) throws IOException {
    while (position == limit) {
      if (ended && !undecoded.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(utf8, position, out, at, count);
    position += count;
    return count;
  }

  private void decode() throws IOException {
    CoderResult result = decoder.decode(undecoded, chars.clear(), ended);
    position = 0;
    limit = Utf8.encode(chars.array(), 0, chars.position(), utf8, 0);
    if (result.isError()) {
      // The decoder of UTF-16 counts the good unit after a lone surrogate as part of the fault.
      undecoded.position(undecoded.position() + Math.min(result.length(), unitBytes()));
      utf8[limit++] = INVALID;
    } else if (result.isUnderflow() && !ended) {
      undecoded.compact();
      int count = source.read(undecoded.array(), undecoded.position(), undecoded.remaining());
      ended = count < 0;
      undecoded.position(undecoded.position() + Math.max(count, 0)).flip();
    }
  }

  private int unitBytes() {
    return decoder.charset().name().startsWith("UTF-16") ? Character.BYTES : Integer.BYTES;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
