package dev.tertium.arrow.internal;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;

/** The adapter's own failures, with PostgreSQL's SQLSTATEs. */
public final class Failures {
  private Failures() {}

  public static SqlException unsupported(String reason) {
    return new SqlException("0A000", reason);
  }

  public static SqlException missingColumn(String name) {
    return new SqlException("42703", "the batch has no column \"" + name + "\"");
  }

  public static SqlException mismatch(String name, Object expected, Object found) {
    return new SqlException(
        "42804",
        "column \"" + name + "\" was compiled as " + expected + ", but the batch holds " + found);
  }

  public static SqlException missingDictionary(String name, long id) {
    return new SqlException(
        "42704", "column \"" + name + "\" needs dictionary " + id + ", which was not provided");
  }

  public static SqlException numberOutOfRange(Object value, SqlType type) {
    return new SqlException("22003", value + " does not fit " + type);
  }

  public static SqlException timeOutOfRange(Object value, Object type) {
    return new SqlException("22008", value + " is out of range for " + type);
  }

  public static SqlException malformed(String reason) {
    return new SqlException("XX001", "the Arrow data is malformed: " + reason);
  }
}
