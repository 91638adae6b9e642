package dev.tertium.runtime.internal.function;

import dev.tertium.storage.Limits;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reflective calls, for work that is done once and not for each row. */
public final class Invocations {
  private static final ClassValue<Method> FACTORIES =
      new ClassValue<>() {
        @Override
        protected Method computeValue(Class<?> type) {
          for (Method method : type.getMethods()) {
            List<Class<?>> parameters = List.of(method.getParameterTypes());
            if (method.getName().equals("of")
                && (parameters.equals(List.of(String.class))
                    || parameters.equals(List.of(Limits.class, String.class)))) {
              return method;
            }
          }
          throw new IllegalStateException(type + " has no of(String)");
        }
      };

  private Invocations() {}

  /** The factory of a {@link Prepared} class. */
  public static Method factory(Class<?> prepared) {
    return FACTORIES.get(prepared);
  }

  public static Object prepare(Class<?> prepared, Limits limits, String text) {
    Method factory = factory(prepared);
    Object[] arguments =
        factory.getParameterCount() == 1 ? new Object[] {text} : new Object[] {limits, text};
    return Objects.requireNonNull(call(factory, arguments));
  }

  static @Nullable Object call(Method method, @Nullable Object[] arguments) {
    try {
      return method.invoke(null, arguments);
    } catch (IllegalAccessException e) {
      throw new LinkageError(method + " is not public", e);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    }
  }
}
