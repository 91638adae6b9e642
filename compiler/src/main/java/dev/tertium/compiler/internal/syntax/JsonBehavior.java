package dev.tertium.compiler.internal.syntax;

import org.jspecify.annotations.Nullable;

/** What stands before ON EMPTY or ON ERROR. Only DEFAULT has a {@code value}. */
public record JsonBehavior(Kind kind, @Nullable Expression value) {
  public enum Kind {
    ERROR,
    NULL,
    TRUE,
    FALSE,
    UNKNOWN,
    EMPTY_ARRAY,
    EMPTY_OBJECT,
    DEFAULT
  }
}
