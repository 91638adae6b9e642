package dev.tertium.compiler.internal.row;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The SQL types of a host's classes, and the way from a lane value to a result of such a class. */
public final class HostClasses {
  private static final Map<SqlType, List<Class<?>>> CLASSES =
      Map.of(
          SqlType.BOOLEAN, List.of(Boolean.class),
          SqlType.INTEGER, List.of(Integer.class, Short.class, Byte.class),
          SqlType.BIGINT, List.of(Long.class),
          SqlType.DOUBLE, List.of(Double.class, Float.class),
          SqlType.DECIMAL, List.of(BigDecimal.class, BigInteger.class),
          SqlType.VARCHAR, List.of(CharSequence.class, Character.class, Enum.class),
          SqlType.DATE, List.of(LocalDate.class),
          SqlType.TIME, List.of(LocalTime.class),
          SqlType.TIMESTAMP,
              List.of(
                  LocalDateTime.class, Instant.class, OffsetDateTime.class, ZonedDateTime.class),
          SqlType.INTERVAL, List.of(Interval.class, Duration.class, Period.class));

  private static final Set<Class<?>> RESULTS =
      Set.of(
          Boolean.class,
          Trilean.class,
          Integer.class,
          Long.class,
          Double.class,
          BigDecimal.class,
          String.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          Instant.class,
          Interval.class,
          JsonNode.class,
          Object.class);

  private HostClasses() {}

  public static @Nullable SqlType typeOf(Class<?> type) {
    if (type == Trilean.class) {
      return SqlType.BOOLEAN;
    }
    Class<?> boxed = boxed(type);
    for (Map.Entry<SqlType, List<Class<?>>> entry : CLASSES.entrySet()) {
      if (entry.getValue().stream().anyMatch(held -> held.isAssignableFrom(boxed))) {
        return entry.getKey();
      }
    }
    return JsonNode.class.isAssignableFrom(type) ? SqlType.VARIANT : null;
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** The class of a local that holds a value of the type. */
  static Class<?> laneClass(SqlType type) {
    return switch (Lane.of(type)) {
      case BOOLEAN -> boolean.class;
      case LONG -> long.class;
      case DOUBLE -> double.class;
      case OBJECT -> Object.class;
    };
  }

  /** The type that a result of this class needs, or null if any will do. */
  static @Nullable SqlType resultType(Class<?> result) {
    if (!RESULTS.contains(boxed(result))) {
      throw new IllegalArgumentException("SQL cannot return a " + result.getTypeName());
    }
    return typeOf(result);
  }

  /** Converts the lane values that a method returns, which are boxed unless the result is not. */
  static MethodHandle returning(MethodHandle lanes, SqlType type, Class<?> result) {
    if (result.isPrimitive()) {
      return MethodHandles.explicitCastArguments(lanes, lanes.type().changeReturnType(result));
    }
    MethodHandle conversion =
        result == Trilean.class
            ? Handles.of(Trilean.class, "of", Boolean.class)
            : result == Instant.class
                ? Handles.of(HostClasses.class, "instant", Long.class)
                : Handles.of(HostValues.class, "toHost", SqlType.class, Object.class).bindTo(type);
    return MethodHandles.filterReturnValue(
        lanes, conversion.asType(conversion.type().changeParameterType(0, Object.class)));
  }

  static @Nullable Instant instant(@Nullable Long micros) {
    return micros == null ? null : Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }
}
