package dev.tertium.storage.internal.load;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Undoes gzip, and objects to data behind its end, which the JDK would silently leave out. */
final class WholeGzipStream extends GZIPInputStream {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TRAILER_BYTES = 8;

  WholeGzipStream(InputStream source) throws IOException {
    super(source, BUFFER_BYTES);
  }

  @Override
  public int read(byte[] out, int at, int length) throws IOException {
    int count = super.read(out, at, length);
    for (int i = len - inf.getRemaining() + TRAILER_BYTES; count < 0 && i < len; i++) {
      // Tapes and archives pad with zeros.
      if (buf[i] != 0) {
        throw new ZipException("other data follows the gzip data");
      }
    }
    return count;
  }
}
