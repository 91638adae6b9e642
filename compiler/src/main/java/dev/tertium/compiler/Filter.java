package dev.tertium.compiler;

import dev.tertium.compiler.internal.batch.Analysis;
import dev.tertium.compiler.internal.batch.Pass;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.program.Program;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.TruthVector;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import org.jspecify.annotations.Nullable;

/**
 * A compiled condition.
 *
 * <p>The forms that select rows act as WHERE does: a top-level conjunct that is UNKNOWN absorbs the
 * errors of the others. The forms that evaluate tell FALSE from UNKNOWN, and there only FALSE does.
 */
public final class Filter extends CompiledExpression {
  /** Compiled on first use, since most filters only select. */
  private volatile @Nullable BoundProgram truth;

  Filter(Analysis analysis) {
    super(analysis);
  }

  /**
   * Returns a copy in which {@code :name} has a value, of a class that {@link Column#get} returns.
   * It acts as a literal of that type would, and a string or null takes its type from its context.
   * A collection or array stands for its elements after IN, ANY and ALL.
   */
  public Filter bind(String name, @Nullable Object value) {
    return new Filter(with(Parameters.key(name), value));
  }

  /** As {@link #bind(String, Object)}, for a {@code ?} or {@code $n} by its position from 1. */
  public Filter bind(int position, @Nullable Object value) {
    return new Filter(with(Parameters.key(position), value));
  }

  /** Returns the TRUE rows. */
  public Bitmap select(Batch batch) {
    return select(batch, null);
  }

  /** Returns the TRUE rows among those of the selection, which if null is every row. */
  public Bitmap select(Batch batch, @Nullable Bitmap selection) {
    Bitmap out = Bitmap.allocate(batch.rowCount());
    selectInto(batch, selection, out);
    return out;
  }

  /** Sets the TRUE rows in {@code out} and clears all its others. It allocates nothing. */
  public void selectInto(Batch batch, Bitmap out) {
    selectInto(batch, null, out);
  }

  /** As {@link #selectInto(Batch, Bitmap)}, within a selection, which may be {@code out} itself. */
  public void selectInto(Batch batch, @Nullable Bitmap selection, Bitmap out) {
    Pass.requireRoom("the output", out.length(), batch);
    try (Pass pass = open(program(), batch, selection)) {
      while (pass.next()) {
        pass.select(out);
      }
      pass.clearRest(out);
    }
  }

  /** Returns the number of TRUE rows. It allocates nothing. */
  public int count(Batch batch) {
    int count = 0;
    try (Pass pass = open(program(), batch, null)) {
      while (pass.next()) {
        count += pass.count();
      }
    }
    return count;
  }

  /** Returns TRUE, FALSE or UNKNOWN for each row. */
  public TruthVector evaluate(Batch batch) {
    return evaluate(batch, null);
  }

  /** As {@link #evaluate(Batch)}, with UNKNOWN for each row that is not in the selection. */
  public TruthVector evaluate(Batch batch, @Nullable Bitmap selection) {
    TruthVector out = TruthVector.allocate(batch.rowCount());
    evaluateInto(batch, selection, out);
    return out;
  }

  /**
   * Writes each row's truth to {@code out}, and UNKNOWN to its other rows. It allocates nothing.
   */
  public void evaluateInto(Batch batch, TruthVector out) {
    evaluateInto(batch, null, out);
  }

  /** As {@link #evaluateInto(Batch, TruthVector)}, within a selection. */
  public void evaluateInto(Batch batch, @Nullable Bitmap selection, TruthVector out) {
    Pass.requireRoom("the output", out.length(), batch);
    BoundProgram code = truth;
    if (code == null) {
      code = compile(Program::truth);
      truth = code;
    }
    try (Pass pass = open(code, batch, selection)) {
      while (pass.next()) {
        pass.truth(out.isTrue(), out.isFalse());
      }
      pass.clearRest(out.isTrue());
      pass.clearRest(out.isFalse());
    }
  }
}
