package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.emit.Code;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the code of an expression for one row. A value lands in a local of its lane's class, NULL
 * is a jump, and a failure is a thrown {@link SqlException}, which the nodes that may absorb it
 * catch. The operand stack is empty between nodes.
 */
final class RowEmitter {
  /** Upper bounds on the bytes that a node takes, with a call in place of each operand. */
  private static final int NODE_BYTES = 200;

  private static final int OPERAND_BYTES = 160;
  private static final int GETTER_BYTES = 28;

  final RowMethod method;
  final Code code;
  final RowConditions conditions = new RowConditions(this);

  private final Map<Integer, Held> lets;
  private int depth;

  /**
   * The outcome of a Let, in locals or, if the expression is split, in a slot. Its state is null
   * for NULL, the exception for a failure, and else the value or, for a primitive, any other
   * object.
   */
  record Held(Code.Local primitive, Code.Local state, int slot, boolean canFail) {}

  RowEmitter(RowMethod method, Map<Integer, Held> lets, int depth) {
    this.method = method;
    this.code = method.code;
    this.lets = new HashMap<>(lets);
    this.depth = depth;
  }

  void returnFilter(Expr expr) {
    Label kept = new Label();
    Label dropped = new Label();
    conditions.filter(expr, kept, dropped);
    code.mark(kept).push(1).op(Opcodes.IRETURN).mark(dropped).push(0).op(Opcodes.IRETURN);
  }

  void returnValue(Expr expr, boolean boxed) {
    if (boxed) {
      code.load(boxed(expr)).op(Opcodes.ARETURN);
      return;
    }
    Label isNull = new Label();
    Code.Local value = value(expr, isNull);
    code.load(value).op(value.type().getOpcode(Opcodes.IRETURN));
    code.mark(isNull).invoke(RowSupport.class, "nullResult").op(Opcodes.ATHROW);
  }

  /** Writes a node in line if there is room, and says whether there was. */
  boolean inline(Expr expr, Runnable node) {
    int bytes = NODE_BYTES;
    if (expr instanceof Expr.Input input) {
      bytes = GETTER_BYTES * (1 + input(input).steps().size());
    } else {
      bytes += OPERAND_BYTES * (expr instanceof Expr.In ? 2 : Trees.children(expr).size());
    }
    if (!method.reserve(bytes)) {
      return false;
    }
    code.scoped(node);
    method.release(bytes);
    return true;
  }

  /** Writes another method of a split expression and calls it, which pushes its result. */
  void callPart(Class<?> result, Consumer<RowEmitter> body) {
    if (method.overflowed()) {
      code.zero(Type.getType(result));
      return;
    }
    RowEmitter part =
        new RowEmitter(new RowMethod(method.program, result, RowMethod.Form.SPLIT), lets, depth);
    body.accept(part);
    method.invoke(part.method);
  }

  /** Computes a value, or jumps to {@code isNull}. */
  Code.Local value(Expr expr, Label isNull) {
    if (expr instanceof Expr.Literal literal) {
      return literal(literal, isNull);
    } else if (expr instanceof Expr.Local local) {
      return local(local, isNull);
    }
    if (inline(expr, () -> code.load(compute(expr, isNull)))) {
      return code.declare(HostClasses.laneClass(expr.type()));
    }
    callPart(Object.class, part -> part.returnState(expr));
    return fromSlot(code.declare(Object.class), 0, expr.type(), isNull);
  }

  private void returnState(Expr expr) {
    Label isNull = new Label();
    Code.Local value = value(expr, isNull);
    toSlot(value, 0, expr.type());
    pushState(value, expr.type()).op(Opcodes.ARETURN);
    code.mark(isNull).op(Opcodes.ACONST_NULL, Opcodes.ARETURN);
  }

  /** Computes a boxed lane value, or null. */
  Code.Local boxed(Expr expr) {
    Code.Local result = blank(Object.class);
    Label end = new Label();
    code.load(value(expr, end));
    box(expr.type()).store(result).mark(end);
    return result;
  }

