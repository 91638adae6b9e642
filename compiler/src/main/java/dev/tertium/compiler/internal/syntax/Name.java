package dev.tertium.compiler.internal.syntax;

import java.util.Locale;

/**
 * An identifier as it was written: quotes are removed, and letter case is kept. Like every position
 * in this package, {@code position} is an index into the SQL text.
 */
public record Name(String text, boolean quoted, int position) {
  /** The name as PostgreSQL would store it: in lower case unless it is quoted. */
  public String folded() {
    return quoted ? text : text.toLowerCase(Locale.ROOT);
  }

  public boolean matches(String candidate) {
    return quoted ? text.equals(candidate) : text.equalsIgnoreCase(candidate);
  }
}
