package dev.tertium.storage.internal.file;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** A run of bytes in a file, with their CRC-32C. */
record Block(long offset, int length, int checksum) {
  static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes.duplicate());
    return (int) crc.getValue();
  }

  long end() {
    return offset + length;
  }
}
