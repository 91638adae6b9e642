package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.lower.Folding;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;

/** A simplified expression over a host's arguments, ready to become a method. */
final class RowProgram {
  final List<Class<?>> arguments;
  final List<RowInput> inputs;
  final Limits limits;

  /** The class file of each method, for tests. */
  final List<byte[]> classFiles = new ArrayList<>();

  private final Expr expr;

  /**
   * @param arguments primitives, or {@code Object}
   */
  RowProgram(Expr simplified, List<Class<?>> arguments, List<RowInput> inputs, Limits limits) {
    this.arguments = arguments;
    this.inputs = new ArrayList<>(inputs);
    this.limits = limits;
    Expr folded = new Folding(limits, new Object[0]).fold(simplified);
    this.expr = new Narrowing(limits).narrow(new HostTests(this.inputs, limits).rewrite(folded));
  }

  /** A method that says whether WHERE keeps the row. */
  MethodHandle filter() {
    return compile(boolean.class, emitter -> emitter.returnFilter(expr));
  }

  /** A method that gives the lane value: boxed or null, or else primitive or NULL_001. */
  MethodHandle value(boolean boxed) {
    return compile(
        boxed ? Object.class : HostClasses.laneClass(expr.type()),
        emitter -> emitter.returnValue(expr, boxed));
  }

  private MethodHandle compile(Class<?> result, Consumer<RowEmitter> body) {
    for (RowMethod.Form form : List.of(RowMethod.Form.SHORT, RowMethod.Form.LONG)) {
      RowMethod whole = write(result, form, body);
      if (!whole.overflowed()) {
        return whole.define();
      }
    }
    int slots = 1 + nestedLets(expr);
    MethodHandle method = write(result, RowMethod.Form.SPLIT, body).define();
    for (Class<?> array : List.of(long[].class, Object[].class)) {
      method =
          MethodHandles.collectArguments(
              method,
              arguments.size(),
              MethodHandles.insertArguments(MethodHandles.arrayConstructor(array), 0, slots));
    }
    return method;
  }

  private RowMethod write(Class<?> result, RowMethod.Form form, Consumer<RowEmitter> body) {
    RowEmitter root = new RowEmitter(new RowMethod(this, result, form), Map.of(), 0);
    if (canFail(expr)) {
      root.code.catching(
          SqlException.class,
          () -> body.accept(root),
          () ->
              root.code.invoke(RowSupport.class, "traced", SqlException.class).op(Opcodes.ATHROW));
    } else {
      body.accept(root);
    }
    return root.method;
  }

  private static int nestedLets(Expr expr) {
    int below = 0;
    for (Expr child : Trees.children(expr)) {
      below = Math.max(below, nestedLets(child));
    }
    return below + (expr instanceof Expr.Let ? 1 : 0);
  }

  /** Whether some row could raise an error. A Local may stand for a value that does. */
  boolean canFail(Expr part) {
    return Trees.contains(
        part,
        node ->
            node instanceof Expr.Local
                || (node instanceof Expr.Literal literal && literal.value() instanceof SqlException)
                || (node instanceof Expr.Input input && inputs.get(input.index()).canFail())
                || (node instanceof Expr.Call call && Folding.canFail(call)));
  }
}
