package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.emit.RowLoops;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.call.Invocation;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Lowers expressions whose result goes into a register. */
final class Values {
  /** Takes the value of the rows of a mask. */
  interface Sink {
    void accept(Value value, Plane mask);
  }

  private final Lowering lowering;
  private final Steps steps;

  Values(Lowering lowering) {
    this.lowering = lowering;
    this.steps = lowering.steps;
  }

  Value value(Expr expr, Plane mask) {
    if (expr instanceof Expr.Input input) {
      Value out = steps.register(Plane.NONE);
      steps.call(Kernel.LOAD, input.index(), out);
      return out;
    } else if (expr instanceof Expr.Literal literal) {
      return literal(literal, mask);
    } else if (expr instanceof Expr.Local local) {
      Value value = lowering.local(local);
      Plane failed =
          value.failed().exists() ? steps.compute(Kernel.AND, value.failed(), mask) : Plane.NONE;
      return new Value(value.register(), failed, true);
    } else if (expr instanceof Expr.Retype retype && sameLane(retype)) {
      return value(retype.operand(), mask);
    } else if (expr instanceof Expr.Call call) {
      return call(call, mask);
    } else if (expr instanceof Expr.Let let) {
      return let(let, mask);
    } else if (expr instanceof Expr.Condition) {
      Truth truth = lowering.conditions.truth(expr, mask, Truth.Want.BOTH);
      Value out = steps.register(truth.failed());
      steps.call(Kernel.FROM_TRUTH, truth.trues(), truth.falses(), out);
      steps.free(truth.trues(), truth.falses());
      return out;
    }
    Value out = steps.register(lowering.canFail(expr) ? steps.copy(Plane.NONE) : Plane.NONE);
    steps.call(Kernel.CLEAR, steps.constant(Lane.of(expr.type())), out);
    deliver(expr, mask, out.failed(), (arm, rows) -> steps.call(Kernel.MERGE, arm, rows, out));
    return out;
  }

  /** Lanes differ only for an UNKNOWN operand, which is NULL in every row. */
  private static boolean sameLane(Expr.Retype retype) {
    return Lane.of(retype.type()) == Lane.of(retype.operand().type());
  }

  private Value literal(Expr.Literal literal, Plane mask) {
    Object constant = Folding.constant(literal);
    Value out =
        steps.register(literal.value() instanceof SqlException ? steps.copy(mask) : Plane.NONE);
    int lane = steps.constant(Lane.of(literal.type()));
    if (constant == null) {
      steps.call(Kernel.ABSENT, lane, out);
    } else {
      steps.call(Kernel.CONSTANT, steps.constant(constant), lane, out);
    }
    return out;
  }

  private Value let(Expr.Let let, Plane mask) {
    Value[] result = new Value[1];
    lowering.within(
        let,
        mask,
        () -> result[0] = value(let.body(), mask),
        bound -> {
          boolean same = bound.register() == result[0].register();
          if (same) {
            result[0] = new Value(bound.register(), result[0].failed(), bound.shared());
          }
          return same;
        });
    return result[0];
  }

  private Value call(Expr.Call call, Plane mask) {
    List<Value> arguments = new ArrayList<>();
    int variable = -1;
    int variables = 0;
    for (Expr argument : call.arguments()) {
      if (!(argument instanceof Expr.Literal)) {
        variable = arguments.size();
        variables++;
      }
      arguments.add(value(argument, mask));
    }
    boolean strict = !call.function().rules().calledOnNull();
    Plane inherited = strict ? strictFailures(arguments, mask) : anyFailures(arguments);
    Plane rows =
        strict || !inherited.exists() ? Plane.NONE : steps.compute(Kernel.AND_NOT, mask, inherited);
    Plane own = Folding.canFail(call) ? steps.plane() : Plane.DISCARD;
    Value out = steps.register(own.equals(Plane.DISCARD) ? inherited : own);
    Invocation invocation =
        new Invocation(
            call.function(),
            call.type(),
            RowLoops.of(call.function(), Folding.canFail(call)),
            arguments.stream().mapToInt(Value::register).toArray(),
            variables == 1 ? variable : -1);
    steps.call(
        Kernel.CALL,
        steps.constant(invocation),
        steps.memo(),
        rows.exists() ? rows : mask,
        out,
        own);
    if (!own.equals(Plane.DISCARD)) {
      steps.include(own, inherited);
      steps.free(inherited);
    }
    steps.free(rows);
    arguments.forEach(steps::free);
    return out;
  }

