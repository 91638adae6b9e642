package dev.tertium.compiler.internal.emit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes and defines a class that unloads once it is unused. */
public final class HiddenClass {
  private final String name;
  private final Set<ConstantDynamic> constants = new LinkedHashSet<>();
  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected ClassLoader getClassLoader() {
          return HiddenClass.class.getClassLoader();
        }
      };

  public HiddenClass(String simpleName, Class<?>... implemented) {
    name = HiddenClass.class.getPackageName().replace('.', '/') + "/" + simpleName;
    String object = Type.getInternalName(Object.class);
    String[] interfaces = Stream.of(implemented).map(Type::getInternalName).toArray(String[]::new);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        object,
        interfaces);
    method(Opcodes.ACC_PUBLIC, "<init>", "()V")
        .load(Code.parameter(0, Object.class))
        .invoke(Opcodes.INVOKESPECIAL, object, "<init>", "()V")
        .finish();
  }

  String name() {
    return name;
  }

  public Code method(int access, String name, String descriptor) {
    return new Code(writer, access, name, descriptor);
  }

  public byte[] toBytes() {
    if (!constants.isEmpty()) {
      // Java 17 does not compile a method while any of its dynamic constants is unresolved.
      Code initializer = method(Opcodes.ACC_STATIC, "<clinit>", "()V");
      constants.forEach(constant -> initializer.constant(constant).op(Opcodes.POP));
      initializer.finish();
    }
    writer.visitEnd();
    return writer.toByteArray();
  }

  /** Defines the class, whose code reads {@code data} through {@link #datum}. */
  static <T> T instantiate(byte[] bytes, List<Object> data, Class<T> implemented) {
    try {
      Class<?> defined =
          MethodHandles.lookup().defineHiddenClassWithClassData(bytes, data, true).lookupClass();
      return implemented.cast(defined.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot define a generated class", e);
    }
  }

  /** As {@link #instantiate}, for one static method of the class. */
  public static MethodHandle staticMethod(
      byte[] bytes, List<Object> data, String name, MethodType type) {
    try {
      MethodHandles.Lookup defined =
          MethodHandles.lookup().defineHiddenClassWithClassData(bytes, data, true);
      return defined.findStatic(defined.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot define a generated class", e);
    }
  }

  /** The constant that is the class's datum at {@code index}. */
  public ConstantDynamic datum(int index, Class<?> type) {
    Method bootstrap =
        Code.method(
            MethodHandles.class,
            "classDataAt",
            MethodHandles.Lookup.class,
            String.class,
            Class.class,
            int.class);
    Handle handle =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            Type.getInternalName(MethodHandles.class),
            bootstrap.getName(),
            Type.getMethodDescriptor(bootstrap),
            false);
    ConstantDynamic constant = new ConstantDynamic("_", Type.getDescriptor(type), handle, index);
    constants.add(constant);
    return constant;
  }

  /** Whether generated code can refer to {@code type} by its name. */
  public static boolean canName(Class<?> type) {
    if (type.isArray()) {
      return canName(type.getComponentType());
    }
    try {
      return type.isPrimitive() || MethodHandles.lookup().findClass(type.getName()).equals(type);
    } catch (ClassNotFoundException | IllegalAccessException e) {
      return false;
    }
  }
}
