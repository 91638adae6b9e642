package dev.tertium.compiler.internal.row;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Handles of methods that are known to exist. */
final class Handles {
  private Handles() {}

  /** A public method, or any method of this package. One that is not static takes its receiver. */
  static MethodHandle of(Class<?> owner, String name, Class<?>... parameters) {
    try {
      boolean own = owner.getPackageName().equals(Handles.class.getPackageName());
      return MethodHandles.lookup()
          .unreflect(
              own ? owner.getDeclaredMethod(name, parameters) : owner.getMethod(name, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner + " has no " + name, e);
    }
  }
}
