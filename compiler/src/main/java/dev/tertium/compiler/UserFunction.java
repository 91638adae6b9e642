package dev.tertium.compiler;

import dev.tertium.compiler.internal.bind.Calls;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.function.Signatures;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A scalar function that a host adds to SQL, and that generated code calls directly. Immutable.
 *
 * <p>The code takes and returns each SQL type as the class that {@link Column#get} gives, or as a
 * primitive: {@code boolean}, {@code int}, {@code long} or {@code double}. A returned null is NULL.
 * The code may run on several threads at once. A {@link SqlException} that it throws keeps its
 * SQLSTATE, and any other exception becomes one with 38000.
 */
public final class UserFunction {
  private final ScalarFunction definition;

  private UserFunction(ScalarFunction definition) {
    this.definition = definition;
  }

  /**
   * Starts a function with this signature. SQL may spell the name in any letter case.
   *
   * @throws IllegalArgumentException if the name is not an identifier, or is that of an aggregate
   *     or of a form such as COALESCE
   */
  public static Builder builder(String name, SqlType result, SqlType... parameters) {
    String folded = name.toLowerCase(Locale.ROOT);
    if (folded.isEmpty()
        || Character.isDigit(folded.charAt(0))
        || !folded.codePoints().allMatch(c -> c == '_' || Character.isLetterOrDigit(c))
        || Calls.isReserved(folded)) {
      throw new IllegalArgumentException(Names.quote(name) + " cannot name a function");
    }
    Builder builder = new Builder(folded, result, List.of(parameters));
    if (result.equals(SqlType.UNKNOWN) || builder.parameters.contains(SqlType.UNKNOWN)) {
      throw new IllegalArgumentException(name + " cannot take or return the type UNKNOWN");
    }
    return builder;
  }

  ScalarFunction definition() {
    return definition;
  }

  /** Returns the signature. */
  @Override
  public String toString() {
    return definition.toString();
  }

  /**
   * Collects a function's rules. Each {@code build} method throws {@link IllegalArgumentException}
   * if the code does not suit the signature and the NULL rule.
   */
  public static final class Builder {
    private final String name;
    private final SqlType result;
    private final List<SqlType> parameters;
    private NullRule nullRule = NullRule.RETURNS_NULL_ON_NULL_INPUT;
    private boolean deterministic = true;

    private Builder(String name, SqlType result, List<SqlType> parameters) {
      this.name = name;
      this.result = result;
      this.parameters = parameters;
    }

    /** Sets what a NULL argument does. */
    public Builder nullRule(NullRule rule) {
      nullRule = Objects.requireNonNull(rule, "rule");
      return this;
    }

    /**
     * Sets whether equal arguments always give equal results, as they do by default. Only then may
     * one call serve several rows, or be made at compile time.
     */
    public Builder deterministic(boolean deterministic) {
      this.deterministic = deterministic;
      return this;
    }

    /** Returns the function that calls a public static method of a public class. */
    public UserFunction build(Method method) {
      return new UserFunction(
          Signatures.ofMethod(name, parameters, result, rules(method.getReturnType()), method));
    }

    /** Returns the function that calls a handle. */
    public UserFunction build(MethodHandle handle) {
      return new UserFunction(
          Signatures.ofHandle(name, parameters, result, rules(handle.type().returnType()), handle));
    }

    /** Returns the function of one parameter that calls a lambda, with boxed values. */
    public <A extends @Nullable Object> UserFunction build(
        Function<A, ? extends @Nullable Object> code) {
      return apply(Function.class, 1, code);
    }

    /** Returns the function of two parameters that calls a lambda, with boxed values. */
    public <A extends @Nullable Object, B extends @Nullable Object> UserFunction build(
        BiFunction<A, B, ? extends @Nullable Object> code) {
      return apply(BiFunction.class, 2, code);
    }

    private UserFunction apply(Class<?> type, int arity, Object code) {
      if (parameters.size() != arity) {
        throw new IllegalArgumentException(
            name + " declares the parameters " + parameters + ", but its code takes " + arity);
      }
      MethodType boxed =
          MethodType.methodType(
              Signatures.hostClass(result),
              parameters.stream().<Class<?>>map(Signatures::hostClass).toList());
      try {
        return build(
            MethodHandles.publicLookup()
                .findVirtual(type, "apply", MethodType.genericMethodType(arity))
                .bindTo(Objects.requireNonNull(code, "code"))
                .asType(boxed));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(type + " has no apply method", e);
      }
    }

    private ScalarFunction.Rules rules(Class<?> returned) {
      boolean calledOnNull = nullRule == NullRule.CALLED_ON_NULL_INPUT;
      return new ScalarFunction.Rules(
          calledOnNull, !returned.isPrimitive(), true, deterministic, false);
    }
  }
}