  /** Boxes the lane value on the stack. */
  Code box(SqlType type) {
    Class<?> lane = HostClasses.laneClass(type);
    return lane.isPrimitive() ? code.invoke(HostClasses.boxed(lane), "valueOf", lane) : code;
  }

  private Code.Local compute(Expr expr, Label isNull) {
    if (expr instanceof Expr.Input input) {
      return read(input(input).argument(), input(input).steps(), isNull);
    } else if (expr instanceof Expr.Retype retype) {
      Code.Local operand = value(retype.operand(), isNull);
      // Only a NULL of no type changes its lane.
      return Lane.of(retype.type()) == Lane.of(retype.operand().type())
          ? operand
          : never(expr.type(), isNull);
    } else if (expr instanceof Expr.Call call) {
      return new RowCalls(this, call).call(isNull);
    } else if (expr instanceof Expr.Let let) {
      return within(let, () -> value(let.body(), isNull));
    }
    Code.Local result = blank(HostClasses.laneClass(expr.type()));
    Label end = new Label();
    if (expr instanceof Expr.Case choice) {
      for (Expr.When arm : choice.arms()) {
        Label taken = new Label();
        Label next = new Label();
        conditions.branch(arm.condition(), taken, next, next);
        code.mark(taken)
            .load(value(arm.result(), isNull))
            .store(result)
            .jump(Opcodes.GOTO, end)
            .mark(next);
      }
      code.load(value(choice.otherwise(), isNull)).store(result);
    } else if (expr instanceof Expr.Coalesce coalesce) {
      for (Expr operand : coalesce.operands()) {
        Label next = new Label();
        code.load(value(operand, next)).store(result).jump(Opcodes.GOTO, end).mark(next);
      }
      code.jump(Opcodes.GOTO, isNull);
    } else {
      Label holds = new Label();
      conditions.test((Expr.Condition) expr, holds, end, isNull);
      code.mark(holds).push(1).store(result);
    }
    code.mark(end);
    return result;
  }

  RowInput input(Expr.Input input) {
    return method.program.inputs.get(input.index());
  }

  // if (argument == null) goto isNull;
  // Object customer = getCustomer(argument);
  // if (customer == null) goto isNull;
  // long age = getAge(customer);
  Code.Local read(int argument, List<MethodHandle> steps, Label isNull) {
    Code.Local value = method.arguments.get(argument);
    Class<?> type = method.program.arguments.get(argument);
    for (MethodHandle step : steps) {
      skipIfNull(value, type, isNull);
      Code.Local operand = value;
      type =
          method
              .invoke(
                  step.asType(step.type().changeParameterType(0, type)), () -> code.load(operand))
              .returnType();
      value = code.declare(type);
    }
    skipIfNull(value, type, isNull);
    return value;
  }

  private void skipIfNull(Code.Local value, Class<?> type, Label isNull) {
    if (!type.isPrimitive()) {
      code.load(value).jump(Opcodes.IFNULL, isNull);
    }
  }

  private Code.Local literal(Expr.Literal literal, Label isNull) {
    Object value = literal.value();
    if (value == null) {
      return never(literal.type(), isNull);
    } else if (value instanceof SqlException failure) {
      method.push(failure, SqlException.class).op(Opcodes.ATHROW);
      return blank(HostClasses.laneClass(literal.type()));
    }
    return push(value).declare(HostClasses.laneClass(literal.type()));
  }

  /** Pushes a lane value, unboxed. */
  Code push(Object value) {
    if (value instanceof Boolean truth) {
      return code.push(truth ? 1 : 0);
    }
    // An interned string is often the very one that the host holds, which settles equality at once.
    return value instanceof Long || value instanceof Double
        ? code.constant(value)
        : method.push(value instanceof String text ? text.intern() : value, Object.class);
  }

  private Code.Local never(SqlType type, Label isNull) {
    code.jump(Opcodes.GOTO, isNull);
    return blank(HostClasses.laneClass(type));
  }

