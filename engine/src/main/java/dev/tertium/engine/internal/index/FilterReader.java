package dev.tertium.engine.internal.index;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out from a scan's filter which values of one key a row needs in order to pass. A row with
 * any other value neither passes nor raises an error, so leaving it out changes no result.
 */
final class FilterReader {
  private final RowFormula key;
  private final List<ColumnPath> columns;
  private final Evaluator constants;
  private final Limits limits;
  private final Map<Integer, @Nullable Expr> locals = new HashMap<>();

  private FilterReader(
      RowFormula key, Plan.Scan scan, @Nullable Object[] parameters, Limits limits) {
    this.key = key;
    this.columns = scan.columns();
    this.constants = Evaluator.ofConstants(limits, parameters);
    this.limits = limits;
  }

  /** Returns null if the filter does not narrow the key. */
  static @Nullable KeyRanges rangesOf(
      RowFormula key, Plan.Scan scan, @Nullable Object[] parameters, Limits limits) {
    try {
      return new FilterReader(key, scan, parameters, limits).read(scan.filter(), true);
    } catch (SqlException e) {
      // A constant fails. Whether any row depends on that is for the scan to find.
      return null;
    }
  }

  private @Nullable KeyRanges read(Expr condition, boolean topLevel) {
    if (condition instanceof Expr.And and) {
      return all(and.operands(), topLevel);
    } else if (condition instanceof Expr.Or or) {
      return any(or.operands());
    } else if (condition instanceof Expr.Let let) {
      Expr hidden = locals.put(let.id(), let.value());
      KeyRanges ranges = read(let.body(), topLevel);
      locals.put(let.id(), hidden);
      return ranges;
    } else if (condition instanceof Expr.Compare compare) {
      if (isTested(compare.left(), compare.right())) {
        return KeyRanges.of(compare.operator(), constants.value(compare.right()));
      } else if (isTested(compare.right(), compare.left())) {
        return KeyRanges.of(compare.operator().mirrored(), constants.value(compare.left()));
      }
      return jsonOrder(compare);
    } else if (condition instanceof Expr.Case choice) {
      List<Expr> deciding = new ArrayList<>(List.of(choice.otherwise()));
      choice.arms().forEach(arm -> deciding.add(arm.condition()));
      return any(deciding);
    } else if (condition instanceof Expr.NotDistinct same) {
      if (isTested(same.left(), same.right())) {
        return sameAs(constants.value(same.right()));
      } else if (isTested(same.right(), same.left())) {
        return sameAs(constants.value(same.left()));
      }
    } else if (condition instanceof Expr.In in && isKey(in.operand())) {
      return oneOf(in.items());
    } else if (condition instanceof Expr.IsNull test && isKey(test.operand())) {
      return KeyRanges.NULLS;
    } else if (condition instanceof Expr.IsTrue test) {
      return read(test.operand(), false);
    } else if (condition instanceof Expr.Not not && isKey(not.operand())) {
      return sameAs(false);
    }
    return isKey(condition) ? sameAs(true) : null;
  }

  /** JSON values are ordered as {@code $json_order(a, b) < 0}, which is NULL across kinds. */
  private @Nullable KeyRanges jsonOrder(Expr.Compare compare) {
    if (resolve(compare.left()) instanceof Expr.Call order
        && order.function().name().equals("$json_order")
        && isTested(order.arguments().get(0), order.arguments().get(1))
        && compare.right() instanceof Expr.Literal zero
        && Objects.equals(zero.value(), 0L)) {
      return KeyRanges.of(compare.operator(), constants.value(order.arguments().get(1)));
    }
    return null;
  }

  private @Nullable KeyRanges all(List<Expr> operands, boolean topLevel) {
    KeyRanges narrowed = null;
    for (Expr operand : operands) {
      KeyRanges ranges = read(operand, topLevel);
      if (ranges != null) {
        narrowed = narrowed == null ? ranges : narrowed.and(ranges);
      }
    }
    // Below the top level, a NULL key does not absorb the failure of another operand.
    return topLevel || operands.stream().noneMatch(Trees::canFail) ? narrowed : null;
  }

  private @Nullable KeyRanges any(List<Expr> operands) {
    List<KeyRanges.Range> union = new ArrayList<>();
    boolean nulls = false;
    for (Expr operand : operands) {
      KeyRanges ranges = read(operand, false);
      if (ranges == null) {
        return null;
      }
      union.addAll(ranges.ranges());
      nulls |= ranges.nulls();
    }
    return new KeyRanges(union, nulls);
  }

  private @Nullable KeyRanges oneOf(List<Expr> items) {
    List<KeyRanges.Range> points = new ArrayList<>(items.size());
    for (Expr item : items) {
      if (!Trees.isConstant(item)) {
        return null;
      }
      Object value = constants.value(item);
      if (value != null) {
        points.add(KeyRanges.Range.point(value));
      }
    }
    return new KeyRanges(points, false);
  }

  private static KeyRanges sameAs(@Nullable Object value) {
    return value == null
        ? KeyRanges.NULLS
        : new KeyRanges(List.of(KeyRanges.Range.point(value)), false);
  }

  private boolean isTested(Expr operand, Expr against) {
    return isKey(operand) && Trees.isConstant(against);
  }

  private boolean isKey(Expr operand) {
    Expr value = resolve(operand);
    return (value instanceof Expr.Input) == (key.column() != null)
        && new RowFormula(value, columns, limits).equals(key);
  }

  private Expr resolve(Expr operand) {
    Expr value = RowFormula.withoutRetype(operand);
    return value instanceof Expr.Local local
        ? RowFormula.withoutRetype(Objects.requireNonNullElse(locals.get(local.id()), local))
        : value;
  }
}
