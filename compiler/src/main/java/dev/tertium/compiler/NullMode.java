package dev.tertium.compiler;

import java.util.Set;

/** A preset of {@link NullSwitch}es. */
public enum NullMode {
  /** The SQL standard, as PostgreSQL follows it. This is the default. */
  ANSI,
  /** For untidy data: mismatched types are coerced, and NULL sorts low. */
  PERMISSIVE,
  /** Oracle's habits, of which the best known is that the empty string is NULL. */
  ORACLE;

  /** Returns the switches that are on in this mode. */
  public Set<NullSwitch> switches() {
    return switch (this) {
      case ANSI -> Set.of(NullSwitch.NULL_WARNINGS);
      case PERMISSIVE ->
          Set.of(
              NullSwitch.NULLS_SORT_LOW,
              NullSwitch.COALESCE_SKIPS_EMPTY,
              NullSwitch.COERCE_MISMATCHED_TYPES,
              NullSwitch.NON_BOOLEAN_IS_UNKNOWN);
      case ORACLE ->
          Set.of(
              NullSwitch.EMPTY_STRING_IS_NULL,
              NullSwitch.GREATEST_PROPAGATES_NULL,
              NullSwitch.NULL_WARNINGS);
    };
  }
}
