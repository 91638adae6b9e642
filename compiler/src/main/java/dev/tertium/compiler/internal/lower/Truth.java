package dev.tertium.compiler.internal.lower;

/** Where a computed condition is. The rows of its mask that are in no plane are UNKNOWN. */
record Truth(Plane trues, Plane falses, Plane failed) {
  /** Which planes a caller needs. It always gets the failures. */
  enum Want {
    TRUES,
    FALSES,
    BOTH;

    boolean trues() {
      return this != FALSES;
    }

    boolean falses() {
      return this != TRUES;
    }

    Want negated(boolean negated) {
      return !negated || this == BOTH ? this : this == TRUES ? FALSES : TRUES;
    }
  }

  Truth negated(boolean negated) {
    return negated ? new Truth(/* trues= */ falses, /* falses= */ trues, failed) : this;
  }
}
