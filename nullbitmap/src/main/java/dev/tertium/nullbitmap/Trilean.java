package dev.tertium.nullbitmap;

import org.jspecify.annotations.Nullable;

/** A SQL truth value: Kleene's three-valued logic, in which UNKNOWN is the boolean NULL. */
public enum Trilean {
  /** Known not to hold. */
  FALSE,
  /** The NULL of BOOLEAN: it might hold or not. */
  UNKNOWN,
  /** Known to hold. */
  TRUE;

  /** Returns TRUE or FALSE. */
  public static Trilean of(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** Returns the matching value, which is UNKNOWN for null. */
  public static Trilean of(@Nullable Boolean value) {
    return value == null ? UNKNOWN : of(value.booleanValue());
  }

  /** Returns the matching {@code Boolean}, which is null for UNKNOWN. */
  public @Nullable Boolean toBoolean() {
    return this == UNKNOWN ? null : this == TRUE;
  }

  /** Returns the matching {@code boolean}, or {@code ifUnknown}. */
  public boolean toBoolean(boolean ifUnknown) {
    return this == UNKNOWN ? ifUnknown : this == TRUE;
  }

  /** FALSE if either is FALSE, else UNKNOWN if either is UNKNOWN. */
  public Trilean and(Trilean other) {
    return compareTo(other) <= 0 ? this : other;
  }

  /** TRUE if either is TRUE, else UNKNOWN if either is UNKNOWN. */
  public Trilean or(Trilean other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Swaps TRUE and FALSE, and keeps UNKNOWN. */
  public Trilean not() {
    return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
  }

  /** UNKNOWN if either is UNKNOWN, else whether the two differ. */
  public Trilean xor(Trilean other) {
    return this == UNKNOWN || other == UNKNOWN ? UNKNOWN : of(this != other);
  }

  /** {@code NOT this OR other}. */
  public Trilean implies(Trilean other) {
    return not().or(other);
  }

  /** SQL's {@code IS TRUE}. */
  public boolean isTrue() {
    return this == TRUE;
  }

  /** SQL's {@code IS FALSE}. */
  public boolean isFalse() {
    return this == FALSE;
  }

  /** SQL's {@code IS UNKNOWN}. */
  public boolean isUnknown() {
    return this == UNKNOWN;
  }
}
