package dev.tertium.engine.internal.index;

import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.program.Program;
import dev.tertium.compiler.internal.program.Run;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression over the rows of one table. Its inputs are numbered as they first appear, so two
 * formulas are equal if they compute the same lane values, whatever statements they came from.
 */
public final class RowFormula {
  private final Expr expr;
  private final List<ColumnPath> columns;
  private final Limits limits;
  private volatile @Nullable BoundProgram program;

  /** Input {@code i} of the expression is {@code inputs.get(i)}. It has no parameters. */
  public RowFormula(Expr expr, List<ColumnPath> inputs, Limits limits) {
    List<ColumnPath> used = new ArrayList<>();
    this.expr = renumber(Simplifier.normalize(expr), inputs, used);
    this.columns = List.copyOf(used);
    this.limits = limits;
  }

  private static Expr renumber(Expr expr, List<ColumnPath> inputs, List<ColumnPath> used) {
    if (!(expr instanceof Expr.Input input)) {
      return Trees.mapChildren(expr, operand -> renumber(operand, inputs, used));
    }
    ColumnPath path = inputs.get(input.index());
    if (!used.contains(path)) {
      used.add(path);
    }
    return new Expr.Input(used.indexOf(path), input.type(), true, "");
  }

  static Expr withoutRetype(Expr expr) {
    return expr instanceof Expr.Retype retype ? withoutRetype(retype.operand()) : expr;
  }

  /** The column that the formula is, or null if it computes something. */
  public @Nullable ColumnPath column() {
    return withoutRetype(expr) instanceof Expr.Input ? columns.get(0) : null;
  }

  /** Whether it reads one of these top-level columns, or a part of one. */
  public boolean readsAny(Collection<Integer> indexes) {
    return columns.stream().anyMatch(path -> indexes.contains(path.steps().get(0)));
  }

  /** The values of a span's rows. Those of rows that it does not select are arbitrary. */
  public Vector evaluate(Source table, Span span) {
    Vector[] inputs = new Vector[columns.size()];
    Arrays.setAll(inputs, i -> table.column(span.chunk(), columns.get(i)));
    if (expr instanceof Expr.Input) {
      return inputs[0].slice(span.from(), span.rows());
    } else if (expr instanceof Expr.Literal literal) {
      return new ConstantVector(literal.type(), literal.value(), span.rows());
    }
    BoundProgram bound = program;
    if (bound == null) {
      bound = Program.value(Simplifier.simplify(expr), limits).bind(new Object[0]);
      program = bound;
    }
    try (Run run = bound.open()) {
      return run.evaluate(inputs, span.from(), span.rows(), span.selection());
    } catch (SqlException e) {
      // A row's place in its chunk would mean nothing to the user.
      throw e.atRow(-1);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowFormula that
        && withoutRetype(expr).equals(withoutRetype(that.expr))
        && columns.equals(that.columns);
  }

  @Override
  public int hashCode() {
    return 31 * withoutRetype(expr).hashCode() + columns.hashCode();
  }
}
