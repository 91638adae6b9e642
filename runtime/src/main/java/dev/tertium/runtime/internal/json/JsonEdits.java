package dev.tertium.runtime.internal.json;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The functions of {@code jsonb} that give a changed copy. A list of keys comes as a JSON array.
 */
public final class JsonEdits {
  /** What happens at the end of a path. */
  private enum Edit {
    DELETE,
    REPLACE,
    REPLACE_OR_ADD,
    INSERT_BEFORE,
    INSERT_AFTER
  }

  private final JsonBuilder out;
  private final List<JsonValue> path;
  private final Edit edit;
  private final JsonValue replacement;

  private JsonEdits(Limits limits, JsonValue path, Edit edit, JsonValue replacement) {
    this.out = new JsonBuilder(limits);
    this.path = path.elements();
    this.edit = edit;
    this.replacement = replacement;
  }

  /** Merges two objects. Any other pair makes an array, in which an array's elements are spread. */
  @SqlFunction(value = "$json_concat(JSON, JSON): JSON", canFail = true)
  public static JsonValue concat(Limits limits, JsonValue left, JsonValue right) {
    JsonBuilder out = new JsonBuilder(limits);
    if (left.kind() == JsonKind.OBJECT && right.kind() == JsonKind.OBJECT) {
      out.startObject();
      left.forEachMember(member -> out.key(member.key()).value(member.value()));
      right.forEachMember(member -> out.key(member.key()).value(member.value()));
      return out.endObject().build();
    }
    out.startArray();
    for (JsonValue side : List.of(left, right)) {
      (side.kind() == JsonKind.ARRAY ? side.elements() : List.of(side)).forEach(out::value);
    }
    return out.endArray().build();
  }

  /** Removes keys from an object, or strings from an array. */
  @SqlFunction(value = "$json_without_keys(JSON, JSON): JSON", canFail = true)
  public static JsonValue withoutKeys(Limits limits, JsonValue value, JsonValue keys) {
    Set<String> dropped =
        keys.elements().stream()
            .filter(key -> !key.isNull())
            .map(JsonValue::toText)
            .collect(Collectors.toSet());
    JsonBuilder out = new JsonBuilder(limits);
    if (container(value).kind() == JsonKind.OBJECT) {
      out.startObject();
      for (JsonValue.Member member : value.members()) {
        if (!dropped.contains(member.key())) {
          out.key(member.key()).value(member.value());
        }
      }
      return out.endObject().build();
    }
    out.startArray();
    for (JsonValue element : value.elements()) {
      if (element.kind() != JsonKind.STRING || !dropped.contains(element.stringValue())) {
        out.value(element);
      }
    }
    return out.endArray().build();
  }

  @SqlFunction(value = "$json_without_index(JSON, BIGINT): JSON", canFail = true)
  public static JsonValue withoutIndex(Limits limits, JsonValue array, long index) {
    if (array.kind() != JsonKind.ARRAY) {
      throw Failures.invalidParameter("cannot delete by index from a JSON " + array.kind().label());
    }
    return delete(
        limits, array, new JsonBuilder(limits).startArray().number(index).endArray().build());
  }

  @SqlFunction(value = "$json_without_path(JSON, JSON): JSON", canFail = true)
  public static JsonValue delete(Limits limits, JsonValue document, JsonValue path) {
    return new JsonEdits(limits, path, Edit.DELETE, JsonValue.NULL).apply(document);
  }

  @SqlFunction(value = "$jsonb_set(JSON, JSON, JSON, BOOLEAN): JSON", canFail = true)
  public static JsonValue set(
      Limits limits, JsonValue document, JsonValue path, JsonValue value, boolean create) {
    return new JsonEdits(limits, path, create ? Edit.REPLACE_OR_ADD : Edit.REPLACE, value)
        .apply(document);
  }

  @SqlFunction(value = "$jsonb_insert(JSON, JSON, JSON, BOOLEAN): JSON", canFail = true)
  public static JsonValue insert(
      Limits limits, JsonValue document, JsonValue path, JsonValue value, boolean after) {
    return new JsonEdits(limits, path, after ? Edit.INSERT_AFTER : Edit.INSERT_BEFORE, value)
        .apply(document);
  }