  /** The rows at which any operand failed. */
  Plane anyFailures(List<Value> operands) {
    Plane failed = Plane.NONE;
    for (Value operand : operands) {
      if (failed.exists()) {
        steps.include(failed, operand.failed());
      } else if (operand.failed().exists()) {
        failed = steps.copy(operand.failed());
      }
    }
    return failed;
  }

  /** The rows at which an operand failed and none is NULL. */
  Plane strictFailures(List<Value> operands, Plane mask) {
    Plane failed = anyFailures(operands);
    if (operands.size() > 1) {
      steps.ifAny(
          failed,
          () -> {
            for (Value operand : operands) {
              Plane notNull = steps.compute(Kernel.VALID, operand, mask);
              steps.include(notNull, operand.failed());
              steps.call(Kernel.AND, failed, notNull, failed);
              steps.free(notNull);
            }
          });
    }
    return failed;
  }

  /** Splits the mask among the arms of a CASE or COALESCE, and gives each arm to the sink. */
  void deliver(Expr expr, Plane mask, Plane failed, Sink sink) {
    if (expr instanceof Expr.Case choice) {
      deliverCase(choice, mask, failed, sink);
    } else if (expr instanceof Expr.Coalesce coalesce) {
      deliverFirst(coalesce.operands(), mask, failed, sink);
    } else if (expr instanceof Expr.Retype retype) {
      deliver(retype.operand(), mask, failed, sink);
    } else if (expr instanceof Expr.Let let) {
      Supplier<Expr> body =
          () -> {
            deliver(let.body(), mask, failed, sink);
            return let;
          };
      lowering.within(let, mask, body, bound -> false);
    } else if (!Folding.isNull(expr)) {
      deliverWhole(expr, mask, failed, sink);
    }
  }

  void deliverWhole(Expr expr, Plane mask, Plane failed, Sink sink) {
    Value value = value(expr, mask);
    sink.accept(value, mask);
    steps.include(failed, value.failed());
    steps.free(value);
  }

  private void deliverCase(Expr.Case choice, Plane mask, Plane failed, Sink sink) {
    Plane rest = steps.copy(mask);
    for (Expr.When arm : choice.arms()) {
      steps.ifAny(
          rest,
          () -> {
            Truth test = lowering.conditions.truth(arm.condition(), rest, Truth.Want.TRUES);
            steps.ifAny(test.trues(), () -> deliver(arm.result(), test.trues(), failed, sink));
            steps.exclude(rest, test.trues());
            steps.exclude(rest, test.failed());
            steps.include(failed, test.failed());
            steps.free(test);
          });
    }
    if (!Folding.isNull(choice.otherwise())) {
      steps.ifAny(rest, () -> deliver(choice.otherwise(), rest, failed, sink));
    }
    steps.free(rest);
  }

  private void deliverFirst(List<Expr> operands, Plane mask, Plane failed, Sink sink) {
    Plane rest = steps.copy(mask);
    Sink taking =
        (value, rows) -> {
          sink.accept(value, rows);
          Plane taken = steps.compute(Kernel.VALID, value, rows);
          steps.exclude(rest, taken);
          steps.exclude(rest, value.failed());
          steps.free(taken);
        };
    for (Expr operand : operands) {
      steps.ifAny(rest, () -> deliverWhole(operand, rest, failed, taking));
    }
    steps.free(rest);
  }
}
