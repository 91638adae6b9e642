package dev.tertium.storage.internal.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/** Writes blocks one after another, and at last the directory and the header that finds it. */
final class BlockWriter {
  private final FileChannel channel;
  private final OutputStream out;
  private long position = Header.SIZE;

  BlockWriter(FileChannel channel) throws IOException {
    this.channel = channel.position(position);
    this.out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 18);
  }

  /**
   * Writes what {@code content} holds as the next block, and its length and checksum to {@code
   * entry}.
   */
  void write(ByteSink content, ByteSink entry) throws IOException {
    Block block = append(content);
    entry.count(block.length());
    entry.take(Integer.BYTES).putInt(block.checksum());
  }

  void finish(ByteSink directory) throws IOException {
    ByteBuffer header = Header.write(append(directory));
    out.flush();
    while (header.hasRemaining()) {
      channel.write(header, header.position());
    }
  }

  private Block append(ByteSink content) throws IOException {
    byte[] bytes = content.drain();
    Block block = new Block(position, bytes.length, Block.checksum(ByteBuffer.wrap(bytes)));
    out.write(bytes);
    position = block.end();
    return block;
  }
}
