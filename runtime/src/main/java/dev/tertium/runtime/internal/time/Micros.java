package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;

/** Times and timestamps, which are counts of microseconds. */
public final class Micros {
  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;

  /** The last day of the last whole year that a {@code long} can count to. */
  private static final long LAST_DAY = Days.of(294_246, 12, 31);

  private Micros() {}

  public static long day(long timestamp) {
    return Math.floorDiv(timestamp, DAY);
  }

  public static long timeOfDay(long timestamp) {
    return Math.floorMod(timestamp, DAY);
  }

  /** The timestamp that lies any number of microseconds from the start of a day. */
  public static long timestamp(long day, long micros) {
    long whole = day + day(micros);
    if (whole < -Days.JULIAN_EPOCH || whole > LAST_DAY) {
      throw Failures.timeOutOfRange("timestamp");
    }
    return whole * DAY + timeOfDay(micros);
  }

  /** The time of day with these fields, or -1. It may be 24:00:00, and may have a leap second. */
  public static long time(long hour, long minute, long micros) {
    if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || micros < 0 || micros > MINUTE) {
      return -1;
    }
    long time = hour * HOUR + minute * MINUTE + micros;
    return time > DAY ? -1 : time;
  }
}
