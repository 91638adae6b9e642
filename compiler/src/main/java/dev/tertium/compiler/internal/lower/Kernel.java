package dev.tertium.compiler.internal.lower;

import dev.tertium.runtime.internal.kernel.Moves;
import dev.tertium.runtime.internal.kernel.Planes;
import dev.tertium.runtime.internal.kernel.Sums;
import dev.tertium.runtime.internal.kernel.call.Calls;
import dev.tertium.runtime.internal.kernel.compare.Comparisons;
import dev.tertium.runtime.internal.kernel.compare.GridTest;
import dev.tertium.runtime.internal.kernel.compare.KeyTests;
import dev.tertium.runtime.internal.kernel.compare.LinearTest;
import dev.tertium.runtime.internal.kernel.compare.ObjectTests;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** The shared static methods that generated code calls. Each takes the {@link Frame} first. */
public enum Kernel {
  ANY(Planes.class, "any"),
  COPY(Planes.class, "copy"),
  AND(Planes.class, "and"),
  OR(Planes.class, "or"),
  AND_NOT(Planes.class, "andNot"),
  VALID(Planes.class, "valid"),
  TRUTH(Planes.class, "truth"),
  LOAD(Moves.class, "load"),
  CONSTANT(Moves.class, "constant"),
  ABSENT(Moves.class, "absent"),
  CLEAR(Moves.class, "clear"),
  FROM_TRUTH(Moves.class, "fromTruth"),
  MERGE(Moves.class, "merge"),
  KEY_TEST(KeyTests.class, "select"),
  OBJECT_TEST(ObjectTests.class, "select"),
  LINEAR_TEST(LinearTest.class, "select"),
  GRID_TEST(GridTest.class, "select"),
  COMPARE(Comparisons.class, "select"),
  CALL(Calls.class, "invoke"),
  SUM(Sums.class, "add");

  private final Class<?> owner;
  private final String methodName;

  Kernel(Class<?> owner, String methodName) {
    this.owner = owner;
    this.methodName = methodName;
  }

  public Method method() {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(methodName) && Modifier.isPublic(method.getModifiers())) {
        return method;
      }
    }
    throw new LinkageError(owner + " has no " + methodName);
  }
}
