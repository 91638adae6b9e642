package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/** An object key, encoded once. */
public final class JsonKey implements Prepared {
  private final String text;
  private final byte[] utf8;

  private JsonKey(String text) {
    this.text = text;
    this.utf8 = Utf8.encode(text);
  }

  public static JsonKey of(String text) {
    return new JsonKey(text);
  }

  public String text() {
    return text;
  }

  /** This key's value, or null if {@code object} is of another kind or lacks the key. */
  public @Nullable JsonValue in(JsonValue object) {
    return object.member(utf8);
  }
}
