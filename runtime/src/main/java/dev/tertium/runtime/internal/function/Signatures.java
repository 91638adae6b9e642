package dev.tertium.runtime.internal.function;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Pairs Java code with a SQL signature, and checks that the two agree. */
public final class Signatures {
  private static final List<SqlType> TYPES =
      List.of(
          SqlType.BOOLEAN,
          SqlType.INTEGER,
          SqlType.BIGINT,
          SqlType.DOUBLE,
          SqlType.DECIMAL,
          SqlType.VARCHAR,
          SqlType.DATE,
          SqlType.TIME,
          SqlType.TIMESTAMP,
          SqlType.INTERVAL,
          SqlType.JSON,
          SqlType.VARIANT,
          SqlType.UNKNOWN);

  private Signatures() {}

  /** The function that a method's {@link SqlFunction} declares under one of its signatures. */
  static ScalarFunction declared(String signature, Method method) {
    SqlFunction declaration = method.getAnnotation(SqlFunction.class);
    int close = signature.lastIndexOf(')');
    String list = signature.substring(signature.indexOf('(') + 1, close);
    List<SqlType> parameters = new ArrayList<>();
    for (StringTokenizer names = new StringTokenizer(list, ", ."); names.hasMoreTokens(); ) {
      parameters.add(type(names.nextToken()));
    }
    return new ScalarFunction(
        name(signature),
        List.copyOf(parameters),
        list.endsWith("..."),
        type(signature.substring(close + 2).strip()),
        new ScalarFunction.Rules(
            declaration.calledOnNull(),
            declaration.returnsNull(),
            declaration.canFail(),
            declaration.deterministic(),
            false),
        method,
        handle(method));
  }

  static String name(String signature) {
    return signature.substring(0, signature.indexOf('('));
  }

  /** As {@link #ofHandle}, for a public static method of a public class. */
  public static ScalarFunction ofMethod(
      String name,
      List<SqlType> parameters,
      SqlType result,
      ScalarFunction.Rules rules,
      Method method) {
    if (!Modifier.isStatic(method.getModifiers())) {
      throw new IllegalArgumentException(method + " is not static");
    }
    return ofHandle(name, parameters, result, rules, handle(method));
  }

  /**
   * A host's function. Generated code holds the handle as a constant, which the JIT inlines, so the
   * host's class need not be visible to it. Each Java type is either the type's lane, such as
   * {@code long} for a DATE, or the class in which hosts see its values, such as {@code LocalDate}.
   *
   * @throws IllegalArgumentException if the Java types do not suit the SQL types and the rules
   */
  public static ScalarFunction ofHandle(
      String name,
      List<SqlType> parameters,
      SqlType result,
      ScalarFunction.Rules rules,
      MethodHandle code) {
    MethodHandle handle = code.asFixedArity();
    if (handle.type().parameterCount() != parameters.size()) {
      throw new IllegalArgumentException(
          name
              + " declares the parameters "
              + parameters
              + ", but its code takes "
              + handle.type());
    }
    for (int i = 0; i < parameters.size(); i++) {
      Class<?> declared = handle.type().parameterType(i);
      if (rules.calledOnNull() && declared.isPrimitive()) {
        throw new IllegalArgumentException(
            name + " is called on NULL, which its " + declared + " parameter cannot hold");
      }
      Class<?> lane = laneClass(parameters.get(i), rules.calledOnNull());
      MethodHandle filter = converter(name, parameters.get(i), declared, "toHost");
      handle =
          MethodHandles.filterArguments(
              handle, i, filter.asType(MethodType.methodType(declared, lane)));
    }
    Class<?> declared = handle.type().returnType();
    Class<?> lane = laneClass(result, !declared.isPrimitive() || rules.returnsNull());
    MethodHandle filter = converter(name, result, declared, "fromHost");
    handle =
        MethodHandles.filterReturnValue(
            handle, filter.asType(MethodType.methodType(lane, declared)));
    if (!declared.isPrimitive() && !rules.returnsNull()) {
      MethodHandle check =
          find(
              Signatures.class,
              "present",
              MethodType.methodType(Object.class, String.class, Object.class));
      handle =
          MethodHandles.filterReturnValue(
              handle,
              check.bindTo(name).asType(MethodType.methodType(laneClass(result, false), lane)));
    }
    return new ScalarFunction(
        name.toLowerCase(Locale.ROOT), List.copyOf(parameters), false, result, rules, null, handle);
  }

  static Object present(String name, @Nullable Object value) {
    if (value == null) {
      throw SqlException.ofValue(
          SqlStates.NULL_VALUE_NOT_ALLOWED, "NULL_001: function " + name + " may not return NULL");
    }
    return value;
  }

  /** A handle that converts between a lane value and {@code declared}, in the named direction. */
  private static MethodHandle converter(
      String name, SqlType type, Class<?> declared, String direction) {
    boolean narrow =
        declared == int.class && (type.equals(SqlType.INTEGER) || type.equals(SqlType.DATE));
    if (narrow) {
      return direction.equals("toHost")
          ? find(Math.class, "toIntExact", MethodType.methodType(int.class, long.class))
          : MethodHandles.identity(int.class);
    }
    boolean checked =
        direction.equals("fromHost")
            && (type.equals(SqlType.INTEGER) || declared == BigDecimal.class);
    boolean lane = declared == laneClass(type, false) || declared == laneClass(type, true);
    if (lane && !checked && declared != Object.class) {
      return MethodHandles.identity(declared);
    }
    if (!lane && declared != hostClass(type)) {
      throw new IllegalArgumentException(
          name
              + " uses "
              + declared.getName()
              + " for "
              + type
              + ", which needs "
              + hostClass(type).getName());
    }
    return find(
            HostValues.class,
            direction,
            MethodType.methodType(Object.class, SqlType.class, Object.class))
        .bindTo(type);
  }

  private static Class<?> laneClass(SqlType type, boolean boxed) {
    return switch (Lane.of(type)) {
      case BOOLEAN -> boxed ? Boolean.class : boolean.class;
      case LONG -> boxed ? Long.class : long.class;
      case DOUBLE -> boxed ? Double.class : double.class;
      case OBJECT -> hostClass(type) == JsonNode.class ? Object.class : hostClass(type);
    };
  }

  /** The class in which hosts see values of the type. */
  public static Class<?> hostClass(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> Boolean.class;
      case INTEGER -> Integer.class;
      case BIGINT -> Long.class;
      case DOUBLE -> Double.class;
      case DECIMAL -> BigDecimal.class;
      case VARCHAR -> String.class;
      case DATE -> LocalDate.class;
      case TIME -> LocalTime.class;
      case TIMESTAMP -> LocalDateTime.class;
      case INTERVAL -> Interval.class;
      case JSON, VARIANT -> JsonNode.class;
      case UNKNOWN -> Object.class;
    };
  }

  private static SqlType type(String name) {
    for (SqlType type : TYPES) {
      if (type.kind().name().equals(name)) {
        return type;
      }
    }
    throw new IllegalArgumentException("no type " + name);
  }

  private static MethodHandle find(Class<?> owner, String name, MethodType type) {
    try {
      return MethodHandles.lookup().findStatic(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner + "." + name, e);
    }
  }

  private static MethodHandle handle(Method method) {
    try {
      Signatures.class.getModule().addReads(method.getDeclaringClass().getModule());
      return MethodHandles.lookup().unreflect(method).asFixedArity();
    } catch (IllegalAccessException e) {
      throw new IllegalArgumentException(
          method + " is not public, or not in an exported package", e);
    }
  }
}
