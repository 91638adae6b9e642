package dev.tertium.compiler.internal.eval;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Ordering;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The tree-walking evaluator, which defines what each node means. It folds constants, explains a
 * single row and checks generated code. It never scans data.
 */
public final class Evaluator {
  /** The lane values of one row, by the index of their {@link Expr.Input}. */
  public interface Row {
    @Nullable Object value(int input);
  }

  /** Hears of each node's outcome: a lane value, null, or the {@link SqlException} it raised. */
  public interface Observer {
    void evaluated(Expr node, @Nullable Object outcome);
  }

  private final Limits limits;
  private final @Nullable Object[] arguments;
  private final Row row;
  private final @Nullable Observer observer;
  private final Map<Integer, @Nullable Object> locals = new HashMap<>();

  public Evaluator(
      Limits limits, @Nullable Object[] arguments, Row row, @Nullable Observer observer) {
    this.limits = limits;
    this.arguments = arguments;
    this.row = row;
    this.observer = observer;
  }

  /** An evaluator for expressions that read no column. */
  public static Evaluator ofConstants(Limits limits, @Nullable Object[] arguments) {
    Row none =
        input -> {
          throw new IllegalStateException("a constant reads input " + input);
        };
    return new Evaluator(limits, arguments, none, null);
  }

  /** Returns the expression's lane value, or throws the failure that it depends on. */
  public @Nullable Object value(Expr expr) {
    Object outcome = outcome(expr);
    if (outcome instanceof SqlException failure) {
      throw failure;
    }
    return outcome;
  }

  /** Whether a filter keeps the row. Here an UNKNOWN conjunct absorbs failures too. */
  public boolean keeps(Expr filter) {
    Object outcome = filterOutcome(filter);
    if (outcome instanceof SqlException failure) {
      throw failure;
    }
    return Objects.equals(outcome, true);
  }

  private Object filterOutcome(Expr filter) {
    if (filter instanceof Expr.Let let) {
      return Objects.requireNonNull(within(let, () -> filterOutcome(let.body())));
    }
    if (!(filter instanceof Expr.And and)) {
      return Objects.requireNonNullElse(outcome(filter), false);
    }
    Object result = true;
    for (Expr conjunct : and.operands()) {
      Object outcome = filterOutcome(conjunct);
      if (outcome.equals(false)) {
        return false;
      }
      result = result instanceof SqlException ? result : outcome;
    }
    return result;
  }

  /** Returns a lane value, null, or the {@link SqlException} that the result depends on. */
  public @Nullable Object outcome(Expr expr) {
    Object outcome = compute(expr);
    if (observer != null) {
      observer.evaluated(expr, outcome);
    }
    return outcome;
  }

  private @Nullable Object compute(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expr instanceof Expr.Input input) {
      return row.value(input.index());
    } else if (expr instanceof Expr.Parameter parameter) {
      return arguments[parameter.index()];
    } else if (expr instanceof Expr.Local local) {
      return locals.get(local.id());
    } else if (expr instanceof Expr.Retype retype) {
      return outcome(retype.operand());
    } else if (expr instanceof Expr.Call call) {
      return call(call);
    } else if (expr instanceof Expr.Compare compare) {
      return compare(compare.operator(), outcome(compare.left()), outcome(compare.right()));
    } else if (expr instanceof Expr.NotDistinct same) {
      return notDistinct(outcome(same.left()), outcome(same.right()));
    } else if (expr instanceof Expr.In in) {
      Object operand = outcome(in.operand());
      return decide(true, in.items(), item -> compare(Comparison.EQUAL, operand, outcome(item)));
    } else if (expr instanceof Expr.And and) {
      return decide(false, and.operands(), this::outcome);
    } else if (expr instanceof Expr.Or or) {
      return decide(true, or.operands(), this::outcome);
    } else if (expr instanceof Expr.Not not) {
      Object operand = outcome(not.operand());
      return operand instanceof Boolean truth ? Boolean.valueOf(!truth) : operand;
    } else if (expr instanceof Expr.IsNull test) {
      Object operand = outcome(test.operand());
      return operand instanceof SqlException ? operand : Boolean.valueOf(operand == null);
    } else if (expr instanceof Expr.IsTrue test) {
      return Objects.requireNonNullElse(outcome(test.operand()), false);
    } else if (expr instanceof Expr.Case choice) {
      return choose(choice);
    } else if (expr instanceof Expr.Coalesce coalesce) {
      return coalesce(coalesce);
    }
    Expr.Let let = (Expr.Let) expr;
    return within(let, () -> outcome(let.body()));
  }

  private @Nullable Object call(Expr.Call call) {
    List<@Nullable Object> values = new ArrayList<>();
    Object failure = null;
    for (Expr argument : call.arguments()) {
      Object value = outcome(argument);
      values.add(value);
      failure = failure == null && value instanceof SqlException ? value : failure;
    }
    if (!call.function().rules().calledOnNull() && values.contains(null)) {
      return null;
    }
    try {
      return failure != null ? failure : call.function().invoke(limits, values);
    } catch (SqlException e) {
      return e;
    }
  }

  private static @Nullable Object compare(
      Comparison operator, @Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return null;
    }
    if (left instanceof SqlException || right instanceof SqlException) {
      return left instanceof SqlException ? left : right;
    }
    return operator.holds(Ordering.compareValues(left, right));
  }

  private static Object notDistinct(@Nullable Object left, @Nullable Object right) {
    if (left instanceof SqlException) {
      return left;
    }
    if (right instanceof SqlException) {
      return right;
    }
    return (left == null || right == null)
        ? (left == null && right == null)
        : Ordering.compareValues(left, right) == 0;
  }

  private interface Operand {
    @Nullable Object outcome(Expr operand);
  }

  /** AND, where FALSE is decisive, or OR, where TRUE is. A failure outranks UNKNOWN. */
  private static @Nullable Object decide(boolean decisive, List<Expr> operands, Operand each) {
    Object result = !decisive;
    for (Expr operand : operands) {
      Object outcome = each.outcome(operand);
      if (Objects.equals(outcome, decisive)) {
        return decisive;
      }
      if (!(result instanceof SqlException) && !(outcome instanceof Boolean)) {
        result = outcome;
      }
    }
    return result;
  }

  private @Nullable Object choose(Expr.Case choice) {
    for (Expr.When arm : choice.arms()) {
      Object condition = outcome(arm.condition());
      if (condition instanceof SqlException) {
        return condition;
      }
      if (Objects.equals(condition, true)) {
        return outcome(arm.result());
      }
    }
    return outcome(choice.otherwise());
  }

  private @Nullable Object coalesce(Expr.Coalesce coalesce) {
    for (Expr operand : coalesce.operands()) {
      Object outcome = outcome(operand);
      if (outcome != null) {
        return outcome;
      }
    }
    return null;
  }

  private @Nullable Object within(Expr.Let let, Supplier<@Nullable Object> body) {
    Object hidden = locals.put(let.id(), outcome(let.value()));
    Object outcome = body.get();
    locals.put(let.id(), hidden);
    return outcome;
  }
}
