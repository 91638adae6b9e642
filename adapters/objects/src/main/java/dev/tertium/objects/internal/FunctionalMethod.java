package dev.tertium.objects.internal;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The one abstract method of an interface, with the interface's type arguments filled in. */
public final class FunctionalMethod {
  private final Class<?> owner;
  private final Method method;

  private FunctionalMethod(Class<?> owner, Method method) {
    this.owner = owner;
    this.method = method;
  }

  /** Throws {@link IllegalArgumentException} if the type is not a functional interface. */
  public static FunctionalMethod of(Class<?> type) {
    List<FunctionalMethod> methods =
        abstractMethods(type).stream().map(method -> new FunctionalMethod(type, method)).toList();
    long distinct =
        methods.stream()
            .map(
                each ->
                    List.of(
                        each.method.getName(),
                        each.parameterTypes().stream().map(JavaType::raw).toList()))
            .distinct()
            .count();
    if (!type.isInterface() || type.isSealed() || type.isAnnotation() || distinct != 1) {
      throw new IllegalArgumentException(
          type.getName() + " is not an interface with one abstract method");
    }
    return methods.stream()
        .reduce(
            (one, other) -> one.resultClass().isAssignableFrom(other.resultClass()) ? other : one)
        .orElseThrow();
  }

  /** In a functional interface these are one method, as it is declared on each path. */
  static List<Method> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
        .toList();
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  public List<JavaType> parameterTypes() {
    return Stream.of(method.getGenericParameterTypes())
        .map(type -> JavaType.of(owner).resolve(type, method.getDeclaringClass()))
        .toList();
  }

  /** The name in the source, or the empty string if the class file lacks it. */
  public String parameterName(int index) {
    java.lang.reflect.Parameter parameter = method.getParameters()[index];
    return parameter.isNamePresent() ? parameter.getName() : "";
  }

  public Class<?> resultClass() {
    return JavaType.of(owner)
        .resolve(method.getGenericReturnType(), method.getDeclaringClass())
        .raw();
  }

  /** Fails unless each parameter can hold a row of the class in its place. */
  public void requireParameters(List<Class<?>> rows) {
    List<Class<?>> declared = parameterTypes().stream().<Class<?>>map(JavaType::raw).toList();
    boolean suits = rows.size() == declared.size();
    for (int i = 0; suits && i < rows.size(); i++) {
      Class<?> row = MethodType.methodType(rows.get(i)).wrap().returnType();
      Class<?> parameter = MethodType.methodType(declared.get(i)).wrap().returnType();
      suits = row.isAssignableFrom(parameter) || parameter.isAssignableFrom(row);
    }
    if (!suits) {
      throw new IllegalArgumentException(
          owner.getName()
              + "."
              + method.getName()
              + " takes "
              + declared
              + ", but the rows are "
              + rows);
    }
  }
}
