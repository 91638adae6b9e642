package dev.tertium.runtime.internal.function;

import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One overload of a SQL function: its signature, its NULL rule and the code to call.
 *
 * <p>The code takes and returns the {@link Lane} of each type: {@code boolean}, {@code long} (or
 * {@code int} where every value fits), {@code double} or the object's class. Where NULL can pass,
 * it uses {@code Boolean}, {@code Long} or {@code Double}. A parameter may also be {@code Object}
 * for any boxed lane value, or a {@link Prepared} class for a VARCHAR. The last may be an array of
 * any of these but Prepared, for a variadic function. A first parameter of class {@link Limits} is
 * not part of the signature, and receives the limits in force.
 *
 * @param parameters the declared types; if variadic, the last one repeats
 * @param method a public static method that generated code can name, or null to use the handle
 * @param handle the code to call, of fixed arity
 */
public record ScalarFunction(
    String name,
    List<SqlType> parameters,
    boolean variadic,
    SqlType result,
    Rules rules,
    @Nullable Method method,
    MethodHandle handle) {

  /**
   * How a function treats NULL and failure: see {@link SqlFunction}.
   *
   * @param nullOnFailure whether its own failure gives NULL, as in TRY_CAST
   */
  public record Rules(
      boolean calledOnNull,
      boolean returnsNull,
      boolean canFail,
      boolean deterministic,
      boolean nullOnFailure) {}

  /** Returns the same function, with NULL in place of its own failures. */
  public ScalarFunction orNull() {
    Rules lenient = new Rules(rules.calledOnNull(), true, false, rules.deterministic(), true);
    return new ScalarFunction(name, parameters, variadic, result, lenient, method, handle);
  }

  public boolean takesLimits() {
    return handle.type().parameterCount() > 0 && handle.type().parameterType(0) == Limits.class;
  }

  /** The Java class that receives the argument at {@code index} of a call. */
  public Class<?> javaParameter(int index) {
    int last = parameters.size() - 1;
    Class<?> declared =
        handle.type().parameterType(Math.min(index, last) + (takesLimits() ? 1 : 0));
    return variadic && index >= last ? declared.getComponentType() : declared;
  }

  /**
   * Calls the function on boxed lane values, and returns one. A Prepared argument may come as text.
   */
  public @Nullable Object invoke(Limits limits, List<? extends @Nullable Object> arguments) {
    if (!rules.calledOnNull() && arguments.stream().anyMatch(Objects::isNull)) {
      return null;
    }
    try {
      List<@Nullable Object> actual = new ArrayList<>();
      if (takesLimits()) {
        actual.add(limits);
      }
      int fixed = variadic ? parameters.size() - 1 : parameters.size();
      for (int i = 0; i < fixed; i++) {
        actual.add(toJava(limits, javaParameter(i), arguments.get(i)));
      }
      if (variadic) {
        Object rest =
            java.lang.reflect.Array.newInstance(javaParameter(fixed), arguments.size() - fixed);
        for (int i = fixed; i < arguments.size(); i++) {
          java.lang.reflect.Array.set(
              rest, i - fixed, toJava(limits, javaParameter(i), arguments.get(i)));
        }
        actual.add(rest);
      }
      Object value =
          method != null
              ? Invocations.call(method, actual.toArray())
              : handle.invokeWithArguments(actual);
      if (value == null && !rules.returnsNull()) {
        throw forbiddenNull();
      }
      return value instanceof Integer narrow ? Long.valueOf(narrow.longValue()) : value;
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      if (rules.nullOnFailure()) {
        return null;
      }
      throw e instanceof SqlException failure
          ? failure
          : new SqlException(
              SqlStates.EXTERNAL_ROUTINE_EXCEPTION, "function " + name + " failed: " + e, e);
    }
  }

  /** The failure of a function that returned null against its declaration. */
  public SqlException forbiddenNull() {
    return new SqlException(
        SqlStates.NULL_VALUE_NOT_ALLOWED, "NULL_001: function " + name + " may not return NULL");
  }

  private static @Nullable Object toJava(
      Limits limits, Class<?> parameter, @Nullable Object value) {
    if (parameter == int.class && value instanceof Long wide) {
      return wide.intValue();
    }
    return value instanceof String text && Prepared.class.isAssignableFrom(parameter)
        ? Invocations.prepare(parameter, limits, text)
        : value;
  }

  @Override
  public String toString() {
    String types = parameters.stream().map(SqlType::toString).collect(Collectors.joining(", "));
    return name + "(" + types + (variadic ? "..." : "") + "): " + result;
  }
}
