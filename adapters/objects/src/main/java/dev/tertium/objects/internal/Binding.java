package dev.tertium.objects.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.modifier.Ownership;
import net.bytebuddy.description.modifier.TypeManifestation;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.MethodCall;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.assign.TypeCasting;
import net.bytebuddy.implementation.bytecode.constant.JavaConstantValue;
import net.bytebuddy.implementation.bytecode.member.HandleInvocation;
import net.bytebuddy.implementation.bytecode.member.MethodReturn;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import net.bytebuddy.utility.JavaConstant;

/**
 * Implements an interface with a hidden class that holds the compiled method as a constant. The JIT
 * then sees through it to the getters, as it would in a lambda, and the class unloads once unused.
 */
public final class Binding {
  private static final ByteBuddy BYTE_BUDDY =
      new ByteBuddy(ClassFileVersion.JAVA_V17)
          .with(TypeValidation.DISABLED)
          .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE);

  /** One class file serves all the expressions of an interface, which differ in class data. */
  private static final ClassValue<byte[]> CLASS_FILES =
      new ClassValue<>() {
        @Override
        protected byte[] computeValue(Class<?> type) {
          return write(type, home(type).lookupClass().getPackageName());
        }
      };

  private static final ClassValue<MethodHandles.Lookup> OTHER_HOMES =
      new ClassValue<>() {
        @Override
        protected MethodHandles.Lookup computeValue(Class<?> type) {
          try {
            return otherHome(type);
          } catch (ReflectiveOperationException e) {
            throw Failures.closed(type, e);
          }
        }
      };

  private static final AtomicLong ANCHORS = new AtomicLong();

  private Binding() {}

  /** Returns an object that runs the code, and whose {@code toString} gives the text. */
  public static Object implement(Class<?> type, MethodHandle code, String text) {
    MethodHandle erased = code.asType(callType(FunctionalMethod.abstractMethods(type).get(0)));
    try {
      MethodHandles.Lookup defined =
          home(type)
              .defineHiddenClassWithClassData(CLASS_FILES.get(type), List.of(erased, text), true);
      return defined
          .findConstructor(defined.lookupClass(), MethodType.methodType(void.class))
          .invoke();
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("cannot implement " + type.getName(), e);
    }
  }

  private static MethodType callType(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes()).erase();
  }

  // public boolean test(Object row) { return (boolean) CODE.invokeExact(row); }
  private static byte[] write(Class<?> type, String home) {
    DynamicType.Builder<Object> builder =
        BYTE_BUDDY
            .subclass(Object.class)
            .implement(type)
            .name((home.isEmpty() ? "" : home + ".") + "Sql" + type.getSimpleName())
            .modifiers(Visibility.PUBLIC, TypeManifestation.FINAL)
            .defineMethod("toString", String.class, Visibility.PUBLIC)
            .intercept(new Implementation.Simple(datum(1, String.class), MethodReturn.REFERENCE));
    Set<MethodType> written = new HashSet<>();
    for (Method method : FunctionalMethod.abstractMethods(type)) {
      if (written.add(MethodType.methodType(method.getReturnType(), method.getParameterTypes()))) {
        builder =
            builder
                .defineMethod(method.getName(), method.getReturnType(), Visibility.PUBLIC)
                .withParameters(method.getParameterTypes())
                .intercept(new Implementation.Simple(call(method)));
      }
    }
    return builder.make().getBytes();
  }

  private static StackManipulation call(Method method) {
    MethodDescription described = new MethodDescription.ForLoadedMethod(method);
    TypeDescription result = described.getReturnType().asErasure();
    List<StackManipulation> steps = new ArrayList<>(List.of(datum(0, MethodHandle.class)));
    described
        .getParameters()
        .forEach(
            parameter ->
                steps.add(
                    MethodVariableAccess.of(parameter.getType().asErasure())
                        .loadFrom(parameter.getOffset())));
    steps.add(new HandleInvocation(JavaConstant.MethodType.ofLoaded(callType(method))));
    if (!result.isPrimitive()) {
      steps.add(TypeCasting.to(result));
    }
    steps.add(MethodReturn.of(result));
    return new StackManipulation.Compound(steps);
  }

  private static StackManipulation datum(int index, Class<?> type) {
    Method bootstrap =
        lookupMethod(
            "classDataAt", MethodHandles.Lookup.class, String.class, Class.class, int.class);
    return new JavaConstantValue(
        JavaConstant.Dynamic.bootstrap("_", bootstrap, index).withType(type));
  }

  private static Method lookupMethod(String name, Class<?>... parameters) {
    try {
      return MethodHandles.class.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("MethodHandles has no " + name, e);
    }
  }

  /** Where a class may implement the interface: here, if it is public and this loader finds it. */
  private static MethodHandles.Lookup home(Class<?> type) {
    Binding.class.getModule().addReads(type.getModule());
    try {
      if (MethodHandles.lookup().findClass(type.getName()).equals(type)) {
        return MethodHandles.lookup();
      }
    } catch (ClassNotFoundException | IllegalAccessException e) {
      return OTHER_HOMES.get(type);
    }
    return OTHER_HOMES.get(type);
  }

  /**
   * Only a class of the same module may define a hidden class. For an interface in another, one
   * small class is put there, or in a loader below it if the interface is exported, to lend its
   * lookup.
   */
  private static MethodHandles.Lookup otherHome(Class<?> type) throws ReflectiveOperationException {
    Class<?> anchor;
    if (Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName())) {
      anchor =
          anchor(Binding.class.getName())
              .load(type.getClassLoader(), ClassLoadingStrategy.Default.WRAPPER)
              .getLoaded();
    } else {
      MethodHandles.Lookup inside = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      if (inside.hasFullPrivilegeAccess()) {
        return inside;
      }
      anchor = inside.defineClass(anchor(type.getName()).getBytes());
    }
    Method lookup = anchor.getDeclaredMethod("lookup");
    lookup.setAccessible(true);
    return (MethodHandles.Lookup) lookup.invoke(null);
  }

  // private static Lookup lookup() { return MethodHandles.lookup(); }
  private static DynamicType.Unloaded<Object> anchor(String beside) {
    return BYTE_BUDDY
        .subclass(Object.class)
        .name(beside + "$TertiumAnchor" + ANCHORS.incrementAndGet())
        .defineMethod("lookup", MethodHandles.Lookup.class, Visibility.PRIVATE, Ownership.STATIC)
        .intercept(MethodCall.invoke(lookupMethod("lookup")))
        .make();
  }
}
