package dev.tertium.compiler;

/** One choice in the treatment of NULL. A {@link NullMode} is a preset of these. */
public enum NullSwitch {
  /** The empty string is NULL in literals, data and results, and {@code ||} skips NULL. */
  EMPTY_STRING_IS_NULL,
  /** NULL sorts below all values, and not above them. */
  NULLS_SORT_LOW,
  /** COALESCE passes over the JSON values {@code []} and <code>{}</code>. */
  COALESCE_SKIPS_EMPTY,
  /** Mismatched types are coerced, and give NULL where that fails, instead of a compile error. */
  COERCE_MISMATCHED_TYPES,
  /** A condition that is not BOOLEAN is UNKNOWN, instead of a compile error. */
  NON_BOOLEAN_IS_UNKNOWN,
  /** GREATEST and LEAST give NULL if any argument is NULL, instead of skipping it. */
  GREATEST_PROPAGATES_NULL,
  /** The compiler reports the {@link Warning}s NULL_002 and NULL_003. */
  NULL_WARNINGS
}
