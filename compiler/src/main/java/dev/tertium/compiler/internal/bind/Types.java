package dev.tertium.compiler.internal.bind;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import org.jspecify.annotations.Nullable;

/** Which types go together. */
public final class Types {
  private Types() {}

  public static boolean isDocument(SqlType type) {
    return type.kind() == SqlType.Kind.JSON || type.kind() == SqlType.Kind.VARIANT;
  }

  public static boolean isTemporal(SqlType type) {
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP -> true;
      default -> false;
    };
  }

  static boolean isInteger(SqlType type) {
    return type.kind() == SqlType.Kind.INTEGER || type.kind() == SqlType.Kind.BIGINT;
  }

  static boolean isDecimal(SqlType type) {
    return type.kind() == SqlType.Kind.DECIMAL;
  }

  /** Whether it is an integer or a short DECIMAL. */
  static boolean isExactLong(SqlType type) {
    return HostValues.isNumeric(type) && Lane.of(type) == Lane.LONG;
  }

  /** The type without a precision and scale. */
  static SqlType plain(SqlType type) {
    return isDecimal(type) ? SqlType.DECIMAL : type;
  }

  /** Whether PostgreSQL converts the one kind to the other wherever that is needed. */
  static boolean widens(SqlType from, SqlType to) {
    return switch (from.kind()) {
      case INTEGER -> HostValues.isNumeric(to);
      case BIGINT -> HostValues.isNumeric(to) && to.kind() != SqlType.Kind.INTEGER;
      case DECIMAL -> isDecimal(to) || to.kind() == SqlType.Kind.DOUBLE;
      case DATE -> to.kind() == SqlType.Kind.DATE || to.kind() == SqlType.Kind.TIMESTAMP;
      case TIME -> to.kind() == SqlType.Kind.TIME || to.kind() == SqlType.Kind.INTERVAL;
      default -> from.kind() == to.kind();
    };
  }

  /** Whether a value converts with no CAST where a column or a clause wants the other type. */
  static boolean isAssignable(SqlType from, SqlType to) {
    return widens(from, to)
        || (HostValues.isNumeric(from) && HostValues.isNumeric(to))
        || to.kind() == SqlType.Kind.VARCHAR
        || to.kind() == SqlType.Kind.VARIANT
        || from.kind() == SqlType.Kind.VARIANT
        || (isTemporal(to) && from.kind() == SqlType.Kind.VARCHAR)
        || (isTemporal(to) && from.kind() == SqlType.Kind.TIMESTAMP)
        || (to.kind() == SqlType.Kind.TIME && from.kind() == SqlType.Kind.INTERVAL);
  }

  /** The plain type that holds values of both types, or null. */
  static @Nullable SqlType common(SqlType left, SqlType right) {
    if (yields(left, right)) {
      return plain(right);
    }
    return yields(right, left) ? plain(left) : null;
  }

  private static boolean yields(SqlType type, SqlType other) {
    if (widens(type, other)) {
      return true;
    }
    return switch (other.kind()) {
      case DATE, TIME, TIMESTAMP ->
          type.kind() == SqlType.Kind.VARCHAR || type.kind() == SqlType.Kind.VARIANT;
      case JSON -> type.kind() == SqlType.Kind.VARIANT;
      case VARIANT -> !isTemporal(type) && type.kind() != SqlType.Kind.JSON;
      default -> false;
    };
  }

  /** The type that PostgreSQL prefers among those of this one's category. */
  static SqlType preferred(SqlType type) {
    if (HostValues.isNumeric(type)) {
      return SqlType.DOUBLE;
    }
    return isTemporal(type) ? SqlType.TIMESTAMP : type;
  }
}
