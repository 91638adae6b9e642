package dev.tertium.compiler.internal.emit;

import dev.tertium.compiler.internal.lower.Kernel;
import dev.tertium.compiler.internal.lower.Step;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the class of a list of steps, in methods that HotSpot will compile. */
final class RoutineEmitter {
  /** HotSpot leaves methods over 8,000 bytes alone. One more inlined step stays below that. */
  private static final int SPLIT_BYTES = 4000;

  /** The most calls in a guard that is written in line. A call takes at most 120 bytes. */
  private static final int INLINE_CALLS = 30;

  private static final String DESCRIPTOR =
      Type.getMethodDescriptor(Type.VOID_TYPE, Type.getType(Frame.class));
  private static final Method PLANE = Code.method(Frame.class, "plane", int.class);
  private static final Method REGISTER = Code.method(Frame.class, "register", int.class);
  private static final Method CONSTANT = Code.method(Frame.class, "constant", int.class);
  private static final Map<Kernel, Method> KERNELS = new ConcurrentHashMap<>();
  private static final Code.Local FRAME = Code.parameter(0, Frame.class);

  private final HiddenClass owner = new HiddenClass("Expression", Routine.class);
  private int methods;

  private RoutineEmitter() {}

  static byte[] emit(List<Step> steps) {
    RoutineEmitter emitter = new RoutineEmitter();
    Code run = emitter.owner.method(Opcodes.ACC_PUBLIC, "run", DESCRIPTOR);
    emitter.callParts(run, Code.parameter(1, Frame.class), emitter.parts(steps));
    run.finish();
    try {
      return emitter.owner.toBytes();
    } catch (ClassTooLargeException e) {
      throw new SqlException(
          SqlStates.STATEMENT_TOO_COMPLEX,
          "the expression is too large for one class: lower the limit expression_size",
          e);
    }
  }

  /** Writes the steps as static methods, and returns the few that run them all in order. */
  private List<String> parts(List<Step> steps) {
    List<String> names = split(steps, this::step);
    while (names.size() > INLINE_CALLS) {
      names = split(names, (code, name) -> callParts(code, FRAME, List.of(name)));
    }
    return names;
  }

  private <T> List<String> split(List<T> statements, BiConsumer<Code, T> emit) {
    List<String> names = new ArrayList<>();
    for (Iterator<T> rest = statements.iterator(); rest.hasNext(); ) {
      if (methods > 0) {
        Supervision.check();
      }
      String name = "part" + methods++;
      Code code = owner.method(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, name, DESCRIPTOR);
      while (rest.hasNext() && code.size() < SPLIT_BYTES) {
        emit.accept(code, rest.next());
      }
      code.finish();
      names.add(name);
    }
    return names;
  }

  private void callParts(Code code, Code.Local frame, List<String> names) {
    for (String name : names) {
      code.load(frame).invoke(Opcodes.INVOKESTATIC, owner.name(), name, DESCRIPTOR);
    }
  }

  // if (Planes.any(frame, frame.plane(3))) { ... }
  private void step(Code code, Step step) {
    if (step instanceof Step.Invoke invoke) {
      invoke(code, invoke);
      return;
    }
    Step.Guard guard = (Step.Guard) step;
    invoke(code, new Step.Invoke(Kernel.ANY, List.of(guard.plane())));
    code.unless(
        Opcodes.IFEQ,
        () -> {
          if (calls(guard.body()) <= INLINE_CALLS) {
            guard.body().forEach(inner -> step(code, inner));
          } else {
            callParts(code, FRAME, parts(guard.body()));
          }
        });
  }

  /** Counts calls, and stops once there are too many to write in line. */
  private static int calls(List<Step> steps) {
    int calls = 0;
    for (int i = 0; i < steps.size() && calls <= INLINE_CALLS; i++) {
      calls += 1 + (steps.get(i) instanceof Step.Guard guard ? calls(guard.body()) : 0);
    }
    return calls;
  }

  // KeyTests.select(frame, frame.register(0), (KeySet) frame.constant(0), false, frame.plane(3),
  // ...);
  private static void invoke(Code code, Step.Invoke invoke) {
    Method kernel = KERNELS.computeIfAbsent(invoke.kernel(), Kernel::method);
    Class<?>[] parameters = kernel.getParameterTypes();
    code.load(FRAME);
    for (int i = 1; i < parameters.length; i++) {
      int operand = invoke.operands().get(i - 1);
      if (parameters[i].isPrimitive()) {
        code.push(operand);
      } else if (parameters[i] == long[].class) {
        code.load(FRAME).push(operand).invoke(PLANE);
      } else if (parameters[i] == Register.class) {
        code.load(FRAME).push(operand).invoke(REGISTER);
      } else {
        pushIndex(code.load(FRAME), operand).invoke(CONSTANT).cast(parameters[i]);
      }
    }
    code.invoke(kernel);
  }

  /** A large number is put together, since each would take one of the class's 65,535 constants. */
  private static Code pushIndex(Code code, int index) {
    return index <= Short.MAX_VALUE
        ? code.push(index)
        : code.push(index >>> Byte.SIZE)
            .push(Byte.SIZE)
            .op(Opcodes.ISHL)
            .push(index & 0xFF)
            .op(Opcodes.IOR);
  }
}