  /** Removes each key whose value is {@code null}, at any depth. */
  @SqlFunction(
      value = {"json_strip_nulls(JSON): JSON", "jsonb_strip_nulls(JSON): JSON"},
      canFail = true)
  public static JsonValue stripNulls(Limits limits, JsonValue document) {
    JsonBuilder out = new JsonBuilder(limits);
    stripNulls(document, out);
    return out.build();
  }

  private static void stripNulls(JsonValue value, JsonBuilder out) {
    switch (value.kind()) {
      case OBJECT -> {
        out.startObject();
        for (JsonValue.Member member : value.members()) {
          if (!member.value().isNull()) {
            stripNulls(member.value(), out.key(member.key()));
          }
        }
        out.endObject();
      }
      case ARRAY -> {
        out.startArray();
        for (JsonValue element : value.elements()) {
          stripNulls(element, out);
        }
        out.endArray();
      }
      default -> out.value(value);
    }
  }

  private static JsonValue container(JsonValue value) {
    if (!value.isContainer()) {
      throw Failures.invalidParameter("a JSON " + value.kind().label() + " has no parts to change");
    }
    return value;
  }

  private JsonValue apply(JsonValue document) {
    if (container(document).isEmptyContainer() && !adds()) {
      return document;
    }
    copy(document, 0);
    return out.build();
  }

  private boolean adds() {
    return edit != Edit.DELETE && edit != Edit.REPLACE;
  }

  private boolean inserts() {
    return edit == Edit.INSERT_BEFORE || edit == Edit.INSERT_AFTER;
  }

  private void copy(JsonValue value, int depth) {
    if (depth < path.size() && path.get(depth).isNull()) {
      throw SqlException.ofValue(
          SqlStates.NULL_VALUE_NOT_ALLOWED, "step " + (depth + 1) + " of the path is NULL");
    }
    if (depth == path.size() || !value.isContainer()) {
      out.value(value);
    } else if (value.kind() == JsonKind.OBJECT) {
      copyObject(value, path.get(depth).toText(), depth);
    } else {
      copyArray(value.elements(), path.get(depth).toText(), depth);
    }
  }

  private void copyObject(JsonValue object, String key, int depth) {
    boolean last = depth == path.size() - 1;
    out.startObject();
    for (JsonValue.Member member : object.members()) {
      if (!member.key().equals(key)) {
        out.key(member.key()).value(member.value());
      } else if (!last) {
        out.key(key);
        copy(member.value(), depth + 1);
      } else if (inserts()) {
        throw Failures.ofText(
            SqlStates.INVALID_PARAMETER_VALUE, "jsonb_insert cannot replace the key", key);
      } else if (edit != Edit.DELETE) {
        out.key(key).value(replacement);
      }
    }
    if (last && adds() && object.member(key) == null) {
      out.key(key).value(replacement);
    }
    out.endObject();
  }

  private void copyArray(List<JsonValue> original, String step, int depth) {
    Integer written = JsonContainment.index(step);
    if (written == null) {
      throw Failures.invalidText("integer", step);
    }
    int index = written < 0 ? written + original.size() : written;
    boolean present = index >= 0 && index < original.size();
    boolean last = depth == path.size() - 1;
    List<JsonValue> elements = new ArrayList<>(original);
    if (last && !present && adds()) {
      elements.add(index < 0 ? 0 : elements.size(), replacement);
    } else if (last && present) {
      switch (edit) {
        case DELETE -> elements.remove(index);
        case REPLACE, REPLACE_OR_ADD -> elements.set(index, replacement);
        case INSERT_BEFORE -> elements.add(index, replacement);
        case INSERT_AFTER -> elements.add(index + 1, replacement);
      }
    }
    out.startArray();
    for (int i = 0; i < elements.size(); i++) {
      if (i == index && !last) {
        copy(elements.get(i), depth + 1);
      } else {
        out.value(elements.get(i));
      }
    }
    out.endArray();
  }
}
