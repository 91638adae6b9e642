package dev.tertium.storage.internal.file;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.DeferredVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A vector that is read from its file when it is first used, and kept from then on. */
final class FileVector extends DeferredVector {
  private final OpenFile file;
  private final boolean hasNulls;
  private @Nullable Supplier<Vector> reader;
  private volatile @Nullable Vector vector;

  FileVector(SqlType type, int size, boolean hasNulls, OpenFile file, Supplier<Vector> reader) {
    super(type, size);
    this.file = file;
    this.hasNulls = hasNulls;
    this.reader = reader;
    file.retain();
  }

  @Override
  public Vector loaded() {
    Vector known = vector;
    return known != null ? known : read();
  }

  private synchronized Vector read() {
    if (reader != null) {
      try {
        vector = reader.get();
      } catch (SqlException e) {
        throw file.placed(e);
      }
      reader = null;
      file.release();
    }
    return Objects.requireNonNull(vector);
  }

  /** Spares the read where there are no NULLs, so that a NOT NULL column opens lazily too. */
  @Override
  public long @Nullable [] validity(int from, int count, long[] scratch) {
    return hasNulls ? super.validity(from, count, scratch) : null;
  }

  @Override
  public String encoding() {
    return loaded().encoding();
  }

  @Override
  public long retainedBytes() {
    Vector known = vector;
    return known == null ? 0 : known.retainedBytes();
  }
}
