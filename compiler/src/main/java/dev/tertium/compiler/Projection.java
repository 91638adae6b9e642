package dev.tertium.compiler;

import dev.tertium.compiler.internal.batch.Analysis;
import dev.tertium.compiler.internal.batch.Pass;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.runtime.internal.function.Signatures;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A compiled expression that gives a value for each row.
 *
 * <p>A null selection is every row, and a row that is not selected gives NULL. The {@code
 * evaluateInto} forms for primitives allocate nothing of their own. They set {@code validity} where
 * a row has a value and clear the rest of it, and leave anything in {@code values} under a NULL.
 * Each throws {@link IllegalArgumentException} if its buffer is not for the projection's {@link
 * #type}.
 */
public final class Projection extends CompiledExpression {
  Projection(Analysis analysis) {
    super(analysis);
  }

  /** Returns a copy in which {@code :name} has a value: see {@link Filter#bind(String, Object)}. */
  public Projection bind(String name, @Nullable Object value) {
    return new Projection(with(Parameters.key(name), value));
  }

  /** As {@link #bind(String, Object)}, for a {@code ?} or {@code $n} by its position from 1. */
  public Projection bind(int position, @Nullable Object value) {
    return new Projection(with(Parameters.key(position), value));
  }

  /** Returns each row's value. The result may share arrays with the batch's columns. */
  public Column evaluate(Batch batch) {
    return evaluate(batch, null);
  }

  /** Returns the value of each row of the selection, and NULL for the others. */
  public Column evaluate(Batch batch, @Nullable Bitmap selection) {
    int rows = batch.rowCount();
    if (selection == null && rows > 0 && rows <= Vector.CHUNK_ROWS) {
      try (Pass pass = open(program(), batch, null)) {
        pass.next();
        return pass.evaluate();
      }
    }
    Bitmap validity = Bitmap.allocate(rows);
    return switch (Lane.of(type())) {
      case BOOLEAN -> {
        Bitmap values = Bitmap.allocate(rows);
        evaluateInto(batch, selection, values, validity);
        yield Column.ofBooleans(values, validity);
      }
      case LONG -> {
        long[] values = new long[rows];
        evaluateInto(batch, selection, values, validity);
        yield new LongVector(type(), values, 0, rows, validity.words());
      }
      case DOUBLE -> {
        double[] values = new double[rows];
        evaluateInto(batch, selection, values, validity);
        yield Column.ofDoubles(values, validity);
      }
      case OBJECT -> objects(batch, selection);
    };
  }

  private Column objects(Batch batch, @Nullable Bitmap selection) {
    VectorBuilder builder = new VectorBuilder(type(), batch.rowCount());
    try (Pass pass = open(program(), batch, selection)) {
      while (pass.next()) {
        Vector chunk = pass.borrow();
        for (int i = 0; i < pass.rows(); i++) {
          if (pass.isPresent(i)) {
            builder.appendFrom(chunk, i);
          } else {
            builder.appendNull();
          }
        }
      }
    }
    return builder.build();
  }

  /** Writes BOOLEAN values. */
  public void evaluateInto(
      Batch batch, @Nullable Bitmap selection, Bitmap values, Bitmap validity) {
    check(Lane.of(type()) == Lane.BOOLEAN, "a Bitmap", values.length(), batch);
    write(batch, selection, values, validity, Pass::write);
  }

  /** Writes INTEGER values, or the primitive form of DATE. */
  public void evaluateInto(Batch batch, @Nullable Bitmap selection, int[] values, Bitmap validity) {
    boolean narrow = type().equals(SqlType.INTEGER) || type().equals(SqlType.DATE);
    check(narrow, "an int[]", values.length, batch);
    write(batch, selection, values, validity, Pass::write);
  }

  /** Writes integers, or the primitive form of DATE, TIME, TIMESTAMP or a short DECIMAL. */
  public void evaluateInto(
      Batch batch, @Nullable Bitmap selection, long[] values, Bitmap validity) {
    check(Lane.of(type()) == Lane.LONG, "a long[]", values.length, batch);
    write(batch, selection, values, validity, Pass::write);
  }

  /** Writes DOUBLE values. */
  public void evaluateInto(
      Batch batch, @Nullable Bitmap selection, double[] values, Bitmap validity) {
    check(Lane.of(type()) == Lane.DOUBLE, "a double[]", values.length, batch);
    write(batch, selection, values, validity, Pass::write);
  }

  /** Writes values of any type as {@link Column#get} gives them, with null for NULL. */
  public void evaluateInto(Batch batch, @Nullable Bitmap selection, @Nullable Object[] values) {
    boolean holds =
        values.getClass().getComponentType().isAssignableFrom(Signatures.hostClass(type()));
    check(holds, "this array", values.length, batch);
    try (Pass pass = open(program(), batch, selection)) {
      while (pass.next()) {
        Vector chunk = pass.borrow();
        for (int i = 0; i < pass.rows(); i++) {
          values[pass.from() + i] = pass.isPresent(i) ? chunk.get(i) : null;
        }
      }
    }
  }

  private interface ChunkWriter<T> {
    void write(Pass pass, T values, Bitmap validity);
  }

  private <T> void write(
      Batch batch, @Nullable Bitmap selection, T values, Bitmap validity, ChunkWriter<T> writer) {
    Pass.requireRoom("the validity bitmap", validity.length(), batch);
    try (Pass pass = open(program(), batch, selection)) {
      while (pass.next()) {
        writer.write(pass, values, validity);
      }
      pass.clearRest(validity);
    }
  }

  private void check(boolean holdsType, String buffer, int length, Batch batch) {
    if (!holdsType) {
      throw new IllegalArgumentException(buffer + " cannot hold values of type " + type());
    }
    Pass.requireRoom("the output", length, batch);
  }
}
