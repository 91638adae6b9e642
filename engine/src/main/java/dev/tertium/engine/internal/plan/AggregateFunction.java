package dev.tertium.engine.internal.plan;

import dev.tertium.storage.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The aggregates. Each passes over rows whose first argument is NULL. */
public enum AggregateFunction {
  /** With no argument, COUNT(*). */
  COUNT,
  SUM,
  AVG,
  MIN,
  MAX,
  BOOL_AND,
  BOOL_OR,
  /** Takes the value and the separator. */
  STRING_AGG;

  /** The type of the result, or null if the function does not take these arguments. */
  public @Nullable SqlType resultType(List<SqlType> arguments) {
    if (this == COUNT) {
      return arguments.size() <= 1 ? SqlType.BIGINT : null;
    }
    if (this == STRING_AGG) {
      return arguments.equals(List.of(SqlType.VARCHAR, SqlType.VARCHAR)) ? SqlType.VARCHAR : null;
    }
    if (arguments.size() != 1) {
      return null;
    }
    SqlType type = arguments.get(0);
    if (this == MIN || this == MAX) {
      return type;
    }
    if (this == BOOL_AND || this == BOOL_OR) {
      return type.equals(SqlType.BOOLEAN) ? type : null;
    }
    return switch (type.kind()) {
      case INTEGER -> this == SUM ? SqlType.BIGINT : SqlType.DECIMAL;
      case BIGINT, DECIMAL -> SqlType.DECIMAL;
      case DOUBLE, INTERVAL -> type;
      default -> null;
    };
  }
}
