package dev.tertium.compiler.internal.tree;

import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A typed expression. Every conversion is explicit, so each node has one meaning, which {@code
 * Evaluator} defines. Nodes are immutable and compare by value.
 */
public sealed interface Expr {
  SqlType type();

  /** A column of the batch, by its index among the vectors that the expression runs over. */
  record Input(int index, SqlType type, boolean nullable, String name) implements Expr {}

  /** A constant, as a boxed {@link Lane} value or null. */
  record Literal(SqlType type, @Nullable Object value) implements Expr {
    public static final Literal TRUE = new Literal(SqlType.BOOLEAN, true);
    public static final Literal FALSE = new Literal(SqlType.BOOLEAN, false);
    public static final Literal UNKNOWN = new Literal(SqlType.BOOLEAN, null);
  }

  /** A lane value that is supplied later, by its index among the arguments. */
  record Parameter(int index, SqlType type) implements Expr {}

  /**
   * A function or operator. Only the lanes of the arguments and of {@code type} must match the
   * function's, so BIGINT arithmetic also serves unscaled short DECIMALs. Unless the function is
   * called on NULL, a NULL argument gives NULL and absorbs the failures of the other arguments.
   */
  record Call(ScalarFunction function, List<Expr> arguments, SqlType type) implements Expr {
    public Call {
      arguments = List.copyOf(arguments);
    }
  }

  /** The same lane value under another type, at no cost: INTEGER as BIGINT, for one. */
  record Retype(Expr operand, SqlType type) implements Expr {}

  /** A node whose type is always BOOLEAN. */
  sealed interface Condition extends Expr {
    @Override
    default SqlType type() {
      return SqlType.BOOLEAN;
    }
  }

  /**
   * Compares two operands of one lane and scale in {@link Ordering}'s order. NULL and failure pass
   * as in a {@link Call}. XOR is NOT_EQUAL on booleans.
   */
  record Compare(Comparison operator, Expr left, Expr right) implements Condition {}

  /** IS NOT DISTINCT FROM, over operands as in {@link Compare}. It fails if either does. */
  record NotDistinct(Expr left, Expr right) implements Condition {}

  /**
   * {@code operand = item OR ...} over one or more items that do not depend on the row, of the
   * operand's lane and scale.
   */
  record In(Expr operand, List<Expr> items) implements Condition {
    public In {
      items = List.copyOf(items);
    }
  }

  /** A FALSE operand absorbs the failures of the others, wherever it stands. */
  record And(List<Expr> operands) implements Condition {
    public And {
      operands = List.copyOf(operands);
    }
  }

  /** A TRUE operand absorbs the failures of the others, wherever it stands. */
  record Or(List<Expr> operands) implements Condition {
    public Or {
      operands = List.copyOf(operands);
    }
  }

  record Not(Expr operand) implements Condition {}

  /** IS NULL, which for a boolean is IS UNKNOWN. */
  record IsNull(Expr operand) implements Condition {}

  /** IS TRUE. IS FALSE is this over {@link Not}. */
  record IsTrue(Expr operand) implements Condition {}

  /** A searched CASE. Each result has the lane and scale of {@code type}. */
  record Case(List<When> arms, Expr otherwise, SqlType type) implements Expr {
    public Case {
      arms = List.copyOf(arms);
    }
  }

  record When(Expr condition, Expr result) {}

  /** The first operand that is not NULL. Each has the lane and scale of {@code type}. */
  record Coalesce(List<Expr> operands, SqlType type) implements Expr {
    public Coalesce {
      operands = List.copyOf(operands);
    }
  }

  /**
   * Computes {@code value} once for the {@link Local}s in {@code body} that have this id. Its
   * failure counts only where a Local is needed. An inner Let hides an outer one of the same id.
   */
  record Let(int id, Expr value, Expr body) implements Expr {
    @Override
    public SqlType type() {
      return body.type();
    }
  }

  record Local(int id, SqlType type, boolean nullable) implements Expr {}
}
