package dev.tertium.compiler.internal.row;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.json.JsonValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a host's getter gives into a lane value. {@link HostValues} says what the conversions
 * mean. The common ones are here again in a form that boxes nothing.
 */
final class HostReads {
  private static final long MICROS_PER_SECOND = 1_000_000;

  /** Any time this near to 1970 has a TIMESTAMP. */
  private static final long SAFE_SECONDS = Long.MAX_VALUE / MICROS_PER_SECOND - 1;

  /** The column that a value is for. As a constant, a record's components are constants too. */
  record Target(String name, SqlType type, Limits limits) {}

  private HostReads() {}

  static RowInput input(
      int argument, List<MethodHandle> getters, FieldAccess field, String name, Limits limits) {
    RowInput plain = RowInput.ofLane(argument, getters);
    Class<?> host = plain.hostClass();
    SqlType type = field.type();
    Target target = new Target(name, type, limits);
    Function<Object, Object> toJson = field.toJson();
    if (toJson != null) {
      MethodHandle convert = Handles.of(Function.class, "apply", Object.class).bindTo(toJson);
      return new RowInput(
          argument,
          getters,
          List.of(convert, reader("toObject", target, Object.class)),
          true,
          true);
    }
    boolean matches = type.equals(HostClasses.typeOf(host));
    Class<?> lane = HostClasses.laneClass(type);
    Class<?> unboxed = MethodType.methodType(host).unwrap().returnType();
    if (matches && unboxed.isPrimitive() && lane.isPrimitive()) {
      // The unboxing of asType is shared code, whose branches HotSpot profiles for the whole JVM.
      MethodHandle read =
          host.isPrimitive()
              ? MethodHandles.identity(host)
              : Handles.of(host, unboxed.getName() + "Value");
      return host == lane
          ? plain
          : plain.convertedBy(read.asType(MethodType.methodType(lane, host)));
    } else if (matches
        && (host == String.class || host == BigDecimal.class || host == Interval.class)) {
      return plain;
    } else if (matches && !lane.isPrimitive() && Enum.class.isAssignableFrom(host)) {
      return plain.convertedBy(Handles.of(Enum.class, "name"));
    } else if (matches
        && Set.of(LocalDate.class, LocalTime.class, LocalDateTime.class, Instant.class)
            .contains(host)) {
      return new RowInput(argument, getters, List.of(reader("toLong", target, host)), true, true);
    }
    String reader =
        switch (Lane.of(type)) {
          case BOOLEAN -> "toBoolean";
          case LONG -> "toLong";
          case DOUBLE -> "toDouble";
          case OBJECT -> "toObject";
        };
    return new RowInput(
        argument,
        getters,
        List.of(reader("orNull", target, Object.class), reader(reader, target, Object.class)),
        false,
        true);
  }

  private static MethodHandle reader(String name, Target target, Class<?> host) {
    return Handles.of(HostReads.class, name, Target.class, host).bindTo(target);
  }

  /** Null for each of the other ways to say NULL. */
  static @Nullable Object orNull(Target target, Object value) {
    if (value instanceof JsonNode node) {
      return node.isMissingNode() || (node.isNull() && target.type().kind() != SqlType.Kind.JSON)
          ? null
          : value;
    }
    return value instanceof Trilean truth ? truth.toBoolean() : value;
  }

  static boolean toBoolean(Target target, Object value) {
    if (value instanceof JsonNode node && node.isBoolean()) {
      return node.booleanValue();
    }
    return (Boolean) (value instanceof Boolean ? value : convert(target, value));
  }

  static double toDouble(Target target, Object value) {
    if (value instanceof JsonNode node && node.isNumber()) {
      return node.doubleValue();
    }
    return (Double) (value instanceof Double ? value : convert(target, value));
  }

  static long toLong(Target target, Object value) {
    SqlType.Kind kind = target.type().kind();
    if (kind == SqlType.Kind.BIGINT || kind == SqlType.Kind.INTEGER) {
      if (value instanceof Integer number) {
        return number;
      } else if (value instanceof Long number && kind == SqlType.Kind.BIGINT) {
        return number;
      } else if (value instanceof JsonNode node
          && (node.isInt() || (node.isLong() && kind == SqlType.Kind.BIGINT))) {
        return node.longValue();
      }
    }
    return (Long) convert(target, value);
  }

  static long toLong(Target target, LocalDate date) {
    long day = date.toEpochDay();
    return day == (int) day ? day : (Long) convert(target, date);
  }

  @SuppressWarnings("unused") // Every reader takes its target.
  static long toLong(Target target, LocalTime time) {
    return time.toNanoOfDay() / 1000;
  }

  @SuppressWarnings("JavaLocalDateTimeGetNano") // The seconds are read beside the fraction.
  static long toLong(Target target, LocalDateTime time) {
    long seconds = time.toEpochSecond(ZoneOffset.UTC);
    return Math.abs(seconds) < SAFE_SECONDS
        ? seconds * MICROS_PER_SECOND + time.getNano() / 1000
        : (Long) convert(target, time);
  }

  static long toLong(Target target, Instant time) {
    long seconds = time.getEpochSecond();
    return Math.abs(seconds) < SAFE_SECONDS
        ? seconds * MICROS_PER_SECOND + time.getNano() / 1000
        : (Long) convert(target, time);
  }

  static Object toObject(Target target, Object value) {
    SqlType.Kind kind = target.type().kind();
    Object scalar = kind == SqlType.Kind.JSON ? value : unwrap(value);
    if (kind == SqlType.Kind.VARCHAR && scalar instanceof String) {
      return scalar;
    } else if (kind == SqlType.Kind.VARIANT
        && (scalar instanceof Integer || scalar instanceof Long)) {
      return JsonValue.of(((Number) scalar).longValue());
    }
    return convert(target, value);
  }

  private static Object unwrap(Object value) {
    if (value instanceof JsonNode node) {
      return node.isTextual()
          ? node.textValue()
          : node.isNumber()
              ? node.numberValue()
              : node.isBoolean() ? (Object) node.booleanValue() : node;
    }
    return value instanceof Enum<?> constant ? constant.name() : value;
  }

  private static Object convert(Target target, Object value) {
    SqlType type = target.type();
    boolean document = type.equals(SqlType.JSON) || type.equals(SqlType.VARIANT);
    try {
      if (document && value instanceof JsonNode node) {
        return JsonValue.of(node, target.limits());
      }
      Object scalar = unwrap(value);
      boolean temporal =
          type.equals(SqlType.DATE)
              || type.equals(SqlType.TIME)
              || type.equals(SqlType.TIMESTAMP)
              || type.equals(SqlType.INTERVAL);
      if (temporal && scalar instanceof String text) {
        ScalarFunction cast =
            Objects.requireNonNull(FunctionRegistry.builtIn().cast(SqlType.VARCHAR, type));
        return Objects.requireNonNull(cast.invoke(target.limits(), List.of(text)));
      }
      return Objects.requireNonNull(HostValues.fromHost(type, scalar));
    } catch (SqlException e) {
      throw SqlException.ofValue(
          e.sqlState(), "column " + Names.quote(target.name()) + ": " + e.reason());
    }
  }
}
