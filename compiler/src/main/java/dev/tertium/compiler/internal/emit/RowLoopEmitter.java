package dev.tertium.compiler.internal.emit;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.runtime.internal.kernel.call.Calls;
import dev.tertium.runtime.internal.kernel.call.RowLoop;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Lane;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the {@link RowLoop} of a function, which it calls directly and without boxing. */
final class RowLoopEmitter {
  private static final Method RUN =
      Code.method(
          RowLoop.class,
          "run",
          Frame.class,
          Arguments.class,
          long[].class,
          int.class,
          Register.class,
          long[].class);
  private static final Code.Local FRAME = Code.parameter(1, Frame.class);
  private static final Code.Local ARGUMENTS = Code.parameter(2, Arguments.class);
  private static final Code.Local MASK = Code.parameter(3, long[].class);
  private static final Code.Local WORDS = Code.parameter(4, int.class);
  private static final Code.Local OUT = Code.parameter(5, Register.class);
  private static final Code.Local FAILED = Code.parameter(6, long[].class);

  private final ScalarFunction function;
  private final HiddenClass owner = new HiddenClass("Loop", RowLoop.class);
  private final Code code = owner.method(Opcodes.ACC_PUBLIC, "run", Type.getMethodDescriptor(RUN));
  private final List<Object> data = new ArrayList<>();

  /** The method to call by name, or null to call the handle, which is then a constant. */
  private final @Nullable Method method;

  private final MethodType signature;
  private final Lane lane;

  private RowLoopEmitter(ScalarFunction function) {
    this.function = function;
    MethodType type = function.handle().type();
    Method named = function.method();
    boolean nameable =
        named != null
            && HiddenClass.canName(named.getDeclaringClass())
            && type.parameterList().stream().allMatch(HiddenClass::canName);
    method = nameable ? named : null;
    signature = nameable ? type : type.erase();
    lane = Lane.of(function.result());
  }

  static RowLoop define(ScalarFunction function, boolean catches) {
    RowLoopEmitter emitter = new RowLoopEmitter(function);
    emitter.loop(catches);
    return HiddenClass.instantiate(emitter.owner.toBytes(), emitter.data, RowLoop.class);
  }

  // long[] a = arguments.get(0).longs(mask), ..., results = out.longArray();
  // for (int i = 0; i < words; i++) {
  //   for (long word = mask[i]; word != 0; word &= word - 1) {
  //     int row = (i << 6) + Long.numberOfTrailingZeros(word);
  //     try {
  //       results[row] = function(a[row], ...);
  //     } catch (Exception e) {
  //       Calls.fail(e, frame, row, out, failed);
  //     }
  //     frame.count(out, results[row]);   // objects only
  //   }
  // }
  private void loop(boolean catches) {
    List<Consumer<Code.Local>> arguments = new ArrayList<>();
    for (int i = 0; i < function.parameters().size(); i++) {
      arguments.add(argument(i));
    }
    Code.Local results = results();
    Code.Local index = code.push(0).declare(int.class);
    code.loop(
        () -> code.load(index, WORDS),
        Opcodes.IF_ICMPGE,
        () -> {
          Code.Local word = code.load(MASK, index).op(Opcodes.LALOAD).declare(long.class);
          code.loop(
              () -> code.load(word).op(Opcodes.LCONST_0, Opcodes.LCMP),
              Opcodes.IFEQ,
              () -> {
                code.load(index).push(6).op(Opcodes.ISHL);
                code.load(word).invoke(Long.class, "numberOfTrailingZeros", long.class);
                Code.Local row = code.op(Opcodes.IADD).declare(int.class);
                code.load(word, word).op(Opcodes.LCONST_1, Opcodes.LSUB, Opcodes.LAND).store(word);
                Runnable call = () -> store(call(arguments, row), results, row);
                if (catches) {
                  code.attempt(call, () -> fail(row));
                } else {
                  call.run();
                }
                if (lane == Lane.OBJECT) {
                  code.load(FRAME, OUT, results, row).op(Opcodes.AALOAD);
                  code.invoke(Frame.class, "count", Register.class, Object.class);
                }
              });
          code.increment(index);
        });
    code.finish();
  }

  private void fail(Code.Local row) {
    code.load(FRAME, row, OUT, FAILED)
        .invoke(
            Calls.class,
            "fail",
            Exception.class,
            Frame.class,
            int.class,
            Register.class,
            long[].class);
  }

