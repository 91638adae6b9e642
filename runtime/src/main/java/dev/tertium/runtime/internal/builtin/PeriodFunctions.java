package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.SqlFunction;
import org.jspecify.annotations.Nullable;

/** OVERLAPS, over periods that include their start and not their end. */
public final class PeriodFunctions {
  private PeriodFunctions() {}

  /** The ends of a period come in either order. One that is NULL stands for an unknown length. */
  @SqlFunction(
      value = {
        "overlaps(TIMESTAMP, TIMESTAMP, TIMESTAMP, TIMESTAMP): BOOLEAN",
        "overlaps(TIME, TIME, TIME, TIME): BOOLEAN"
      },
      calledOnNull = true,
      returnsNull = true)
  public static @Nullable Boolean overlaps(
      @Nullable Long from, @Nullable Long to, @Nullable Long otherFrom, @Nullable Long otherTo) {
    Long start = start(from, to);
    Long otherStart = start(otherFrom, otherTo);
    if (start == null || otherStart == null) {
      return null;
    }
    Long end = end(from, to);
    Long otherEnd = end(otherFrom, otherTo);
    Long earlierEnd = start < otherStart ? end : otherEnd;
    if (!start.equals(otherStart)
        && earlierEnd != null
        && Math.max(start, otherStart) < earlierEnd) {
      return true;
    }
    return (end == null || otherEnd == null) ? null : start.equals(otherStart);
  }

  private static @Nullable Long start(@Nullable Long from, @Nullable Long to) {
    return from == null || (to != null && to < from) ? to : from;
  }

  private static @Nullable Long end(@Nullable Long from, @Nullable Long to) {
    return from == null || to == null ? null : Long.valueOf(Math.max(from, to));
  }
}
