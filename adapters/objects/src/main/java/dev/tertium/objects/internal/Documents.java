package dev.tertium.objects.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.compiler.RowField;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads values whose shape only the row tells, and turns whole objects into JSON.
 *
 * <p>An object shows the properties of the type that it is declared with. Where that is {@code
 * Object}, only a record shows any, since a getter that no declaration leads to may do anything.
 */
final class Documents {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final Limits limits;
  private final Map<JavaType, List<Property>> properties = new ConcurrentHashMap<>();

  Documents(Limits limits) {
    this.limits = limits;
  }

  List<Property> properties(JavaType type) {
    return properties.computeIfAbsent(type, Property::allOf);
  }

  /** The value of a key, by SQL's rule for names, or null if the holder has none. */
  @Nullable Object member(String key, boolean quoted, Object holder) {
    if (holder instanceof JsonNode node) {
      JsonNode exact = node.get(key);
      return exact != null || quoted ? exact : search(key, false, node.properties());
    } else if (holder instanceof Map<?, ?> map) {
      Object exact = lookUp(map, key);
      return exact != null ? exact : search(key, quoted, map.entrySet());
    } else if (holder instanceof Record) {
      List<Map.Entry<String, Property>> named =
          properties(JavaType.of(holder.getClass())).stream()
              .map(each -> Map.entry(each.name, each))
              .toList();
      Property found = search(key, quoted, named);
      return found == null ? null : found.read(holder);
    } else if (holder instanceof Collection
        || holder.getClass().isArray()
        || RowField.typeOf(holder.getClass()).isPresent()) {
      return null;
    }
    throw Failures.unreadable("the holder of \"" + key + "\"", holder.getClass());
  }

  private static @Nullable Object lookUp(Map<?, ?> map, String key) {
    try {
      return map.get(key);
    } catch (ClassCastException e) {
      // A sorted map whose keys are not strings. The search finds them by their text.
      return null;
    }
  }

  private static <V> @Nullable V search(
      String key, boolean quoted, Collection<? extends Map.Entry<?, ? extends V>> entries) {
    Map.Entry<?, ? extends V> near = null;
    String rival = null;
    for (Map.Entry<?, ? extends V> entry : entries) {
      String text = keyText(entry.getKey());
      if (text.equals(key)) {
        return entry.getValue();
      } else if (!quoted && text.equalsIgnoreCase(key)) {
        rival = near == null ? null : keyText(near.getKey());
        near = entry;
      }
    }
    if (near != null && rival != null) {
      throw Failures.ambiguousKey(key, rival, keyText(near.getKey()));
    }
    return near == null ? null : near.getValue();
  }

  private static String keyText(@Nullable Object key) {
    Object plain = Values.plain(key);
    if (plain != null
        && !(plain instanceof String)
        && RowField.typeOf(plain.getClass()).isEmpty()) {
      throw Failures.unreadable("a map's key", plain.getClass());
    }
    return String.valueOf(plain);
  }

  /** What {@link RowField#document} asks for, from a value that is no kind of NULL. */
  Object toJson(JavaType declared, Object value) {
    boolean ready =
        value instanceof String
            || value instanceof Integer
            || value instanceof Long
            || value instanceof Double
            || value instanceof Boolean;
    return ready ? value : tree(declared, value, 1);
  }

  /** The value of a JSON column, in which a JSON null stays and a string is JSON text. */
  @Nullable Object document(@Nullable Object held) {
    Object value = held instanceof JsonNode ? held : Values.plain(held);
    return value == null || value instanceof JsonNode ? value : toJson(JavaType.OBJECT, value);
  }

  private JsonNode tree(JavaType wrapped, @Nullable Object held, int depth) {
    Object value = Values.plain(held);
    JavaType declared = wrapped.is(Optional.class) ? wrapped.argument(Optional.class, 0) : wrapped;
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof JsonNode node) {
      return node;
    } else if (RowField.typeOf(value.getClass()).isPresent()) {
      return scalar(value);
    }
    limits.check(Limit.JSON_DEPTH, depth);
    List<@Nullable Object> elements = Values.elements(value);
    if (elements != null) {
      ArrayNode array = NODES.arrayNode();
      JavaType element = declared.element();
      elements.forEach(each -> array.add(tree(element, each, depth + 1)));
      return array;
    }
    ObjectNode object = NODES.objectNode();
    if (value instanceof Map<?, ?> map) {
      JavaType member = declared.argument(Map.class, 1);
      map.forEach((key, each) -> object.set(keyText(key), tree(member, each, depth + 1)));
      return object;
    }
    JavaType shown =
        declared.raw() == Object.class && value instanceof Record
            ? JavaType.of(value.getClass())
            : declared;
    if (JavaType.isPlatform(shown.raw())) {
      throw Failures.unreadable("a value", value.getClass());
    }
    for (Property property : properties(shown)) {
      if (Fields.isReadable(property.type)) {
        object.set(property.name, tree(property.type, property.read(value), depth + 1));
      }
    }
    return object;
  }

  private static JsonNode scalar(Object value) {
    if (value instanceof Boolean truth) {
      return NODES.booleanNode(truth);
    } else if (value instanceof BigDecimal number) {
      return com.fasterxml.jackson.databind.node.DecimalNode.valueOf(number);
    } else if (value instanceof BigInteger number) {
      return NODES.numberNode(number);
    } else if (value instanceof Double || value instanceof Float) {
      return NODES.numberNode(((Number) value).doubleValue());
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    } else if (value instanceof Interval span) {
      return NODES.textNode(
          "P"
              + span.months()
              + "M"
              + span.days()
              + "DT"
              + BigDecimal.valueOf(span.micros(), 6)
              + "S");
    }
    return NODES.textNode(
        value instanceof ZonedDateTime time
            ? time.toOffsetDateTime().toString()
            : value.toString());
  }
}
