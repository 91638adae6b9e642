package dev.tertium.compiler.internal.row;

import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@code RowField} holds. */
public record FieldAccess(
    String name,
    SqlType type,
    List<MethodHandle> getters,
    @Nullable Function<Object, Object> toJson,
    @Nullable Members members) {
  /** As {@code RowField.Members}. */
  public interface Members {
    List<FieldAccess> declared();

    @Nullable FieldAccess undeclared(String name, boolean quoted);
  }

  public FieldAccess {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(type, "type");
    for (MethodHandle getter : getters) {
      if (getter.type().parameterCount() != 1 || getter.type().returnType() == void.class) {
        throw new IllegalArgumentException(
            "a getter of " + name + " must take one value and return one, but is " + getter.type());
      }
    }
  }

  /** The class of the method's parameter, where this is an argument. */
  Class<?> parameterClass() {
    return getters.isEmpty() ? Object.class : getters.get(0).type().parameterType(0);
  }
}
