package dev.tertium.arrow.internal.read;

import dev.tertium.compiler.CompiledExpression;
import dev.tertium.compiler.Filter;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.SqlException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/**
 * Presents the fields that some expressions read as batches, a window of rows at a time. It is safe
 * to share between threads.
 */
public final class Windows {
  /**
   * Large enough to spread a window's fixed cost, and small enough to stay in the processor's
   * cache.
   */
  public static final int USUAL_ROWS = 16_384;

  /** With more fields than this, a window has a quarter of the rows. */
  private static final int FEW_FIELDS = 4;

  /** A filter whose fields are all read in place keeps only bits, so its windows are longer. */
  private static final int IN_PLACE_STRETCH = 8;

  /** Takes each window in turn. The batch and the selection hold only during the call. */
  public interface Visitor {
    void visit(Batch window, int from, @Nullable Bitmap selection);
  }

  private final InputSchema schema;
  private final List<List<String>> paths;
  private final int rows;
  private final BlockingQueue<FieldsReader> idle =
      new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

  /** Fails if a field that they read has no SQL type. */
  public Windows(InputSchema schema, List<? extends CompiledExpression> expressions) {
    this.schema = schema;
    this.paths = paths(expressions);
    int usual = paths.size() <= FEW_FIELDS ? schema.windowRows() : schema.windowRows() / 4;
    boolean bitsOnly =
        expressions.stream().allMatch(Filter.class::isInstance) && schema.readsInPlace(paths);
    this.rows = bitsOnly ? IN_PLACE_STRETCH * usual : usual;
    idle.add(schema.reader(paths));
  }

  private static List<List<String>> paths(List<? extends CompiledExpression> expressions) {
    return expressions.stream()
        .flatMap(expression -> expression.paths().stream())
        .distinct()
        .toList();
  }

  /**
   * For the same expressions with other parameters. Mostly they read the same, in the same arrays.
   */
  public Windows rebound(List<? extends CompiledExpression> expressions) {
    return paths.equals(paths(expressions)) ? this : new Windows(schema, expressions);
  }

  /** The most rows that a window of the batch has. Every window but the last is of whole words. */
  public int rowsOf(VectorSchemaRoot batch) {
    return Math.min(rows, batch.getRowCount());
  }

  /** Fails unless a caller's bitmap has a place for each row. */
  public static void requireRoom(String what, @Nullable Bitmap bitmap, VectorSchemaRoot batch) {
    if (bitmap != null && bitmap.length() < batch.getRowCount()) {
      throw new IllegalArgumentException(
          what + " has " + bitmap.length() + " rows, but the batch has " + batch.getRowCount());
    }
  }

  /** Visits at least one window, so that an empty batch is checked as any other is. */
  public void scan(VectorSchemaRoot batch, @Nullable Bitmap selection, Visitor visitor) {
    requireRoom("the selection", selection, batch);
    List<FieldVector> vectors = batch.getFieldVectors();
    int total = batch.getRowCount();
    FieldsReader reader = Objects.requireNonNullElseGet(idle.poll(), () -> schema.reader(paths));
    int from = 0;
    try {
      do {
        int count = Math.min(rows, total - from);
        Bitmap wanted = selection == null ? null : selection.copyOfRange(from, count);
        visitor.visit(reader.read(vectors, new Rows(from, count, wanted)), from, wanted);
        from += count;
      } while (from < total);
    } catch (SqlException e) {
      throw e.row().isPresent() ? e.atRow(from + e.row().getAsLong()) : e;
    } finally {
      reader.finish();
      idle.offer(reader);
    }
  }
}
