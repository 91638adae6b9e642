package dev.tertium.objects.internal;

import dev.tertium.storage.SqlException;

/** The failures that the adapter itself raises. */
final class Failures {
  private Failures() {}

  static SqlException unreadable(String what, Class<?> type) {
    return new SqlException(
        "42804", what + " is a " + type.getTypeName() + ", which SQL cannot read");
  }

  static SqlException ambiguousKey(String name, String first, String second) {
    return SqlException.ofValue(
        "42702",
        "key \"" + name + "\" is ambiguous: it matches \"" + first + "\" and \"" + second + "\"");
  }

  static SqlException forbiddenNull(String name) {
    return SqlException.ofValue(
        "23502", "NULL_001: column \"" + name + "\" is NOT NULL but holds a NULL");
  }

  static IllegalArgumentException closed(Class<?> type, Exception cause) {
    return new IllegalArgumentException(
        type.getName()
            + " is out of reach: add \"opens "
            + type.getPackageName()
            + " to dev.tertium.objects\" to "
            + type.getModule(),
        cause);
  }
}
