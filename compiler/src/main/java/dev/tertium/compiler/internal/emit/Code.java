package dev.tertium.compiler.internal.emit;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one method. Labels and local slots live here, so that emitters read like their output. */
final class Code {
  /** A local variable. */
  record Local(int slot, Type type) {}

  private final MethodVisitor out;
  private int nextSlot;

  Code(ClassWriter owner, int access, String name, String descriptor) {
    out = owner.visitMethod(access, name, descriptor, null, null);
    nextSlot =
        (Type.getArgumentsAndReturnSizes(descriptor) >> 2)
            - ((access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
    out.visitCode();
  }

  static Method method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return owner.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(owner + " has no " + name, e);
    }
  }

  static Local parameter(int slot, Class<?> type) {
    return new Local(slot, Type.getType(type));
  }

  /** Pops the top of the stack into a new local. */
  Local declare(Class<?> type) {
    Local local = new Local(nextSlot, Type.getType(type));
    nextSlot += local.type().getSize();
    store(local);
    return local;
  }

  Code store(Local local) {
    out.visitVarInsn(local.type().getOpcode(Opcodes.ISTORE), local.slot());
    return this;
  }

  Code load(Local... locals) {
    for (Local local : locals) {
      out.visitVarInsn(local.type().getOpcode(Opcodes.ILOAD), local.slot());
    }
    return this;
  }

  /** Pushes a number that is not negative, without the constant pool, which could overflow. */
  Code push(int value) {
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

  Code constant(Object value) {
    out.visitLdcInsn(value);
    return this;
  }

  Code op(int... opcodes) {
    for (int opcode : opcodes) {
      out.visitInsn(opcode);
    }
    return this;
  }

  Code cast(Class<?> type) {
    if (type != Object.class) {
      out.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(type));
    }
    return this;
  }

  Code invoke(Method method) {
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

  Code invoke(Class<?> owner, String name, Class<?>... parameters) {
    return invoke(method(owner, name, parameters));
  }

  Code invoke(int opcode, String owner, String name, String descriptor) {
    out.visitMethodInsn(opcode, owner, name, descriptor, false);
    return this;
  }

  /** Runs {@code body} unless the jump {@code skip} is taken. */
  void unless(int skip, Runnable body) {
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

  /** The bytes written so far. */
  int size() {
    Label here = new Label();
    out.visitLabel(here);
    return here.getOffset();
  }

  void finish() {
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(0, 0);
    out.visitEnd();
  }
}
