package dev.tertium.compiler;

import dev.tertium.compiler.internal.bind.SqlWarning;
import java.util.OptionalInt;

/**
 * Something in valid SQL that its author is unlikely to have meant. Warnings are immutable, compare
 * by value, and print as their code and message.
 */
public sealed interface Warning permits SqlWarning {
  /** Returns the code, such as {@code NULL_002}. */
  String code();

  /** Returns what is suspect and what to write instead. */
  String message();

  /** Returns the index in the SQL text, from 0. */
  OptionalInt position();
}
