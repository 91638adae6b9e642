package dev.tertium.compiler.internal.emit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one method. Labels and local slots live here, so that emitters read like their output. */
public final class Code {
  /** A local variable. */
  public record Local(int slot, Type type) {}

  private final MethodVisitor out;
  private int nextSlot;
  private int openHandlers;
  private final List<Local> live = new ArrayList<>();
  private final List<Local> free = new ArrayList<>();

  /** Where a method with {@link #presetLocals} goes first, and where it then starts. */
  private @Nullable Label preset;

  private final Label entry = new Label();

  Code(ClassWriter owner, int access, String name, String descriptor) {
    out = owner.visitMethod(access, name, descriptor, null, null);
    nextSlot =
        (Type.getArgumentsAndReturnSizes(descriptor) >> 2)
            - ((access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
    out.visitCode();
  }

  public static Method method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return owner.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(owner + " has no " + name, e);
    }
  }

  public static Local parameter(int slot, Class<?> type) {
    return new Local(slot, Type.getType(type));
  }

  /** Pops the top of the stack into a new local. */
  public Local declare(Class<?> type) {
    Type wanted = Type.getType(type);
    Local local = free.stream().filter(each -> each.type().equals(wanted)).findFirst().orElse(null);
    if (local == null) {
      local = new Local(nextSlot, wanted);
      nextSlot += wanted.getSize();
    }
    free.remove(local);
    live.add(local);
    store(local);
    return local;
  }

  /** Frees the slots of the locals that {@code body} declares. */
  public void scoped(Runnable body) {
    int first = live.size();
    body.run();
    List<Local> ended = live.subList(first, live.size());
    free.addAll(ended);
    ended.clear();
  }

  /**
   * Called first, it has each local set on entry and keep one type, and every reference be an
   * Object. ASM then finds the stack frames in one pass, where a long method could take it
   * hundreds.
   */
  public void presetLocals() {
    preset = new Label();
    jump(Opcodes.GOTO, preset).mark(entry);
  }

  /** Pushes zero or null. */
  public Code zero(Type type) {
    return op(
        switch (type.getSort()) {
          case Type.LONG -> Opcodes.LCONST_0;
          case Type.FLOAT -> Opcodes.FCONST_0;
          case Type.DOUBLE -> Opcodes.DCONST_0;
          case Type.OBJECT, Type.ARRAY -> Opcodes.ACONST_NULL;
          default -> Opcodes.ICONST_0;
        });
  }

