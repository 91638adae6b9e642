package dev.tertium.storage.internal.file;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The first bytes of a table file. Every version keeps the places of the magic number, the version
 * and the header's checksum, so that a newer file can be told from a damaged one.
 */
final class Header {
  static final int SIZE = 32;
  static final int MAGIC_SIZE = 8;

  private static final int VERSION = 1;
  private static final byte[] MAGIC = {(byte) 0x89, 'T', 'E', 'R', 'T', 'I', 'U', 'M'};
  private static final int CHECKED = SIZE - Integer.BYTES;

  private Header() {}

  static boolean isMagic(byte[] start) {
    return Arrays.equals(start, MAGIC);
  }

  static ByteBuffer write(Block directory) {
    ByteBuffer header = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
    header.put(MAGIC).putInt(VERSION);
    header.putLong(directory.offset()).putInt(directory.length()).putInt(directory.checksum());
    return header.putInt(Block.checksum(header.slice(0, CHECKED))).flip();
  }

  /** Finds the directory, from up to {@link #SIZE} bytes at the start of a file. */
  static Block read(byte[] start, long fileSize) {
    int compared = Math.min(start.length, MAGIC_SIZE);
    if (!Arrays.equals(start, 0, compared, MAGIC, 0, compared)) {
      throw new SqlException(
          SqlStates.DATA_CORRUPTED, "this is not a table file, or its first bytes are damaged");
    }
    if (start.length < SIZE) {
      throw truncated(fileSize + " bytes are too few for a header");
    }
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    ByteSource.require(
        Block.checksum(header.slice(0, CHECKED)) == header.getInt(CHECKED),
        "the header fails its checksum");
    long version = Integer.toUnsignedLong(header.position(MAGIC_SIZE).getInt());
    if (version > VERSION) {
      throw newer("format version " + version + ", and this release reads up to " + VERSION);
    }
    Block directory = new Block(header.getLong(), header.getInt(), header.getInt());
    ByteSource.require(
        version > 0 && directory.offset() >= SIZE && directory.end() > directory.offset(),
        "the header is malformed");
    if (directory.end() > fileSize) {
      throw truncated("it has " + fileSize + " of " + directory.end() + " bytes");
    }
    ByteSource.require(directory.end() == fileSize, "there are bytes after its end");
    return directory;
  }

  static SqlException truncated(String how) {
    return new SqlException(SqlStates.DATA_CORRUPTED, "the table file is truncated: " + how);
  }

  static SqlException newer(String feature) {
    return new SqlException(
        SqlStates.FEATURE_NOT_SUPPORTED,
        "the table file needs a newer release of Tertium: it has " + feature);
  }
}
