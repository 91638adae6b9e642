package dev.tertium.storage.internal.load;

import dev.tertium.storage.internal.document.Member;
import dev.tertium.storage.internal.document.Shredder;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.function.Consumer;

/** Gathers rows into chunks, on one thread. */
final class Chunker {
  /** Rows so long that a chunk of them is larger than this make shorter chunks. */
  private static final long MAX_TEXT_BYTES = 1 << 24;

  /** Stored rows, with their keys in the order in which they first came. */
  record Chunk(Member rows, List<String> keys) {}

  private final LoadOptions options;
  private final Encoder encoder;
  private final Consumer<Chunk> sink;
  private Shredder shredder;
  private long textBytes;

  Chunker(LoadOptions options, Encoder encoder, Consumer<Chunk> sink) {
    this.options = options;
    this.encoder = encoder;
    this.sink = sink;
    this.shredder = new Shredder(options.limits(), options.schema());
  }

  /** Takes the next row. Call {@link #keepRow} once it has proved sound. */
  Shredder shredder() {
    return shredder;
  }

  void keepRow(long bytes) {
    textBytes += bytes;
    if (shredder.rows() == Vector.CHUNK_ROWS || textBytes > MAX_TEXT_BYTES) {
      flush();
    }
  }

  void flush() {
    if (shredder.rows() > 0) {
      Shredder full = shredder;
      shredder = new Shredder(options.limits(), options.schema());
      textBytes = 0;
      sink.accept(new Chunk(full.finish(encoder), full.keys()));
    }
  }
}
