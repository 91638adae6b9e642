package dev.tertium.runtime.internal.json.path;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * An item of a path's sequence. JSON has no dates, so the result of a method such as {@code date()}
 * is an ISO 8601 string that remembers its type and its lane value.
 *
 * @param temporal DATE, TIME or TIMESTAMP, or null for plain JSON
 */
public record Item(JsonValue value, @Nullable SqlType temporal, long moment) {
  public Item(JsonValue value) {
    this(value, null, 0);
  }

  boolean is(JsonKind kind) {
    return temporal == null && value.kind() == kind;
  }
}
