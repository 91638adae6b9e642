package dev.tertium.objects;

import dev.tertium.compiler.Filter;
import dev.tertium.compiler.RowExpression;
import dev.tertium.compiler.Tertium;
import dev.tertium.compiler.Warning;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.objects.internal.Binding;
import dev.tertium.objects.internal.Fields;
import dev.tertium.objects.internal.FunctionalMethod;
import dev.tertium.objects.internal.JavaType;
import dev.tertium.objects.internal.Values;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A SQL expression, to be compiled into a predicate or a function over Java objects. Immutable, and
 * safe to share between threads, as is everything that it compiles.
 *
 * <pre>{@code
 * Predicate<Order> large =
 *     ObjectSql.of("total > :min AND customer.city <> 'Oslo'").bind("min", 100).predicate(Order.class);
 * }</pre>
 *
 * <p>Each method that compiles makes a new class, so keep its result. It throws {@link
 * SqlException} if the SQL is not valid for the rows, or if a parameter has no value. The result
 * throws one for a row whose answer depends on an error, and lets a getter's own exception through.
 * Every column of a null row is NULL.
 */
public final class ObjectSql {
  private final Tertium tertium;
  private final String sql;

  /** By name or by position. */
  private final Map<Object, @Nullable Object> parameters;

  private ObjectSql(Tertium tertium, String sql, Map<Object, @Nullable Object> parameters) {
    this.tertium = Objects.requireNonNull(tertium, "tertium");
    this.sql = Objects.requireNonNull(sql, "sql");
    this.parameters = parameters;
  }

  /** Returns the expression under the settings of {@link Tertium#create}. */
  public static ObjectSql of(String sql) {
    return of(Tertium.create(), sql);
  }

  /** Returns the expression under a compiler's NULL mode, functions and limits. */
  public static ObjectSql of(Tertium tertium, String sql) {
    return new ObjectSql(tertium, sql, Map.of());
  }

  /**
   * Returns a copy in which {@code :name} has a value, as in {@link Filter#bind(String, Object)}.
   * An enum or a UUID stands for its text.
   */
  public ObjectSql bind(String name, @Nullable Object value) {
    return with(Objects.requireNonNull(name, "name"), value);
  }

  /** As {@link #bind(String, Object)}, for a {@code ?} or {@code $n} by its position from 1. */
  public ObjectSql bind(int position, @Nullable Object value) {
    return with(position, value);
  }

  private ObjectSql with(Object key, @Nullable Object value) {
    Map<Object, @Nullable Object> changed = new LinkedHashMap<>(parameters);
    List<@Nullable Object> elements = value == null ? null : Values.elements(value);
    changed.put(
        key,
        elements == null ? Values.plain(value) : elements.stream().map(Values::plain).toList());
    return new ObjectSql(tertium, sql, changed);
  }

  /** Compiles a test that holds where WHERE would keep the row: UNKNOWN is false. */
  public <T> Predicate<T> predicate(Class<T> rows) {
    return predicate(RowType.of(rows));
  }

  /** As {@link #predicate(Class)}. */
  public <T> Predicate<T> predicate(RowType<T> rows) {
    return compile(Predicate.class, boolean.class, List.of(rows));
  }

  /** As {@link #predicate(Class)}, for a pair of rows, as a join's condition is. */
  public <A, B> BiPredicate<A, B> predicate(RowType<A> left, RowType<B> right) {
    return compile(BiPredicate.class, boolean.class, List.of(left, right));
  }

  /** Compiles a condition that gives TRUE, FALSE or UNKNOWN. */
  public <T> Function<T, Trilean> truth(Class<T> rows) {
    return truth(RowType.of(rows));
  }

  /** As {@link #truth(Class)}. */
  public <T> Function<T, Trilean> truth(RowType<T> rows) {
    return compile(Function.class, Trilean.class, List.of(rows));
  }

  /** As {@link #truth(Class)}, for a pair of rows. */
  public <A, B> BiFunction<A, B, Trilean> truth(RowType<A> left, RowType<B> right) {
    return compile(BiFunction.class, Trilean.class, List.of(left, right));
  }

  /**
   * Compiles a function that gives the expression's value, or null for NULL.
   *
   * @param result a class that {@link RowExpression#value} takes
   */
  public <T, R> Function<T, @Nullable R> function(Class<T> rows, Class<R> result) {
    return function(RowType.of(rows), result);
  }

  /** As {@link #function(Class, Class)}. */
  public <T, R> Function<T, @Nullable R> function(RowType<T> rows, Class<R> result) {
    return compile(Function.class, boxed(result), List.of(rows));
  }

  /** As {@link #function(Class, Class)}, for a pair of rows. */
  public <A, B, R> BiFunction<A, B, @Nullable R> function(
      RowType<A> left, RowType<B> right, Class<R> result) {
    return compile(BiFunction.class, boxed(result), List.of(left, right));
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /**
   * Compiles an implementation of an interface with one abstract method. A method that returns
   * {@code boolean} is a {@link #predicate(Class) predicate}. Any other gives the value, as {@link
   * RowExpression#value} says.
   *
   * @param rows what each of the method's parameters is. With none given, each is {@link
   *     RowType#of} its declared type, under its own name if compiled with {@code -parameters}.
   * @throws IllegalArgumentException if the type is no such interface, or does not suit the rows
   */
  public <F> F implement(Class<? super F> type, RowType<?>... rows) {
    FunctionalMethod method = FunctionalMethod.of(type);
    List<RowType<?>> arguments = new ArrayList<>(List.of(rows));
    List<JavaType> declared = method.parameterTypes();
    for (int i = 0; rows.length == 0 && i < declared.size(); i++) {
      arguments.add(RowType.of(declared.get(i), method.parameterName(i)));
    }
    method.requireParameters(arguments.stream().<Class<?>>map(RowType::rowClass).toList());
    return compile(type, method.resultClass(), arguments);
  }

  /** Returns the compiler's warnings about the expression over these rows. */
  public List<Warning> warnings(RowType<?>... rows) {
    return analyze(List.of(rows)).warnings();
  }

  /** Returns the type of the expression over these rows. */
  public SqlType type(RowType<?>... rows) {
    return analyze(List.of(rows)).type();
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The rows and result give F its arguments.
  private <F> F compile(Class<?> type, Class<?> result, List<RowType<?>> rows) {
    RowExpression expression = analyze(rows);
    MethodHandle code = result == boolean.class ? expression.filter() : expression.value(result);
    return (F) Binding.implement(type, code, sql);
  }

  private RowExpression analyze(List<RowType<?>> rows) {
    Fields fields = new Fields(tertium.limits());
    RowExpression expression =
        tertium.rowExpression(sql, rows.stream().map(row -> row.argument(fields)).toList());
    for (Map.Entry<Object, @Nullable Object> parameter : parameters.entrySet()) {
      expression =
          parameter.getKey() instanceof Integer position
              ? expression.bind(position, parameter.getValue())
              : expression.bind((String) parameter.getKey(), parameter.getValue());
    }
    return expression;
  }

  /** Returns the SQL text. */
  @Override
  public String toString() {
    return sql;
  }
}
