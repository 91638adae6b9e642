package dev.tertium.runtime.internal.function;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;

/** The failures that several functions share. They are built here to keep hot methods small. */
public final class Failures {
  private static final int QUOTED_LENGTH = 200;

  private Failures() {}

  public static SqlException divisionByZero() {
    return SqlException.ofValue(SqlStates.DIVISION_BY_ZERO, "division by zero");
  }

  public static SqlException outOfRange(String type) {
    return SqlException.ofValue(SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, type + " out of range");
  }

  public static SqlException timeOutOfRange(String type) {
    return SqlException.ofValue(SqlStates.DATETIME_FIELD_OVERFLOW, type + " out of range");
  }

  public static SqlException invalidParameter(String reason) {
    return SqlException.ofValue(SqlStates.INVALID_PARAMETER_VALUE, reason);
  }

  public static SqlException unsupported(String reason) {
    return SqlException.ofValue(SqlStates.FEATURE_NOT_SUPPORTED, reason);
  }

  public static SqlException logarithmOf(boolean zero) {
    return SqlException.ofValue(
        SqlStates.INVALID_ARGUMENT_FOR_LOGARITHM,
        "cannot take logarithm of " + (zero ? "zero" : "a negative number"));
  }

  public static SqlException negativeRoot() {
    return SqlException.ofValue(
        SqlStates.INVALID_ARGUMENT_FOR_POWER_FUNCTION,
        "cannot take square root of a negative number");
  }

  public static SqlException undefinedPower(boolean ofZero) {
    return SqlException.ofValue(
        SqlStates.INVALID_ARGUMENT_FOR_POWER_FUNCTION,
        ofZero
            ? "zero raised to a negative power is undefined"
            : "a negative number raised to a non-integer power yields a complex result");
  }

  public static SqlException invalidText(String type, String text) {
    return ofText(
        SqlStates.INVALID_TEXT_REPRESENTATION, "invalid input syntax for type " + type, text);
  }

  /** A failure that quotes the text at fault, or the start of a long one. */
  public static SqlException ofText(String state, String reason, String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return SqlException.ofValue(state, reason + ": \"" + shown + "\"");
  }
}
