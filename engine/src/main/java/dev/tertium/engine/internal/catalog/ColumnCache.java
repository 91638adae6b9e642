package dev.tertium.engine.internal.catalog;

import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.internal.document.DerivedVector;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.Vector;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vectors of one version of a table, and keeps those that scans have read. A nested field
 * takes a look-up by key at each step and in each chunk, and once kept costs what a column does.
 */
final class ColumnCache {
  private final Schema schema;
  private final Chunks chunks;
  private final Map<ColumnPath, Kept> found = new ConcurrentHashMap<>(0);

  ColumnCache(Schema schema, Chunks chunks) {
    this.schema = schema;
    this.chunks = chunks;
  }

  IntFunction<Vector> reader(ColumnPath path, IntSupplier ownChunks) {
    return new Reader(found.computeIfAbsent(path, Kept::new), ownChunks);
  }

  Vector find(int chunk, ColumnPath path) {
    return find(chunk, path, null);
  }

  private Vector find(int chunk, ColumnPath path, @Nullable Kept kept) {
    Chunk rows = chunks.get(chunk);
    if (path.isDocument()) {
      return Documents.rows(schema, rows.columns(), rows.rows(), rows.origin());
    }
    List<Integer> steps = path.steps();
    Field field = schema.field(steps.get(0));
    Vector vector = rows.columns().get(steps.get(0));
    boolean derived = vector instanceof DerivedVector;
    for (int step = 1; step < steps.size(); step++) {
      field = field.children().get(steps.get(step));
      vector = Documents.child(vector, field);
      derived |= vector instanceof DerivedVector;
    }
    Vector loaded = vector.loaded();
    if (kept != null) {
      (derived ? kept.derived() : kept.stored).set(chunk, loaded);
    }
    return loaded;
  }

  /** The vectors of one column, by chunk. */
  private final class Kept {
    private final ColumnPath path;
    private final AtomicReferenceArray<@Nullable Vector> stored =
        new AtomicReferenceArray<>(chunks.size());

    /** Held softly, even during a scan, so that their memory can still be taken back. */
    private volatile SoftReference<@Nullable AtomicReferenceArray<@Nullable Vector>> derived =
        new SoftReference<>(null);

    Kept(ColumnPath path) {
      this.path = path;
    }

    @Nullable Vector get(int chunk) {
      Vector vector = stored.get(chunk);
      AtomicReferenceArray<@Nullable Vector> made = vector == null ? derived.get() : null;
      return made == null ? vector : made.get(chunk);
    }

    AtomicReferenceArray<@Nullable Vector> derived() {
      AtomicReferenceArray<@Nullable Vector> made = derived.get();
      if (made == null) {
        made = new AtomicReferenceArray<>(chunks.size());
        derived = new SoftReference<>(made);
      }
      return made;
    }
  }

  /**
   * One thread's way through a column. A search of a chunk waits for a chain of cache misses, so
   * the chains of the next few chunks are followed together, which lets their misses overlap.
   */
  private final class Reader implements IntFunction<Vector> {
    private static final int AHEAD = 16;

    private final Kept kept;
    private final IntSupplier ownChunks;
    private int touchedUntil;

    @SuppressWarnings("UnusedVariable") // Without it, the compiler could drop the reads.
    private int touched;

    Reader(Kept kept, IntSupplier ownChunks) {
      this.kept = kept;
      this.ownChunks = ownChunks;
    }

    @Override
    public Vector apply(int chunk) {
      if (chunk >= touchedUntil) {
        touchedUntil = Math.min(chunk + Math.min(AHEAD, ownChunks.getAsInt()), chunks.size());
        touched += touch(chunk, touchedUntil);
      }
      Vector vector = kept.get(chunk);
      return vector != null ? vector : find(chunk, kept.path, kept);
    }

    /** Loads nothing. The first loop is short, so that more of its misses are under way at once. */
    private int touch(int from, int to) {
      int sum = 0;
      for (int chunk = from; chunk < to; chunk++) {
        Vector vector = kept.get(chunk);
        sum += chunks.get(chunk).rows() + (vector == null ? 0 : vector.size());
      }
      for (int chunk = from; chunk < to; chunk++) {
        Vector vector = kept.get(chunk);
        sum += vector == null ? 0 : vector.touch();
      }
      return sum;
    }
  }
}
