package dev.tertium.storage.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Reads and writes JSON text. */
public final class JsonText {
  /** The most zeros that a number is padded with before it takes an exponent. */
  private static final int MAX_PADDING = 30;

  private static final int EXCERPT = 40;

  /** Jackson's own limits are lifted, since the builder checks ours. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private JsonText() {}

  /** Parses one value of strict JSON text with an empty builder. */
  public static JsonValue parse(String text, JsonBuilder builder) {
    builder.limits().check(Limit.JSON_DOCUMENT_SIZE, text.length());
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new JsonParseException(parser, "no value");
      }
      builder.copy(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "more than one value");
      }
      return builder.build();
    } catch (JsonProcessingException e) {
      throw malformed(text, e.getLocation() == null ? 0 : e.getLocation().getCharOffset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SqlException malformed(String text, long offset) {
    int at = (int) Math.max(0, Math.min(offset, text.length()));
    int from = Math.max(0, at - EXCERPT);
    int to = Math.min(text.length(), at + EXCERPT);
    return SqlException.ofValue(
        SqlStates.INVALID_TEXT_REPRESENTATION,
        "invalid JSON near character "
            + (at + 1)
            + " of '"
            + (from > 0 ? "..." : "")
            + text.substring(from, to)
            + (to < text.length() ? "...'" : "'"));
  }

  /** Appends a value as compact text. */
  public static StringBuilder write(JsonValue value, StringBuilder out) {
    return switch (value.kind()) {
      case NULL -> out.append("null");
      case BOOLEAN -> out.append(value.booleanValue());
      case STRING -> quote(value.stringValue(), out);
      case NUMBER -> writeNumber(value, out);
      case ARRAY, OBJECT -> writeContainer(value, out);
    };
  }

  private static StringBuilder writeContainer(JsonValue container, StringBuilder out) {
    boolean object = container.kind() == JsonKind.OBJECT;
    byte[] bytes = container.bytes();
    int end = BinaryForm.contentEnd(bytes, container.offset());
    int next = BinaryForm.start(bytes, container.offset());
    out.append(object ? '{' : '[');
    for (int i = 0; next < end; i++) {
      if (i > 0) {
        out.append(object && i % 2 == 1 ? ':' : ',');
      }
      write(JsonValue.wrap(bytes, next), out);
      next = BinaryForm.end(bytes, next);
    }
    return out.append(object ? '}' : ']');
  }

  private static StringBuilder writeNumber(JsonValue number, StringBuilder out) {
    if (number.isLong()) {
      return out.append(number.longValue());
    }
    if (!number.isFinite() || number.isNegativeZero()) {
      return out.append(number.doubleValue());
    }
    BigDecimal value = number.decimalValue();
    int padding = Math.max(-value.scale(), value.scale() - value.precision());
    return out.append(
        padding <= MAX_PADDING ? value.toPlainString() : value.toString().replace('E', 'e'));
  }

  /** Appends a JSON string. Control characters and lone surrogates are escaped. */
  public static StringBuilder quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '"', '\\' -> out.append('\\').append((char) c);
        case '\b' -> out.append("\\b");
        case '\f' -> out.append("\\f");
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (c < ' ' || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
            out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
          } else {
            out.appendCodePoint(c);
          }
        }
      }
    }
    return out.append('"');
  }
}
