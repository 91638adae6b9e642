package dev.tertium.compiler;

import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Something in valid SQL that its author is unlikely to have meant. Immutable. */
public final class Warning {
  private final String code;
  private final String message;
  private final int position;

  private Warning(String code, String message, int position) {
    this.code = Objects.requireNonNull(code, "code");
    this.message = Objects.requireNonNull(message, "message");
    this.position = position;
  }

  /** Returns a warning about an index of the SQL text, or about no place if that is negative. */
  public static Warning of(String code, String message, int position) {
    return new Warning(code, message, Math.max(position, -1));
  }

  /** Returns the code, such as {@code NULL_002}. */
  public String code() {
    return code;
  }

  /** Returns what is suspect and what to write instead. */
  public String message() {
    return message;
  }

  /** Returns the index in the SQL text, from 0. */
  public OptionalInt position() {
    return position < 0 ? OptionalInt.empty() : OptionalInt.of(position);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning that
        && code.equals(that.code)
        && message.equals(that.message)
        && position == that.position;
  }

  @Override
  public int hashCode() {
    return Objects.hash(code, message, position);
  }

  /** Returns the code and the message. */
  @Override
  public String toString() {
    return code + ": " + message;
  }
}
