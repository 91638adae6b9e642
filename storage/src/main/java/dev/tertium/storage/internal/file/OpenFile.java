package dev.tertium.storage.internal.file;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a table file as they were when it was opened. A small file is read at once. A large
 * one stays open, so that it can be read on after a save has replaced it, until its last block has
 * been read or nothing refers to it.
 *
 * <p>It is no {@code FileChannel}, which one reader's interrupt would close for all.
 */
final class OpenFile {
  private static final int READ_AT_ONCE = 1 << 20;

  private final Path path;
  private final RandomAccessFile file;
  private final long size;
  private final byte @Nullable [] content;
  private int awaited;

  OpenFile(Path path) throws IOException {
    this.path = path;
    // This tells why a file cannot be read, which RandomAccessFile does not.
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    this.file = new RandomAccessFile(path.toFile(), "r");
    try {
      this.size = file.length();
      this.content = size <= READ_AT_ONCE ? read(0, (int) size) : null;
    } catch (IOException e) {
      file.close();
      throw e;
    }
    if (content != null) {
      file.close();
    }
  }

  Block directory() throws IOException {
    return Header.read(bytes(0, (int) Math.min(size, Header.SIZE)), size);
  }

  /** Reads a block and verifies its checksum. */
  ByteSource read(Block block, Limits limits) {
    limits.check(Limit.QUERY_MEMORY, 2L * block.length());
    ByteSource.require(block.length() <= ByteSink.MAX_BYTES, "a block is too long");
    ByteBuffer bytes;
    try {
      bytes = ByteBuffer.wrap(bytes(block.offset(), block.length()));
    } catch (IOException e) {
      throw FileFailures.of("read", path, e);
    }
    if (Block.checksum(bytes) != block.checksum()) {
      throw ByteSource.damaged("the block at byte " + block.offset() + " fails its checksum");
    }
    return new ByteSource(bytes);
  }

  /** Keeps the file open until a matching {@link #release}. */
  synchronized void retain() {
    awaited++;
  }

  synchronized void release() {
    if (--awaited == 0) {
      close();
    }
  }

  synchronized void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw FileFailures.of("close", path, e);
    }
  }

  SqlException placed(SqlException failure) {
    return failure.inFile(path.toString(), 0, 0);
  }

  private byte[] bytes(long offset, int length) throws IOException {
    return content == null
        ? read(offset, length)
        : Arrays.copyOfRange(content, (int) offset, (int) offset + length);
  }

  private synchronized byte[] read(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(offset);
    file.readFully(bytes);
    return bytes;
  }
}
