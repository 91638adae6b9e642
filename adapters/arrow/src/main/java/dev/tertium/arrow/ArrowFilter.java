package dev.tertium.arrow;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.arrow.internal.read.Windows;
import dev.tertium.arrow.internal.write.Vectors;
import dev.tertium.compiler.CompiledExpression;
import dev.tertium.compiler.Filter;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.TruthVector;
import dev.tertium.storage.Batch;
import dev.tertium.storage.SqlException;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/**
 * A compiled condition over Arrow batches, with the meaning that a {@link Filter} has. Immutable,
 * and safe to share between threads.
 *
 * <p>A row whose result depends on an error throws a {@link SqlException} that names the row. A
 * caller's vector is then as it was.
 */
public final class ArrowFilter {
  private final Filter filter;
  private final Windows input;

  ArrowFilter(Filter filter, Windows input) {
    this.filter = filter;
    this.input = input;
  }

  /** Returns a copy in which {@code :name} has a value: see {@link Filter#bind(String, Object)}. */
  public ArrowFilter bind(String name, @Nullable Object value) {
    return with(filter.bind(name, value));
  }

  /** As {@link #bind(String, Object)}, for a {@code ?} or {@code $n} by its position from 1. */
  public ArrowFilter bind(int position, @Nullable Object value) {
    return with(filter.bind(position, value));
  }

  private ArrowFilter with(Filter bound) {
    return new ArrowFilter(bound, input.rebound(List.of(bound)));
  }

  /** Returns the TRUE rows. */
  public Bitmap select(VectorSchemaRoot batch) {
    return select(batch, null);
  }

  /** Returns the TRUE rows among those of the selection, which if null is every row. */
  public Bitmap select(VectorSchemaRoot batch, @Nullable Bitmap selection) {
    Bitmap out = Bitmap.allocate(batch.getRowCount());
    selectInto(batch, selection, out);
    return out;
  }

  /** Sets the TRUE rows in {@code out} and clears all its others. */
  public void selectInto(VectorSchemaRoot batch, Bitmap out) {
    selectInto(batch, null, out);
  }

  /**
   * As {@link #selectInto(VectorSchemaRoot, Bitmap)}, within a selection, which may be {@code out}
   * itself.
   */
  public void selectInto(VectorSchemaRoot batch, @Nullable Bitmap selection, Bitmap out) {
    Windows.requireRoom("the output", out, batch);
    if (input.rowsOf(batch) == batch.getRowCount()) {
      input.scan(batch, selection, (whole, from, wanted) -> filter.selectInto(whole, wanted, out));
      return;
    }
    Bitmap hits = Bitmap.allocate(input.rowsOf(batch));
    input.scan(
        batch,
        selection,
        (window, from, wanted) -> {
          filter.selectInto(window, wanted, hits);
          place(hits, window, from, out);
        });
    Arrays.fill(out.words(), Buffers.words(batch.getRowCount()), Buffers.words(out.length()), 0);
  }

  /** Fills {@code out} with the indexes of the TRUE rows, in order: a selection vector. */
  public void selectInto(VectorSchemaRoot batch, IntVector out) {
    Vectors.write(select(batch), out);
  }

  /** Fills {@code out} with each row's truth, and NULL for UNKNOWN. */
  public void evaluateInto(VectorSchemaRoot batch, BitVector out) {
    TruthVector truth = TruthVector.allocate(batch.getRowCount());
    TruthVector part = TruthVector.allocate(input.rowsOf(batch));
    input.scan(
        batch,
        null,
        (window, from, wanted) -> {
          filter.evaluateInto(window, part);
          place(part.isTrue(), window, from, truth.isTrue());
          place(part.isFalse(), window, from, truth.isFalse());
        });
    Vectors.write(truth, out);
  }

  private static void place(Bitmap part, Batch window, int from, Bitmap out) {
    System.arraycopy(
        part.words(), 0, out.words(), from / Long.SIZE, Buffers.words(window.rowCount()));
  }

  /** Returns the condition, which tells its parameters and warnings and can explain itself. */
  public CompiledExpression expression() {
    return filter;
  }

  /** Returns the condition's text. */
  @Override
  public String toString() {
    return filter.toString();
  }
}