  public Code store(Local local) {
    if (preset != null && local.type().getSort() == Type.OBJECT) {
      out.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(Object.class));
    }
    out.visitVarInsn(local.type().getOpcode(Opcodes.ISTORE), local.slot());
    if (openHandlers > 0 && preset == null) {
      // A handler's frame must allow for each store, and ASM has yet to hear of this handler.
      mark(new Label());
    }
    return this;
  }

  public Code load(Local... locals) {
    for (Local local : locals) {
      out.visitVarInsn(local.type().getOpcode(Opcodes.ILOAD), local.slot());
    }
    return this;
  }

  /** Pushes a number that is not negative, without the constant pool, which could overflow. */
  public Code push(int value) {
    if (value <= 5) {
      return op(Opcodes.ICONST_0 + value);
    }
    if (value > Short.MAX_VALUE) {
      return push(value >>> 15)
          .push(15)
          .op(Opcodes.ISHL)
          .push(value & Short.MAX_VALUE)
          .op(Opcodes.IOR);
    }
    out.visitIntInsn(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    return this;
  }

  public Code constant(Object value) {
    out.visitLdcInsn(value);
    return this;
  }

  public Code op(int... opcodes) {
    for (int opcode : opcodes) {
      out.visitInsn(opcode);
    }
    return this;
  }

  public Code cast(Class<?> type) {
    if (type != Object.class) {
      out.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(type));
    }
    return this;
  }

  public Code invoke(Method method) {
    int opcode =
        Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
    Class<?> owner = method.getDeclaringClass();
    out.visitMethodInsn(
        opcode,
        Type.getInternalName(owner),
        method.getName(),
        Type.getMethodDescriptor(method),
        owner.isInterface());
    return this;
  }

  public Code invoke(Class<?> owner, String name, Class<?>... parameters) {
    return invoke(method(owner, name, parameters));
  }

  public Code invoke(int opcode, String owner, String name, String descriptor) {
    out.visitMethodInsn(opcode, owner, name, descriptor, false);
    return this;
  }

  /** Runs {@code body} unless the jump {@code skip} is taken. */
  public void unless(int skip, Runnable body) {
    Label end = new Label();
    out.visitJumpInsn(skip, end);
    body.run();
    out.visitLabel(end);
  }

  /** Runs {@code otherwise} if {@code jump} is taken, and else {@code then}. */
  void choose(int jump, Runnable then, Runnable otherwise) {
    Label end = new Label();
    unless(
        jump,
        () -> {
          then.run();
          out.visitJumpInsn(Opcodes.GOTO, end);
        });
    otherwise.run();
    out.visitLabel(end);
  }

  /** Repeats {@code body} until the jump {@code exit} is taken on what {@code test} pushes. */
  void loop(Runnable test, int exit, Runnable body) {
    Label start = new Label();
    out.visitLabel(start);
    test.run();
    unless(
        exit,
        () -> {
          body.run();
          out.visitJumpInsn(Opcodes.GOTO, start);
        });
  }

  void increment(Local local) {
    out.visitIincInsn(local.slot(), 1);
  }

  /** Runs {@code handler}, with the exception on the stack, if {@code body} throws one. */
  void attempt(Runnable body, Runnable handler) {
    Label start = new Label();
    Label thrown = new Label();
    Label end = new Label();
    out.visitTryCatchBlock(start, thrown, thrown, Type.getInternalName(Exception.class));
    out.visitLabel(start);
    body.run();
    out.visitJumpInsn(Opcodes.GOTO, end);
    out.visitLabel(thrown);
    handler.run();
    out.visitLabel(end);
  }

  /**
   * As {@link #attempt}, for one class of exception. These may nest, since the JVM takes the first
   * handler that was declared.
   */
  public void catching(Class<? extends Exception> type, Runnable body, Runnable handler) {
    Label start = new Label();
    Label thrown = new Label();
    Label end = new Label();
    mark(start);
    openHandlers++;
    body.run();
    openHandlers--;
    jump(Opcodes.GOTO, end).mark(thrown);
    out.visitTryCatchBlock(start, thrown, thrown, Type.getInternalName(type));
    handler.run();
    mark(end);
  }

  public Code jump(int opcode, Label target) {
    out.visitJumpInsn(opcode, target);
    return this;
  }

  public Code mark(Label label) {
    out.visitLabel(label);
    return this;
  }

  /** Calls the handle that lies under the arguments on the stack. */
  public Code invokeExact(MethodType type) {
    String handle = Type.getInternalName(MethodHandle.class);
    return invoke(Opcodes.INVOKEVIRTUAL, handle, "invokeExact", type.toMethodDescriptorString());
  }

  /** Pushes an array of the length that is on the stack. */
  public Code newArray(Class<?> element) {
    if (element.isPrimitive()) {
      Map<Class<?>, Integer> codes =
          Map.of(
              boolean.class,
              Opcodes.T_BOOLEAN,
              int.class,
              Opcodes.T_INT,
              long.class,
              Opcodes.T_LONG,
              double.class,
              Opcodes.T_DOUBLE);
      out.visitIntInsn(Opcodes.NEWARRAY, Objects.requireNonNull(codes.get(element)));
    } else {
      out.visitTypeInsn(Opcodes.ANEWARRAY, Type.getInternalName(element));
    }
    return this;
  }

  /** The bytes written so far. */
  public int size() {
    Label here = new Label();
    out.visitLabel(here);
    return here.getOffset();
  }

  public void finish() {
    out.visitInsn(Opcodes.RETURN);
    if (preset != null) {
      mark(preset);
      free.addAll(live);
      free.forEach(local -> zero(local.type()).store(local));
      jump(Opcodes.GOTO, entry);
    }
    out.visitMaxs(0, 0);
    out.visitEnd();
  }
}
