package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.Field;
import dev.tertium.storage.internal.SqlStates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the names in an expression refer to, and what the binder leaves to its caller. */
public interface Scope {
  /** A scope with no columns. */
  Scope EMPTY =
      parts -> {
        throw Names.unknown(SqlStates.UNDEFINED_COLUMN, "column", parts.get(0).text(), List.of());
      };

  /** A value, and how many leading parts of a dotted name it took to find it. */
  record Resolved(Expr value, int parts) {}

  /**
   * Finds the column, or the whole row, that a dotted name starts with, or throws. The binder reads
   * the remaining parts as keys.
   */
  Resolved resolve(List<Name> parts);

  /**
   * The typed column of a nested field, or null if the key must be looked up in the document.
   *
   * @param parent a result of {@link #resolve} or of this method
   */
  default @Nullable Expr child(Expr parent, Name key) {
    return null;
  }

  /** The field of a value that is a stored column or a {@link #child}, or else null. */
  default @Nullable Field field(Expr value) {
    return null;
  }

  /**
   * Has first refusal of every node, from the top down. This is where aggregates, group keys and
   * subqueries are bound. Null leaves the node to the binder.
   */
  default @Nullable Expr intercept(Expression node, Binder binder) {
    return null;
  }
}
