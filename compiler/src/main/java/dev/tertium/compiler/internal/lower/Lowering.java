package dev.tertium.compiler.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Lane;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Turns a folded expression into steps. Each part is computed under the mask of the rows that need
 * it, and a row that fails is only marked, so that what encloses it can still absorb the failure.
 */
public final class Lowering {
  final Steps steps = new Steps();
  final Values values = new Values(this);
  final Conditions conditions = new Conditions(this);
  final Predicates predicates = new Predicates(this);
  private final Map<Integer, Value> locals = new HashMap<>();

  private Lowering() {}

  /** Steps that leave the rows which a filter keeps in the plane of trues. */
  public static Lowered filter(Expr expr) {
    Lowering lowering = new Lowering();
    return lowering.steps.finish(lowering.conditions.filter(expr, Plane.SELECTION), -1, null);
  }

  /** Steps that leave both truth planes. */
  public static Lowered truth(Expr expr) {
    Lowering lowering = new Lowering();
    Truth truth = lowering.conditions.truth(expr, Plane.SELECTION, Truth.Want.BOTH);
    return lowering.steps.finish(truth, -1, null);
  }

  /** Steps that leave a value in a register. A CASE among texts leaves codes of a dictionary. */
  public static Lowered value(Expr expr) {
    CodedCase coded = CodedCase.of(expr);
    Lowering lowering = new Lowering();
    Value value = lowering.values.value(coded == null ? expr : coded.codes(), Plane.SELECTION);
    Truth failures = new Truth(Plane.NONE, Plane.NONE, value.failed());
    return lowering.steps.finish(
        failures, value.register(), coded == null ? null : coded.entries());
  }

  /** Steps that add a value to the frame's total. The arms of a CASE are added where they are. */
  public static Lowered sum(Expr expr) {
    Lowering lowering = new Lowering();
    Steps steps = lowering.steps;
    Plane failed = steps.copy(Plane.NONE);
    Values.Sink sink = (value, mask) -> steps.call(Kernel.SUM, value, mask);
    if (Lane.of(expr.type()) != Lane.DOUBLE || addends(expr) <= 1) {
      lowering.values.deliver(expr, Plane.SELECTION, failed, sink);
    } else {
      // Doubles must be added in the order of their rows.
      lowering.values.deliverWhole(expr, Plane.SELECTION, failed, sink);
    }
    return steps.finish(new Truth(Plane.NONE, Plane.NONE, failed), -1, null);
  }

  /** How many arms of a DOUBLE can change a sum. */
  private static int addends(Expr expr) {
    if (expr instanceof Expr.Case choice) {
      return choice.arms().stream().mapToInt(arm -> addends(arm.result())).sum()
          + addends(choice.otherwise());
    } else if (expr instanceof Expr.Coalesce coalesce) {
      return coalesce.operands().stream().mapToInt(Lowering::addends).sum();
    } else if (expr instanceof Expr.Let let) {
      return addends(let.body());
    } else if (expr instanceof Expr.Retype retype) {
      return addends(retype.operand());
    }
    return Folding.isNull(expr) || Objects.equals(Folding.constant(expr), 0.0) ? 0 : 1;
  }

  /** Computes a Let's value for {@code body}, and frees it unless {@code keep} says it is used. */
  <T> T within(Expr.Let let, Plane mask, Supplier<T> body, Predicate<Value> keep) {
    Value value = values.value(let.value(), mask);
    Value hidden = locals.put(let.id(), value);
    T result = body.get();
    locals.compute(let.id(), (id, inner) -> hidden);
    steps.free(keep.test(value) ? new Value(value.register(), value.failed(), true) : value);
    return result;
  }

  Value local(Expr.Local local) {
    return requireNonNull(locals.get(local.id()));
  }

  /** Whether lowering {@code expr} here can give a plane of failures. */
  boolean canFail(Expr expr) {
    return Trees.contains(
        expr,
        part -> {
          if (part instanceof Expr.Local local) {
            Value value = locals.get(local.id());
            return value != null && value.failed().exists();
          }
          return part instanceof Expr.Call call
              ? Folding.canFail(call)
              : part instanceof Expr.Literal literal && literal.value() instanceof SqlException;
        });
  }
}
