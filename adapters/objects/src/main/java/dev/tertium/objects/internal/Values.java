package dev.tertium.objects.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.nullbitmap.Trilean;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The small steps between a Java value and what SQL sees of it. */
public final class Values {
  private Values() {}

  /** A handle of one of these methods. */
  static MethodHandle step(String name) {
    Method method =
        Stream.of(Values.class.getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    try {
      return MethodHandles.lookup().unreflect(method);
    } catch (IllegalAccessException e) {
      throw new LinkageError(name, e);
    }
  }

  /** The value out of any Optional, with an enum or UUID as text, and null for any kind of NULL. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Number) {
      return value;
    } else if (value instanceof JsonNode node) {
      return present(node);
    } else if (value instanceof Optional<?> optional) {
      return plain(content(optional));
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (value instanceof Trilean truth) {
      return truth.toBoolean();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    return value instanceof UUID id ? text(id) : value;
  }

  /** A copy of the elements of a collection or array, or null for anything else. */
  public static @Nullable List<@Nullable Object> elements(Object value) {
    if (value instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    } else if (!value.getClass().isArray()) {
      return null;
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(Array.get(value, i));
    }
    return elements;
  }

  static @Nullable JsonNode present(JsonNode node) {
    return node.isNull() || node.isMissingNode() ? null : node;
  }

  static @Nullable Object content(Optional<?> optional) {
    return optional.orElse(null);
  }

  static @Nullable OptionalInt someInt(OptionalInt optional) {
    return optional.isPresent() ? optional : null;
  }

  static int intOf(OptionalInt optional) {
    return optional.getAsInt();
  }

  static @Nullable OptionalLong someLong(OptionalLong optional) {
    return optional.isPresent() ? optional : null;
  }

  static long longOf(OptionalLong optional) {
    return optional.getAsLong();
  }

  static @Nullable OptionalDouble someDouble(OptionalDouble optional) {
    return optional.isPresent() ? optional : null;
  }

  static double doubleOf(OptionalDouble optional) {
    return optional.getAsDouble();
  }

  static String text(UUID id) {
    return id.toString();
  }

  /** The value of exactly this key of a map or JSON object. A JSON null stays. */
  static @Nullable Object exact(String key, Object holder) {
    if (holder instanceof JsonNode node) {
      return node.get(key);
    }
    return holder instanceof Map<?, ?> map ? map.get(key) : null;
  }

  static Object required(String name, @Nullable Object value) {
    if (value == null) {
      throw Failures.forbiddenNull(name);
    }
    return value;
  }
}
