package dev.tertium.spark.internal.translate;

import dev.tertium.compiler.SqlExpression;
import dev.tertium.compiler.Tertium;
import dev.tertium.compiler.UserFunction;
import dev.tertium.storage.SqlType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Spark's operators, where they differ from SQL's: its integers wrap, and its doubles are IEEE. */
public final class SparkFunctions {
  /** Knows each public method below, as {@code spark_} and its name. */
  public static final Tertium TERTIUM = compiler();

  private SparkFunctions() {}

  private static Tertium compiler() {
    Map<Class<?>, SqlType> types =
        Map.of(
            long.class,
            SqlType.BIGINT,
            double.class,
            SqlType.DOUBLE,
            boolean.class,
            SqlType.BOOLEAN);
    Tertium.Builder builder = Tertium.builder();
    for (Method method : SparkFunctions.class.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())) {
        builder.function(
            UserFunction.builder(
                    "spark_" + method.getName(),
                    Objects.requireNonNull(types.get(method.getReturnType())),
                    Stream.of(method.getParameterTypes()).map(types::get).toArray(SqlType[]::new))
                .build(method));
      }
    }
    return builder.build();
  }

  static SqlExpression call(String method, SqlExpression... arguments) {
    return SqlExpression.call("spark_" + method, arguments);
  }

  public static long add(long left, long right) {
    return left + right;
  }

  public static double add(double left, double right) {
    return left + right;
  }

  public static long subtract(long left, long right) {
    return left - right;
  }

  public static double subtract(double left, double right) {
    return left - right;
  }

  public static long multiply(long left, long right) {
    return left * right;
  }

  public static double multiply(double left, double right) {
    return left * right;
  }

  public static double divide(double left, double right) {
    return left / right;
  }

  public static double remainder(double left, double right) {
    return left % right;
  }

  public static boolean addOverflows(long left, long right) {
    long sum = left + right;
    return ((left ^ sum) & (right ^ sum)) < 0;
  }

  public static boolean subtractOverflows(long left, long right) {
    return ((left ^ right) & (left ^ (left - right))) < 0;
  }

  public static boolean multiplyOverflows(long left, long right) {
    return Math.multiplyHigh(left, right) != (left * right) >> 63;
  }

  /** Keeps the lowest bits, as a cast to a narrower integer does in Java. */
  public static long wrap(long value, long bits) {
    int dropped = Long.SIZE - (int) bits;
    return value << dropped >> dropped;
  }

  public static long year(long day) {
    return LocalDate.ofEpochDay(day).getYear();
  }

  public static long month(long day) {
    return LocalDate.ofEpochDay(day).getMonthValue();
  }

  public static long dayOfMonth(long day) {
    return LocalDate.ofEpochDay(day).getDayOfMonth();
  }
}
