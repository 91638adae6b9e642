package dev.tertium.engine.internal.catalog;

import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.internal.document.DerivedVector;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vectors of one version of a table, and keeps those that scans have read. A nested field
 * takes a look-up by key at each step and in each chunk, and once kept costs what a column does.
 */
final class ColumnCache {
  private final Schema schema;
  private final Chunks chunks;
  private final Map<ColumnPath, AtomicReferenceArray<@Nullable Vector>> found =
      new ConcurrentHashMap<>(0);

  ColumnCache(Schema schema, Chunks chunks) {
    this.schema = schema;
    this.chunks = chunks;
  }

  IntFunction<Vector> reader(ColumnPath path) {
    AtomicReferenceArray<@Nullable Vector> kept =
        found.computeIfAbsent(path, unseen -> new AtomicReferenceArray<>(chunks.size()));
    return chunk -> {
      Vector vector = kept.get(chunk);
      return vector != null ? vector : find(chunk, path, stored -> kept.set(chunk, stored));
    };
  }

  Vector find(int chunk, ColumnPath path) {
    return find(chunk, path, stored -> {});
  }

  /** A derived vector is not kept, so that its memory can still be taken back. */
  private Vector find(int chunk, ColumnPath path, Consumer<Vector> keep) {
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
    if (!derived) {
      keep.accept(vector.loaded());
    }
    return vector.loaded();
  }
}
