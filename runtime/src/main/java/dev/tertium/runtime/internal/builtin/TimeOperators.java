package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.time.Days;
import dev.tertium.runtime.internal.time.Intervals;
import dev.tertium.runtime.internal.time.Micros;
import dev.tertium.storage.Interval;

/** Arithmetic on dates, times and timestamps. */
public final class TimeOperators {
  private TimeOperators() {}

  @SqlFunction(
      value = {
        "+(DATE, INTEGER): DATE",
        "+(INTEGER, DATE): DATE",
        "+(DATE, BIGINT): DATE",
        "+(BIGINT, DATE): DATE"
      },
      canFail = true)
  public static long addDays(long left, long right) {
    return Days.checked(left + right);
  }

  @SqlFunction(
      value = {"-(DATE, INTEGER): DATE", "-(DATE, BIGINT): DATE"},
      canFail = true)
  public static long subtractDays(long day, long count) {
    return Days.checked(day - count);
  }

  @SqlFunction(value = "-(DATE, DATE): INTEGER", canFail = true)
  public static long daysBetween(long left, long right) {
    return IntegerOperators.subtractInteger(left, right);
  }

  @SqlFunction(value = "+(DATE, TIME): TIMESTAMP", canFail = true)
  public static long dateAndTime(long day, long time) {
    return Micros.timestamp(day, time);
  }

  @SqlFunction(value = "+(TIME, DATE): TIMESTAMP", canFail = true)
  public static long timeAndDate(long time, long day) {
    return Micros.timestamp(day, time);
  }

  @SqlFunction(value = "+(DATE, INTERVAL): TIMESTAMP", canFail = true)
  public static long addToDate(long day, Interval span) {
    return add(TimeCasts.startOfDay(day), span);
  }

  @SqlFunction(value = "+(INTERVAL, DATE): TIMESTAMP", canFail = true)
  public static long addToDate(Interval span, long day) {
    return addToDate(day, span);
  }

  @SqlFunction(value = "-(DATE, INTERVAL): TIMESTAMP", canFail = true)
  public static long subtractFromDate(long day, Interval span) {
    return subtract(TimeCasts.startOfDay(day), span);
  }

  @SqlFunction(value = "+(TIMESTAMP, INTERVAL): TIMESTAMP", canFail = true)
  public static long add(long timestamp, Interval span) {
    return shift(timestamp, span.months(), span.days(), span.micros());
  }

  @SqlFunction(value = "+(INTERVAL, TIMESTAMP): TIMESTAMP", canFail = true)
  public static long add(Interval span, long timestamp) {
    return add(timestamp, span);
  }

  @SqlFunction(value = "-(TIMESTAMP, INTERVAL): TIMESTAMP", canFail = true)
  public static long subtract(long timestamp, Interval span) {
    return shift(
        timestamp,
        -(long) span.months(),
        -(long) span.days(),
        Intervals.subtract(0, span.micros()));
  }

  private static long shift(long timestamp, long months, long days, long micros) {
    long day = Micros.day(timestamp);
    long moved = (months == 0 ? day : Days.plusMonths(day, months)) + days;
    return Micros.timestamp(
        moved + Micros.day(micros), Micros.timeOfDay(timestamp) + Micros.timeOfDay(micros));
  }

  @SqlFunction(value = "-(TIMESTAMP, TIMESTAMP): INTERVAL", canFail = true)
  public static Interval between(long left, long right) {
    long micros = Intervals.subtract(left, right);
    return Intervals.of(0, micros / Micros.DAY, micros % Micros.DAY);
  }

  @SqlFunction("+(TIME, INTERVAL): TIME")
  public static long addToTime(long time, Interval span) {
    return Micros.timeOfDay(time + span.micros() % Micros.DAY);
  }

  @SqlFunction("+(INTERVAL, TIME): TIME")
  public static long addToTime(Interval span, long time) {
    return addToTime(time, span);
  }

  @SqlFunction("-(TIME, INTERVAL): TIME")
  public static long subtractFromTime(long time, Interval span) {
    return Micros.timeOfDay(time - span.micros() % Micros.DAY);
  }

  @SqlFunction("-(TIME, TIME): INTERVAL")
  public static Interval betweenTimes(long left, long right) {
    return new Interval(0, 0, left - right);
  }
}
