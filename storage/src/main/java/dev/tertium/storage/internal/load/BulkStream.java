package dev.tertium.storage.internal.load;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is read many bytes at a time. */
abstract class BulkStream extends InputStream {
  @Override
  public abstract int read(byte[] out, int at, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
