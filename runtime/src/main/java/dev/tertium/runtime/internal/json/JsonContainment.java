package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.json.path.JsonKey;
import dev.tertium.runtime.internal.text.TextSearch;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators of {@code jsonb} that look for a part. A list of keys comes as a JSON array. */
public final class JsonContainment {
  /** Two arrays longer than this take long enough to compare that one may want to cancel it. */
  private static final int MANY = 256;

  private JsonContainment() {}

  /** At the top alone, an array also contains a scalar that is one of its elements. */
  @SqlFunction("$json_contains(JSON, JSON): BOOLEAN")
  public static boolean contains(JsonValue whole, JsonValue part) {
    return (whole.kind() == JsonKind.ARRAY && !part.isContainer())
        ? anyCovers(whole.elements(), part)
        : covers(whole, part);
  }

  private static boolean covers(JsonValue whole, JsonValue part) {
    if (whole.kind() != part.kind() || !part.isContainer()) {
      return whole.equals(part);
    }
    for (JsonValue.Member member : part.members()) {
      JsonValue value = whole.member(member.key());
      if (value == null || !covers(value, member.value())) {
        return false;
      }
    }
    List<JsonValue> elements = whole.elements();
    for (JsonValue element : part.elements()) {
      if (!anyCovers(elements, element)) {
        return false;
      }
    }
    return true;
  }

  private static boolean anyCovers(List<JsonValue> elements, JsonValue part) {
    if (elements.size() > MANY) {
      Supervision.check();
    }
    for (JsonValue element : elements) {
      if (covers(element, part)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text is a key of an object, an element of an array, or the string itself. */
  @SqlFunction("$json_has(JSON, VARCHAR): BOOLEAN")
  public static boolean has(JsonValue value, JsonKey key) {
    return value.kind() == JsonKind.OBJECT
        ? key.in(value) != null
        : contains(value, JsonValue.of(key.text()));
  }

  /** Whether it {@link #has} all of the keys, or any. A {@code null} among them is passed over. */
  @SqlFunction("$json_has_keys(JSON, JSON, BOOLEAN): BOOLEAN")
  public static boolean hasKeys(JsonValue value, JsonValue keys, boolean all) {
    for (JsonValue key : keys.elements()) {
      if (!key.isNull() && has(value, JsonKey.of(key.toText())) != all) {
        return !all;
      }
    }
    return all;
  }

  @SqlFunction(value = "$json_at(JSON, JSON): JSON", returnsNull = true)
  public static @Nullable JsonValue at(JsonValue document, JsonValue path) {
    JsonValue value = document;
    for (JsonValue step : path.elements()) {
      if (value == null || step.isNull()) {
        return null;
      }
      Integer index = value.kind() == JsonKind.ARRAY ? index(step.toText()) : null;
      value =
          index == null
              ? value.member(step.toText())
              : value.element(index < 0 ? index + value.length() : index);
    }
    return value;
  }

  /** The subscript that a step of a path spells, or null. */
  public static @Nullable Integer index(String step) {
    try {
      return Integer.valueOf(step.stripLeading());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** STRING_TO_ARRAY, for ANY and ALL. A NULL delimiter cuts between all characters. */
  @SqlFunction(
      value = "$json_split(VARCHAR, VARCHAR): JSON",
      calledOnNull = true,
      returnsNull = true,
      canFail = true)
  public static @Nullable JsonValue split(
      Limits limits, @Nullable String text, @Nullable String delimiter) {
    if (text == null) {
      return null;
    }
    JsonBuilder parts = new JsonBuilder(limits).startArray();
    if (delimiter == null) {
      text.codePoints().forEach(c -> parts.string(Character.toString(c)));
    } else if (!text.isEmpty()) {
      int start = 0;
      for (int end;
          !delimiter.isEmpty() && (end = TextSearch.indexOf(text, delimiter, start)) >= 0;
          start = end + delimiter.length()) {
        parts.string(text.substring(start, end));
      }
      parts.string(text.substring(start));
    }
    return parts.endArray().build();
  }
}
