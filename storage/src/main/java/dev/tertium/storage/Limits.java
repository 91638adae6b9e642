package dev.tertium.storage;

import dev.tertium.storage.internal.SqlStates;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
  private static final Limits DEFAULTS = new Limits(new EnumMap<>(Limit.class));

  private final Map<Limit, Long> changed;

  private Limits(Map<Limit, Long> changed) {
    this.changed = changed;
  }

  /** Returns the default values. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /** Returns a copy with one limit changed to a positive value. */
  public Limits with(Limit limit, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(limit + " must be positive, not " + value);
    }
    Map<Limit, Long> copy = new EnumMap<>(changed);
    copy.put(limit, value);
    return new Limits(copy);
  }

  /** Returns the limit's value. */
  public long get(Limit limit) {
    Long value = changed.get(limit);
    return value == null ? limit.defaultValue() : value;
  }

  /** Throws a {@link SqlException} that names the limit if {@code amount} is over it. */
  public void check(Limit limit, long amount) {
    if (amount > get(limit)) {
      String state =
          switch (limit) {
            case SQL_NESTING, EXPRESSION_SIZE, JSON_DEPTH -> SqlStates.STATEMENT_TOO_COMPLEX;
            case DECIMAL_DIGITS -> SqlStates.NUMERIC_VALUE_OUT_OF_RANGE;
            case QUERY_MEMORY -> SqlStates.OUT_OF_MEMORY;
            default -> SqlStates.PROGRAM_LIMIT_EXCEEDED;
          };
      throw new SqlException(
          state,
          "the limit "
              + limit.name().toLowerCase(Locale.ROOT)
              + " of "
              + get(limit)
              + " is exceeded");
    }
  }
}