  /** Writes what an argument needs before the loop, and returns what pushes it for a row. */
  private Consumer<Code.Local> argument(int index) {
    Class<?> type = function.javaParameter(index);
    if (function.variadic() && index == function.parameters().size() - 1) {
      ConstantDynamic element = datum(type, Class.class);
      return row ->
          code.load(ARGUMENTS)
              .push(index)
              .load(row)
              .constant(element)
              .invoke(Arguments.class, "rest", int.class, int.class, Class.class);
    }
    if (Prepared.class.isAssignableFrom(type)) {
      ConstantDynamic prepared = datum(type, Class.class);
      return row ->
          code.load(ARGUMENTS)
              .push(index)
              .load(row)
              .constant(prepared)
              .load(FRAME)
              .invoke(Frame.class, "limits")
              .invoke(Arguments.class, "prepared", int.class, int.class, Class.class, Limits.class);
    }
    code.load(ARGUMENTS).push(index).invoke(Arguments.class, "get", int.class);
    if (type == boolean.class) {
      Code.Local bits = code.invoke(Register.class, "bits").declare(long[].class);
      return row -> code.load(bits, row).invoke(Words.class, "get", long[].class, int.class);
    } else if (type == double.class) {
      Code.Local doubles =
          code.load(MASK).invoke(Register.class, "doubles", long[].class).declare(double[].class);
      return row -> code.load(doubles, row).op(Opcodes.DALOAD);
    } else if (type.isPrimitive()) {
      Code.Local longs =
          code.load(MASK).invoke(Register.class, "longs", long[].class).declare(long[].class);
      return row ->
          code.load(longs, row).op(Opcodes.LALOAD, type == int.class ? Opcodes.L2I : Opcodes.NOP);
    }
    Code.Local register = code.declare(Register.class);
    return row -> code.load(register, row).invoke(Register.class, "valueAt", int.class);
  }

  private Code.Local results() {
    code.load(OUT);
    return switch (lane) {
      case BOOLEAN -> code.invoke(Register.class, "bitArray").declare(long[].class);
      case LONG -> code.invoke(Register.class, "longArray").declare(long[].class);
      case DOUBLE -> code.invoke(Register.class, "doubleArray").declare(double[].class);
      case OBJECT -> code.invoke(Register.class, "objectArray").declare(Object[].class);
    };
  }

  private Code.Local call(List<Consumer<Code.Local>> arguments, Code.Local row) {
    if (method == null) {
      code.constant(datum(function.handle().asType(signature), MethodHandle.class));
    }
    int position = 0;
    if (function.takesLimits()) {
      code.load(FRAME).invoke(Frame.class, "limits");
      position++;
    }
    for (Consumer<Code.Local> argument : arguments) {
      argument.accept(row);
      Class<?> parameter = signature.parameterType(position++);
      if (!parameter.isPrimitive()) {
        code.cast(parameter);
      }
    }
    if (method == null) {
      String handle = Type.getInternalName(MethodHandle.class);
      code.invoke(
          Opcodes.INVOKEVIRTUAL, handle, "invokeExact", signature.toMethodDescriptorString());
    } else {
      code.invoke(method);
    }
    return code.declare(
        signature.returnType().isPrimitive() ? signature.returnType() : Object.class);
  }

  private void store(Code.Local result, Code.Local results, Code.Local row) {
    if (signature.returnType().isPrimitive()) {
      storeValue(
          results,
          row,
          () ->
              code.load(result)
                  .op(signature.returnType() == int.class ? Opcodes.I2L : Opcodes.NOP));
      return;
    }
    code.load(result);
    code.choose(
        Opcodes.IFNULL,
        () -> storeValue(results, row, () -> unbox(result)),
        () -> {
          if (function.rules().returnsNull()) {
            code.load(OUT).invoke(Register.class, "valid").load(row);
            code.invoke(Words.class, "clear", long[].class, int.class);
          } else {
            code.constant(datum(function, ScalarFunction.class));
            code.invoke(ScalarFunction.class, "forbiddenNull").op(Opcodes.ATHROW);
          }
        });
  }

  private void unbox(Code.Local result) {
    code.load(result);
    switch (lane) {
      case BOOLEAN -> code.cast(Boolean.class).invoke(Boolean.class, "booleanValue");
      case LONG -> code.cast(Number.class).invoke(Number.class, "longValue");
      case DOUBLE -> code.cast(Number.class).invoke(Number.class, "doubleValue");
      case OBJECT -> {}
    }
  }

  private void storeValue(Code.Local results, Code.Local row, Runnable value) {
    code.load(results, row);
    value.run();
    switch (lane) {
      case BOOLEAN -> code.invoke(Words.class, "include", long[].class, int.class, boolean.class);
      case LONG -> code.op(Opcodes.LASTORE);
      case DOUBLE -> code.op(Opcodes.DASTORE);
      case OBJECT -> code.op(Opcodes.AASTORE);
    }
  }

  private ConstantDynamic datum(Object value, Class<?> type) {
    data.add(value);
    return owner.datum(data.size() - 1, type);
  }
}
