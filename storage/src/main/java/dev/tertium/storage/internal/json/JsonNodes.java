package dev.tertium.storage.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.Map;

/** Converts between JSON values and Jackson's trees. */
final class JsonNodes {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonNodes() {}

  static JsonBuilder append(JsonNode node, JsonBuilder builder) {
    return switch (node.getNodeType()) {
      case NULL, MISSING -> builder.nullValue();
      case BOOLEAN -> builder.bool(node.booleanValue());
      case STRING, BINARY -> builder.string(node.asText());
      case NUMBER ->
          node.isDouble() || node.isFloat()
              ? builder.number(Double.parseDouble(node.asText()))
              : builder.number(node.decimalValue());
      case ARRAY -> {
        builder.startArray();
        for (JsonNode element : node) {
          append(element, builder);
        }
        yield builder.endArray();
      }
      case OBJECT -> {
        builder.startObject();
        for (Map.Entry<String, JsonNode> member : node.properties()) {
          append(member.getValue(), builder.key(member.getKey()));
        }
        yield builder.endObject();
      }
      case POJO ->
          throw new SqlException(
              SqlStates.DATATYPE_MISMATCH, "a JsonNode that wraps a Java object is not JSON");
    };
  }

  static JsonNode toNode(JsonValue value) {
    return switch (value.kind()) {
      case NULL -> NODES.nullNode();
      case BOOLEAN -> NODES.booleanNode(value.booleanValue());
      case STRING -> NODES.textNode(value.stringValue());
      case NUMBER -> toNumber(value);
      case ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        for (JsonValue element : value.elements()) {
          array.add(toNode(element));
        }
        yield array;
      }
      case OBJECT -> {
        ObjectNode object = NODES.objectNode();
        for (JsonValue.Member member : value.members()) {
          object.set(member.key(), toNode(member.value()));
        }
        yield object;
      }
    };
  }

  /** Picks the node that Jackson's parser would, unless that would change the value. */
  private static JsonNode toNumber(JsonValue number) {
    if (number.isLong()) {
      long value = number.longValue();
      return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }
    double nearest = number.doubleValue();
    if (!number.isFinite()) {
      return NODES.numberNode(nearest);
    }
    BigDecimal exact = number.decimalValue();
    if (exact.scale() == 0) {
      return NODES.numberNode(exact.unscaledValue());
    }
    return Double.isFinite(nearest) && JsonBuilder.shortest(nearest).compareTo(exact) == 0
        ? NODES.numberNode(nearest)
        : DecimalNode.valueOf(exact);
  }
}
