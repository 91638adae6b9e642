package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.plan.Plan;
import java.util.Collection;
import java.util.List;

/**
 * A subquery in an expression, where {@code column} stands for its answer.
 *
 * @param value over the columns of {@code node}: the output of a scalar subquery, the comparison of
 *     an ANY with its operand, or TRUE for EXISTS
 */
record Subquery(Expr.Input column, Plan.Answer answer, Node node, Expr value) {
  /** An operator that gives the value alone. */
  Node values(Columns columns) {
    return columns.project(node, List.of(column.name()), List.of(value), false);
  }

  /** The columns of enclosing queries that the answer depends on. */
  Collection<Expr.Input> outerColumns() {
    return Operators.outerColumns(Node.Filter.of(node, List.of(value)));
  }

  boolean canFail() {
    return Trees.canFail(value)
        || Operators.canFail(node)
        || (answer == Plan.Answer.SCALAR && !Operators.hasAtMostOneRow(node));
  }
}
