package dev.tertium.storage.internal.load;

import dev.tertium.storage.internal.document.Member;
import dev.tertium.storage.internal.document.Shredder;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers rows into chunks, on one thread. */
final class Chunker {
  /** Rows so long that a chunk of them is larger than this make shorter chunks. */
  private static final long MAX_TEXT_BYTES = 1 << 24;

  /** Stored rows, with their keys in the order in which they first came. */
  record Chunk(Member rows, List<String> keys) {}

  private final LoadOptions options;
  private final Encoder encoder;
  private final Consumer<Chunk> sink;

  /** Finished shredders, which the chunkers of one load pass on for their buffers. */
  private final Queue<Shredder> finished;

  private @Nullable Shredder shredder;
  private long textBytes;

  Chunker(LoadOptions options, Encoder encoder, Queue<Shredder> finished, Consumer<Chunk> sink) {
    this.options = options;
    this.encoder = encoder;
    this.finished = finished;
    this.sink = sink;
  }

  /** Takes the next row. Call {@link #keepRow} once it has proved sound. */
  Shredder shredder() {
    return shredder == null ? start() : shredder;
  }

  private Shredder start() {
    Shredder fresh = new Shredder(options.limits(), options.schema());
    Shredder earlier = finished.poll();
    if (earlier != null) {
      fresh.inherit(earlier);
    }
    shredder = fresh;
    return fresh;
  }

  void keepRow(long bytes) {
    textBytes += bytes;
    if (shredder().rows() == Vector.CHUNK_ROWS || textBytes > MAX_TEXT_BYTES) {
      flush();
    }
  }

  void flush() {
    Shredder full = shredder;
    if (full == null) {
      return;
    }
    shredder = null;
    textBytes = 0;
    if (full.rows() > 0) {
      sink.accept(new Chunk(full.finish(encoder), full.keys()));
    }
    finished.add(full);
  }
}
