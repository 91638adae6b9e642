package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;

/**
 * A planned query: an operator, and the columns of it that the query gives, in order.
 *
 * @param values for each column, what a query above should convert: the column itself, or the
 *     literal that fills it if that has no type yet
 */
record Rows(Node node, List<String> names, List<Expr.Input> columns, List<Expr> values) {
  /** All columns of a node, under their own names. */
  static Rows of(Node node) {
    List<Expr.Input> columns = List.copyOf(node.columns());
    List<String> names = columns.stream().map(Expr.Input::name).toList();
    return new Rows(node, names, columns, List.copyOf(columns));
  }

  int width() {
    return columns.size();
  }

  boolean canHoldNull() {
    return columns.stream().anyMatch(column -> Operators.canBeNull(node, column));
  }

  /** Gives the first columns the names of an alias. */
  static List<String> rename(List<String> names, Name alias, List<Name> given) {
    if (given.size() > names.size()) {
      throw Planning.error(
          SqlStates.INVALID_COLUMN_REFERENCE,
          Names.quote(alias.text())
              + " has "
              + names.size()
              + " columns, but "
              + given.size()
              + " are named",
          alias.position());
    }
    List<String> renamed = new ArrayList<>(names);
    for (int i = 0; i < given.size(); i++) {
      renamed.set(i, given.get(i).text());
    }
    return renamed;
  }
}