  /** A new local that holds zero or null. */
  Code.Local blank(Class<?> type) {
    return code.zero(Type.getType(type)).declare(type);
  }

  /** Computes the operands of a node that a NULL decides, whatever the other operands raise. */
  List<Code.Local> operands(List<Expr> operands, Label isNull) {
    List<Code.Local> values = new ArrayList<>();
    Deferred failure = new Deferred(code);
    for (int i = 0; i < operands.size(); i++) {
      Expr operand = operands.get(i);
      List<Expr> later = operands.subList(i + 1, operands.size());
      if (method.program.canFail(operand)
          && (failure.isUsed() || later.stream().anyMatch(Trees::canBeNull))) {
        Code.Local value = blank(HostClasses.laneClass(operand.type()));
        failure.attempt(() -> code.load(value(operand, isNull)).store(value));
        values.add(value);
      } else {
        values.add(value(operand, isNull));
      }
    }
    failure.raise();
    return values;
  }

  // long primitive = 0;
  // Object state = null;
  // try { primitive = value; state = PRESENT; } catch (SqlException e) { state = e; }
  // body
  <T extends @Nullable Object> T within(Expr.Let let, Supplier<T> body) {
    SqlType type = let.value().type();
    Held held =
        new Held(
            blank(HostClasses.laneClass(type)),
            blank(Object.class),
            depth + 1,
            method.program.canFail(let.value()));
    Runnable compute =
        () -> {
          Label end = new Label();
          code.load(value(let.value(), end)).store(held.primitive());
          pushState(held.primitive(), type).store(held.state()).mark(end);
        };
    if (held.canFail()) {
      code.catching(SqlException.class, compute, () -> code.store(held.state()));
    } else {
      compute.run();
    }
    if (method.split) {
      toSlot(held.primitive(), held.slot(), type);
      code.load(method.states).push(held.slot()).load(held.state()).op(Opcodes.AASTORE);
    }
    Held hidden = lets.put(let.id(), held);
    depth++;
    T result = body.get();
    depth--;
    lets.compute(let.id(), (id, inner) -> hidden);
    return result;
  }

  private Code pushState(Code.Local value, SqlType type) {
    return Lane.of(type) == Lane.OBJECT ? code.load(value) : code.constant("");
  }

  private Code.Local local(Expr.Local local, Label isNull) {
    Held held = Objects.requireNonNull(lets.get(local.id()));
    Code.Local state =
        method.split
            ? code.load(method.states).push(held.slot()).op(Opcodes.AALOAD).declare(Object.class)
            : held.state();
    if (held.canFail()) {
      code.load(state).invoke(RowSupport.class, "raise", Object.class);
    }
    if (method.split) {
      return fromSlot(state, held.slot(), local.type(), isNull);
    }
    code.load(state).jump(Opcodes.IFNULL, isNull);
    return held.primitive();
  }

  private void toSlot(Code.Local value, int slot, SqlType type) {
    Lane lane = Lane.of(type);
    if (lane != Lane.OBJECT) {
      code.load(method.numbers).push(slot).load(value);
      if (lane == Lane.DOUBLE) {
        code.invoke(Double.class, "doubleToRawLongBits", double.class);
      }
      code.op(lane == Lane.BOOLEAN ? Opcodes.I2L : Opcodes.NOP, Opcodes.LASTORE);
    }
  }

  private Code.Local fromSlot(Code.Local state, int slot, SqlType type, Label isNull) {
    code.load(state).jump(Opcodes.IFNULL, isNull);
    Lane lane = Lane.of(type);
    if (lane == Lane.OBJECT) {
      return state;
    }
    code.load(method.numbers)
        .push(slot)
        .op(Opcodes.LALOAD, lane == Lane.BOOLEAN ? Opcodes.L2I : Opcodes.NOP);
    if (lane == Lane.DOUBLE) {
      code.invoke(Double.class, "longBitsToDouble", long.class);
    }
    return code.declare(HostClasses.laneClass(type));
  }
}
