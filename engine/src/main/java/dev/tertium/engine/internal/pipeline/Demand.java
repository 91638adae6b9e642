package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import java.util.BitSet;
import java.util.List;

/**
 * What is wanted of an operator.
 *
 * @param columns the only columns that may be read; never changed
 * @param rows no more than this many rows will be read
 */
public record Demand(BitSet columns, long rows) {
  public static Demand of(BitSet columns) {
    return new Demand(columns, Long.MAX_VALUE);
  }

  /** All rows of the first {@code width} columns. */
  public static Demand first(int width) {
    BitSet columns = new BitSet();
    columns.set(0, width);
    return of(columns);
  }

  /** All rows of the columns that the expressions read. */
  public static Demand readBy(List<Expr> expressions) {
    return first(0).and(expressions);
  }

  /** All rows of these columns and of those that the expressions read. */
  public Demand and(List<Expr> expressions) {
    BitSet more = (BitSet) columns.clone();
    expressions.forEach(expr -> addInputs(expr, more));
    return of(more);
  }

  /** All rows of the columns from {@code from} up to {@code to}, counted from 0 again. */
  public Demand range(int from, int to) {
    return of(columns.get(from, to));
  }

  private static void addInputs(Expr expr, BitSet columns) {
    if (expr instanceof Expr.Input input) {
      columns.set(input.index());
    } else if (expr instanceof Expr.In in) {
      addInputs(in.operand(), columns);
    } else {
      Trees.children(expr).forEach(child -> addInputs(child, columns));
    }
  }
}
