package dev.tertium.compiler;

import dev.tertium.compiler.internal.batch.Analysis;
import dev.tertium.compiler.internal.batch.InputColumn;
import dev.tertium.compiler.internal.batch.Pass;
import dev.tertium.compiler.internal.batch.Tracer;
import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.program.Program;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.ExprText;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Supervision;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Filter} and a {@link Projection} have in common. Immutable, and safe to share
 * between threads.
 *
 * <p>It runs over any batch that has the {@link #columns} under the names and types that it was
 * compiled against. A selection, and each buffer that a caller supplies, must have at least the
 * batch's rows. A row whose result depends on an error throws a {@link SqlException} that names the
 * row, and leaves the caller's buffers with arbitrary contents.
 */
public abstract sealed class CompiledExpression permits Filter, Projection {
  private final Analysis analysis;
  private final Expr simplified;
  private final @Nullable BoundProgram program;

  CompiledExpression(Analysis analysis) {
    this.analysis = analysis;
    this.simplified = Supervision.run(() -> Simplifier.simplify(analysis.tree()));
    this.program =
        analysis.isComplete()
            ? compile(analysis.source().condition() ? Program::filter : Program::value)
            : null;
  }

  final BoundProgram compile(BiFunction<Expr, Limits, Program> kind) {
    analysis.requireComplete();
    return Supervision.run(() -> kind.apply(simplified, analysis.limits()).bind(new Object[0]));
  }

  final BoundProgram program() {
    if (program == null) {
      analysis.requireComplete();
    }
    return Objects.requireNonNull(program);
  }

  final Pass open(BoundProgram code, Batch batch, @Nullable Bitmap selection) {
    return Pass.open(code, analysis.inputs(), batch, selection);
  }

  final Analysis with(String key, @Nullable Object value) {
    return analysis.with(key, value);
  }

  /** Returns the type of the result. It can change with the types of the parameters' values. */
  public final SqlType type() {
    return simplified.type();
  }

  /** Returns whether a row can give NULL or UNKNOWN. False is a promise, and true is not. */
  public final boolean nullable() {
    return Trees.canBeNull(simplified);
  }

  /** Returns the names of the top-level columns that it reads, in the schema's order. */
  public final List<String> columns() {
    return analysis.inputs().stream()
        .sorted(Comparator.comparingInt(InputColumn::column))
        .map(column -> column.path().get(0).name())
        .distinct()
        .toList();
  }

  /**
   * Returns the fields that it reads, each as the names from a top-level column down through {@link
   * Field#children}. It reads all that lies within the last name, so a batch needs no other part of
   * a struct.
   */
  public final List<List<String>> paths() {
    return analysis.inputs().stream()
        .sorted(Comparator.comparingInt(InputColumn::column))
        .map(column -> column.path().stream().map(Field::name).toList())
        .toList();
  }

  /**
   * Returns the parameters in order of appearance, as {@code :name}, or as {@code $1} and so on.
   */
  public final List<String> parameters() {
    return analysis.parameterKeys();
  }

  /** Returns the compiler's warnings. */
  public final List<Warning> warnings() {
    return analysis.warnings();
  }

  /** Evaluates one row, from 0, step by step. An error is a step's outcome, and is not thrown. */
  public final Trace trace(Batch batch, int row) {
    analysis.requireComplete();
    return Supervision.run(
        () -> new Trace(new Tracer(analysis, batch, Objects.checkIndex(row, batch.rowCount()))));
  }

  /** Returns the simplified expression and the kernels in use, as text for people to read. */
  public final String explain() {
    String text = ExprText.of(simplified) + "\ntype: " + type() + (nullable() ? "" : " NOT NULL");
    return program == null || program.kernels().isEmpty()
        ? text
        : text + "\nkernels: " + String.join(", ", program.kernels());
  }

  /** Returns a listing of the generated class. */
  public final String bytecode() {
    return program().bytecode();
  }

  /** Returns the expression's text, with conversions spelt out. */
  @Override
  public final String toString() {
    return ExprText.of(analysis.tree());
  }
}
