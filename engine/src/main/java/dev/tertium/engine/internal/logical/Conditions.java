package dev.tertium.engine.internal.logical;

import dev.tertium.compiler.internal.simplify.CommonConjuncts;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes conditions apart and asks what they say about columns. */
public final class Conditions {
  private Conditions() {}

  /** The simplified conjuncts of a filter. A part that all arms of an OR share is one of them. */
  public static List<Expr> split(Expr condition) {
    List<Expr> conjuncts = new ArrayList<>();
    for (Expr conjunct : Trees.conjuncts(Simplifier.normalize(condition))) {
      if (conjunct instanceof Expr.Or or) {
        Expr key = asNotDistinct(or);
        conjuncts.addAll(
            key != null ? List.of(key) : Trees.conjuncts(CommonConjuncts.ofFilter(or)));
      } else if (!conjunct.equals(Expr.Literal.TRUE)) {
        conjuncts.add(conjunct);
      }
    }
    return conjuncts;
  }

  /** {@code a = b OR (a IS NULL AND b IS NULL)} in the form that a join can hash, or null. */
  private static @Nullable Expr asNotDistinct(Expr.Or or) {
    for (int i = 0; i < 2 && or.operands().size() == 2; i++) {
      if (or.operands().get(i) instanceof Expr.Compare equal
          && equal.operator() == Comparison.EQUAL
          && !Trees.canFail(equal)
          && Trees.isDeterministic(equal)) {
        Set<Expr> bothNull = new HashSet<>(List.of(isNull(equal.left()), isNull(equal.right())));
        if (bothNull.equals(new HashSet<>(Trees.conjuncts(or.operands().get(1 - i))))) {
          return new Expr.NotDistinct(equal.left(), equal.right());
        }
      }
    }
    return null;
  }

  private static Expr isNull(Expr value) {
    return value instanceof Expr.Retype retype ? isNull(retype.operand()) : new Expr.IsNull(value);
  }

  public static Expr and(List<Expr> conjuncts) {
    return switch (conjuncts.size()) {
      case 0 -> Expr.Literal.TRUE;
      case 1 -> conjuncts.get(0);
      default -> new Expr.And(conjuncts);
    };
  }

  public static boolean reads(Expr expr, BitSet columns) {
    return Trees.contains(
        expr, part -> part instanceof Expr.Input input && columns.get(input.index()));
  }

  /** The expression with each column replaced. */
  public static Expr substitute(Expr expr, Function<Expr.Input, Expr> replacement) {
    return expr instanceof Expr.Input input
        ? replacement.apply(input)
        : Trees.mapChildren(expr, child -> substitute(child, replacement));
  }

  /** The expression with {@code values} in place of {@code columns}. */
  public static Expr substitute(Expr expr, List<Expr.Input> columns, List<? extends Expr> values) {
    return substitute(
        expr,
        input -> {
          for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).index() == input.index()) {
              return values.get(i);
            }
          }
          return input;
        });
  }

  /** The same column, as it is seen above a join that can leave it NULL. */
  public static Expr.Input nullable(Expr.Input column) {
    return new Expr.Input(column.index(), column.type(), true, column.name());
  }

  /** The two operands of {@code =} or IS NOT DISTINCT FROM, or null for any other condition. */
  public static Plan.@Nullable Key equality(Expr conjunct) {
    if (conjunct instanceof Expr.Compare compare && compare.operator() == Comparison.EQUAL) {
      return new Plan.Key(compare.left(), compare.right(), false);
    }
    return conjunct instanceof Expr.NotDistinct same
        ? new Plan.Key(same.left(), same.right(), true)
        : null;
  }

  /** The conjunct as an equality between one side's columns and the other's, or null. */
  public static Plan.@Nullable Key key(Expr conjunct, BitSet left, BitSet right) {
    Plan.Key key = equality(conjunct);
    if (key == null || !Trees.isDeterministic(conjunct)) {
      return null;
    } else if (readsOnly(key.left(), left, right) && readsOnly(key.right(), right, left)) {
      return key;
    }
    return readsOnly(key.right(), left, right) && readsOnly(key.left(), right, left)
        ? new Plan.Key(/* left= */ key.right(), /* right= */ key.left(), key.nullSafe())
        : null;
  }

  private static boolean readsOnly(Expr expr, BitSet side, BitSet other) {
    return reads(expr, side) && !reads(expr, other);
  }

  /** Whether the condition cannot be TRUE for a row in which all these columns are NULL. */
  public static boolean rejectsNulls(Expr condition, BitSet columns) {
    if (condition instanceof Expr.And and) {
      return and.operands().stream().anyMatch(operand -> rejectsNulls(operand, columns));
    } else if (condition instanceof Expr.Or or) {
      return or.operands().stream().allMatch(operand -> rejectsNulls(operand, columns));
    } else if (condition instanceof Expr.IsTrue test) {
      return rejectsNulls(test.operand(), columns);
    } else if (condition instanceof Expr.Not not && not.operand() instanceof Expr.IsNull test) {
      return isNullWith(test.operand(), columns);
    }
    return isNullWith(condition, columns);
  }

  private static boolean isNullWith(Expr expr, BitSet columns) {
    if (expr instanceof Expr.Input input) {
      return columns.get(input.index());
    } else if (expr instanceof Expr.In in) {
      return isNullWith(in.operand(), columns);
    }
    return isStrict(expr)
        && Trees.children(expr).stream().anyMatch(child -> isNullWith(child, columns));
  }

  /** Whether the node gives NULL if any of its operands does. */
  static boolean isStrict(Expr expr) {
    return expr instanceof Expr.Compare
        || expr instanceof Expr.Retype
        || expr instanceof Expr.Not
        || (expr instanceof Expr.Call call && !call.function().rules().calledOnNull());
  }
}
