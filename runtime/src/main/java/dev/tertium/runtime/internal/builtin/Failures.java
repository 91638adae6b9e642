package dev.tertium.runtime.internal.builtin;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;

/** The failures that several functions share. They are built here to keep hot methods small. */
final class Failures {
  private Failures() {}

  static SqlException divisionByZero() {
    return SqlException.ofValue(SqlStates.DIVISION_BY_ZERO, "division by zero");
  }

  static SqlException outOfRange(String type) {
    return SqlException.ofValue(SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, type + " out of range");
  }

  static SqlException invalidParameter(String reason) {
    return SqlException.ofValue(SqlStates.INVALID_PARAMETER_VALUE, reason);
  }
}
