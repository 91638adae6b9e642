package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/** A vector that stands for another, which {@link #loaded()} makes or fetches on first use. */
public abstract class DeferredVector extends Vector {
  protected DeferredVector(SqlType type, int size) {
    super(type, size, null);
  }

  @Override
  public abstract Vector loaded();

  @Override
  public Vector child(int index) {
    return loaded().child(index);
  }

  @Override
  public final boolean isValid(int row) {
    return loaded().isValid(row);
  }

  @Override
  public long @Nullable [] validity(int from, int count, long[] scratch) {
    return loaded().validity(from, count, scratch);
  }

  @Override
  public final boolean booleanAt(int row) {
    return loaded().booleanAt(row);
  }

  @Override
  public final long longAt(int row) {
    return loaded().longAt(row);
  }

  @Override
  public final double doubleAt(int row) {
    return loaded().doubleAt(row);
  }

  @Override
  public final Object objectAt(int row) {
    return loaded().objectAt(row);
  }

  @Override
  public final Vector gather(int[] rows, int count) {
    return loaded().gather(rows, count);
  }

  @Override
  protected final Vector range(int from, int length) {
    return loaded().slice(from, length);
  }
}
