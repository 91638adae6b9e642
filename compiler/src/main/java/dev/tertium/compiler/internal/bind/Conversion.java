package dev.tertium.compiler.internal.bind;

/** The reason for a change of type, which decides what is allowed and what a bad value does. */
public enum Conversion {
  /** An operator, a function or a common type needs it. */
  IMPLICIT,
  /** The value goes into a column. */
  ASSIGNMENT,
  /** CAST. */
  EXPLICIT,
  /** TRY_CAST, where a value that does not convert is NULL. */
  LENIENT
}
