package dev.tertium.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells values so that they read back the same. */
final class ValueText {
  private static final double SMALLEST_PLAIN = 1e-5;
  private static final double LARGEST_PLAIN = 1e16;

  private ValueText() {}

  /** A string as it is, and anything else as JSON. */
  static String plain(Object value) {
    return value instanceof String text ? text : json(value, new StringBuilder()).toString();
  }

  static StringBuilder json(@Nullable Object value, StringBuilder out) {
    if (value instanceof String text) {
      return quote(text, out);
    }
    if (value instanceof JsonNode node) {
      return node(node, out);
    }
    if (value instanceof Double real) {
      return out.append(shortest(real));
    }
    return out.append(value instanceof BigDecimal exact ? exact.toPlainString() : value);
  }

  private static StringBuilder node(JsonNode node, StringBuilder out) {
    String separator = "";
    if (node.isObject()) {
      out.append('{');
      for (Map.Entry<String, JsonNode> member : node.properties()) {
        quote(member.getKey(), out.append(separator)).append(':');
        node(member.getValue(), out);
        separator = ",";
      }
      return out.append('}');
    }
    if (node.isArray()) {
      out.append('[');
      for (JsonNode element : node) {
        node(element, out.append(separator));
        separator = ",";
      }
      return out.append(']');
    }
    if (node.isTextual()) {
      return quote(node.textValue(), out);
    }
    return out.append(node.isDouble() ? shortest(node.doubleValue()) : node.asText());
  }

  private static StringBuilder quote(String text, StringBuilder out) {
    String escaped = ControlCharacters.escape(text.replace("\\", "\\\\").replace("\"", "\\\""));
    return out.append('"').append(escaped).append('"');
  }

  /** Double.toString does not give the fewest digits on Java 17. */
  private static String shortest(double value) {
    String text = NumberOutput.toString(value, true);
    double size = Math.abs(value);
    if (text.indexOf('E') < 0 || size < SMALLEST_PLAIN || size >= LARGEST_PLAIN) {
      return text;
    }
    BigDecimal digits = new BigDecimal(text).stripTrailingZeros();
    return digits.setScale(Math.max(1, digits.scale())).toPlainString();
  }
}
