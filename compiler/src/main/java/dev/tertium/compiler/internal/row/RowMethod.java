package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.emit.Code;
import dev.tertium.compiler.internal.emit.HiddenClass;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.Opcodes;

/**
 * One static method in a class of its own, with its constants and its allowance of bytes.
 *
 * <p>An expression that is too long for one method is split. Its methods then pass two more arrays
 * along, {@link #numbers} and {@link #states}, which hold the result of a part in slot 0 and the
 * value of each Let in the slots after that.
 */
final class RowMethod {
  /** HotSpot leaves methods over 8,000 bytes alone, and presetting locals takes some. */
  private static final int MOST_BYTES = 6500;

  /** A method of the short form, which has no bytes to spare for its locals, ends near here. */
  private static final int SHORT_BYTES = 600;

  /** Any other ends near here, which keeps the work on its stack frames well within ASM's limit. */
  private static final int LONG_BYTES = 4000;

  /** The ways to write an expression, in the order in which to try them. */
  enum Form {
    SHORT,
    LONG,
    SPLIT
  }

  private static final String NAME = "evaluate";

  final RowProgram program;
  final Code code;
  final List<Code.Local> arguments = new ArrayList<>();
  final boolean split;
  final Code.Local numbers;
  final Code.Local states;

  private final MethodType type;
  private final HiddenClass owner = new HiddenClass("Row");
  private final List<Object> data = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();
  private final int lastStart;
  private int reserved;
  private boolean overflowed;

  RowMethod(RowProgram program, Class<?> result, Form form) {
    this.program = program;
    split = form == Form.SPLIT;
    lastStart = form == Form.SHORT ? SHORT_BYTES : LONG_BYTES;
    MethodType plain = MethodType.methodType(result, program.arguments);
    type = split ? plain.appendParameterTypes(long[].class, Object[].class) : plain;
    code =
        owner.method(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, NAME, type.toMethodDescriptorString());
    if (form != Form.SHORT) {
      code.presetLocals();
    }
    int slot = 0;
    for (Class<?> argument : program.arguments) {
      Code.Local local = Code.parameter(slot, argument);
      arguments.add(local);
      slot += local.type().getSize();
    }
    numbers = Code.parameter(slot, long[].class);
    states = Code.parameter(slot + 1, Object[].class);
  }

  /** Sets bytes aside for a node that is about to be written, if there is room. */
  boolean reserve(int bytes) {
    if (reserved > 0 && (code.size() > lastStart || code.size() + reserved + bytes > MOST_BYTES)) {
      overflowed |= !split;
      return false;
    }
    reserved += bytes;
    return true;
  }

  void release(int bytes) {
    reserved -= bytes;
  }

  /** Whether this was to be the only method and ran out of room, so that it is of no use. */
  boolean overflowed() {
    return overflowed;
  }

  /** Pushes any object, as a constant that the JIT can see through. */
  Code push(Object value, Class<?> as) {
    int index =
        indexes.computeIfAbsent(
            value,
            unseen -> {
              data.add(value);
              return data.size() - 1;
            });
    return code.constant(owner.datum(index, as));
  }

  /** Calls a handle on the arguments that {@code operands} pushes. Returns its erased type. */
  MethodType invoke(MethodHandle handle, Runnable operands) {
    MethodType erased = handle.type().erase();
    push(handle.asType(erased), MethodHandle.class);
    operands.run();
    code.invokeExact(erased);
    return erased;
  }

  /** Calls another method of a split expression. */
  void invoke(RowMethod part) {
    push(part.define(), MethodHandle.class).load(arguments.toArray(Code.Local[]::new));
    code.load(numbers, states).invokeExact(part.type);
  }

  MethodHandle define() {
    code.finish();
    byte[] bytes = owner.toBytes();
    program.classFiles.add(bytes);
    return HiddenClass.staticMethod(bytes, List.copyOf(data), NAME, type);
  }
}
