package dev.tertium.storage.internal.document;

import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a field's typed children true to its values as more are written. */
public final class Widening {
  private Widening() {}

  /**
   * The field, in which each child that cannot hold one of these values exactly has become VARIANT.
   * Children keep their places, and only a key that differs from one in letter case is added, since
   * an unquoted name can mean either.
   */
  public static Field toHold(Field field, Vector values) {
    Field widened = field;
    for (int row = 0; !field.children().isEmpty() && row < values.size(); row++) {
      if (values.isValid(row)) {
        widened = toHold(widened, (JsonValue) values.objectAt(row));
      }
    }
    return widened;
  }

  private static Field toHold(Field parent, JsonValue value) {
    if (value.kind() == JsonKind.ARRAY) {
      return parent.withChildren(parent.children());
    }
    List<Field> children = null;
    int known = 0;
    for (int i = 0; i < parent.children().size(); i++) {
      Field child = parent.children().get(i);
      JsonValue item = value.member(child.name());
      known += item == null ? 0 : 1;
      Field widened = widen(child, item);
      if (!widened.equals(child)) {
        children = children == null ? new ArrayList<>(parent.children()) : children;
        children.set(i, widened);
      }
    }
    Field result = children == null ? parent : withChildren(parent, children);
    boolean hasOtherKeys = value.kind() == JsonKind.OBJECT && value.length() > known;
    return hasOtherKeys ? withCaseTwins(result, value) : result;
  }

  private static Field withCaseTwins(Field parent, JsonValue object) {
    List<Field> children = new ArrayList<>(parent.children());
    for (JsonValue.Member member : object.members()) {
      String key = member.key();
      if (children.stream().anyMatch(child -> child.name().equalsIgnoreCase(key))
          && children.stream().noneMatch(child -> child.name().equals(key))) {
        children.add(Field.of(key, SqlType.VARIANT));
      }
    }
    return withChildren(parent, children);
  }

  private static Field withChildren(Field parent, List<Field> children) {
    Field changed = parent.withChildren(children);
    return parent.mayHoldArrays() ? changed : changed.withoutArrays();
  }

  private static Field widen(Field child, @Nullable JsonValue item) {
    if (item == null || item.isNull()) {
      return child.nullable()
          ? child
          : Field.of(child.name(), child.type()).withChildren(child.children());
    }
    if (Conversions.isJson(child.type())) {
      return toHold(child, item);
    }
    Object held = Conversions.toLane(item, child.type());
    boolean exact =
        held instanceof Double number
            ? JsonValue.of(number).equals(item)
            : held != null && (item.isLong() || !child.type().equals(SqlType.BIGINT));
    return exact ? child : Field.of(child.name(), SqlType.VARIANT);
  }
}
