package dev.tertium.runtime.internal.json.path;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonValue;

/** The failures of paths and accessors. */
public final class PathFailures {
  private PathFailures() {}

  /** Whether ON ERROR and filters absorb a failure. They absorb faults of the data, not limits. */
  public static boolean isOfData(SqlException failure) {
    return failure.sqlState().startsWith("22");
  }

  public static SqlException missingKey(String step) {
    return atStep(SqlStates.SQL_JSON_MEMBER_NOT_FOUND, step, "finds no such key");
  }

  public static SqlException outOfBounds(String step, int length) {
    return atStep(
        SqlStates.INVALID_SQL_JSON_SUBSCRIPT, step, "is out of bounds for a length of " + length);
  }

  public static SqlException notAnObject(String step, JsonValue found) {
    return wrongKind(SqlStates.SQL_JSON_MEMBER_NOT_FOUND, step, "an object", found);
  }

  public static SqlException notAnArray(String step, JsonValue found) {
    return wrongKind(SqlStates.SQL_JSON_ARRAY_NOT_FOUND, step, "an array", found);
  }

  static SqlException wrongKind(String state, String step, String needed, JsonValue found) {
    return atStep(state, step, "needs " + needed + ", not a JSON " + found.kind().label());
  }

  static SqlException atStep(String state, String step, String problem) {
    return SqlException.ofValue(state, "the JSON path step " + step + " " + problem);
  }
}
