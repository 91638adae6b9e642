package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/** A growing copy of single values, whose memory is counted. */
public final class ColumnBuffer {
  private static final int SLAB_BYTES = 1024;

  private final VectorBuilder values;
  private final Memory memory;
  private long uncounted;

  public ColumnBuffer(SqlType type, Memory memory) {
    this.values = new VectorBuilder(type);
    this.memory = memory;
  }

  public void appendFrom(Vector source, int row) {
    if (source instanceof NumberVector || source instanceof Utf8Vector) {
      count(Footprint.of(source, row));
      values.appendFrom(source, row);
    } else {
      append(source.valueAt(row));
    }
  }

  /** Appends a lane value, or NULL. */
  public void append(@Nullable Object value) {
    count(Footprint.ofValue(value));
    values.append(value);
  }

  /** The values so far, in constant time. */
  public Vector vector() {
    return values.build();
  }

  /** The builder's arrays double, and the old one is held while the new one is filled. */
  private void count(long bytes) {
    uncounted += 3 * bytes;
    if (uncounted > SLAB_BYTES) {
      memory.reserve(uncounted);
      uncounted = 0;
    }
  }
}
