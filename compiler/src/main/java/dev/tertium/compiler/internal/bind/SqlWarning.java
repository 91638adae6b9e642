package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.Warning;
import java.util.OptionalInt;

/** A warning about an index of the SQL text, or about no place if that is negative. */
public record SqlWarning(String code, String message, int index) implements Warning {
  @Override
  public OptionalInt position() {
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  @Override
  public String toString() {
    return code + ": " + message;
  }
}
