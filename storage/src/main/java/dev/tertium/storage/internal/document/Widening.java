package dev.tertium.storage.internal.document;

import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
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
   * Children keep their places, and none is added.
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
    List<Field> children = null;
    for (int i = 0; i < parent.children().size(); i++) {
      Field child = parent.children().get(i);
      Field widened = widen(child, value.member(child.name()));
      if (!widened.equals(child)) {
        children = children == null ? new ArrayList<>(parent.children()) : children;
        children.set(i, widened);
      }
    }
    return children == null ? parent : parent.withChildren(children);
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
        held instanceof Double number ? JsonValue.of(number).equals(item) : held != null;
    return exact ? child : Field.of(child.name(), SqlType.VARIANT);
  }
}
