package dev.tertium.engine.internal.catalog;

import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * From 1 to {@link Vector#CHUNK_ROWS} rows of a table. The rows never change, so what is derived
 * from them can be kept with the chunk and serves every snapshot that holds it.
 */
public final class Chunk {
  private final List<Vector> columns;
  private final int rows;
  private final Map<Object, Object> derived = new ConcurrentHashMap<>(0);

  public Chunk(List<Vector> columns, int rows) {
    this.columns = List.copyOf(columns);
    this.rows = rows;
  }

  public int rows() {
    return rows;
  }

  /** The top-level columns, some of which may not be {@link Vector#loaded() loaded} yet. */
  public List<Vector> columns() {
    return columns;
  }

  /** A top-level column, ready to read. */
  public Vector column(int index) {
    return columns.get(index).loaded();
  }

  /** A column ready to read, by a field's index and then the index among each field's children. */
  public Vector column(List<Integer> path) {
    Vector vector = columns.get(path.get(0));
    for (int step = 1; step < path.size(); step++) {
      vector = vector.child(path.get(step));
    }
    return vector.loaded();
  }

  /** What {@code derive} makes of the chunk, computed once for each key. */
  public <T> T derived(Object key, Class<T> type, Function<Chunk, T> derive) {
    return type.cast(derived.computeIfAbsent(key, unused -> derive.apply(this)));
  }

  /** Releases what was derived under a key. */
  public void forget(Object key) {
    derived.remove(key);
  }
}
