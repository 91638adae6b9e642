package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.time.DateField;
import dev.tertium.runtime.internal.time.IntervalParser;
import dev.tertium.runtime.internal.time.Micros;
import dev.tertium.runtime.internal.time.TimeParser;
import dev.tertium.runtime.internal.time.TimeText;
import dev.tertium.storage.Interval;

/** Casts to and from DATE, TIME, TIMESTAMP and INTERVAL. */
public final class TimeCasts {
  private TimeCasts() {}

  @SqlFunction(value = "$cast(VARCHAR): DATE", canFail = true)
  public static long parseDate(String text) {
    return TimeParser.date(text);
  }

  @SqlFunction(value = "$cast(VARCHAR): TIME", canFail = true)
  public static long parseTime(String text) {
    return TimeParser.time(text);
  }

  @SqlFunction(value = "$cast(VARCHAR): TIMESTAMP", canFail = true)
  public static long parseTimestamp(String text) {
    return TimeParser.timestamp(text);
  }

  @SqlFunction(value = "$cast(VARCHAR): INTERVAL", canFail = true)
  public static Interval parseInterval(String text) {
    return IntervalParser.parse(text, DateField.YEAR, DateField.SECOND);
  }

  /**
   * Reads an interval under a qualifier such as {@code day to hour}, and cuts off what is finer.
   */
  @SqlFunction(value = "$interval(VARCHAR, VARCHAR): INTERVAL", canFail = true)
  public static Interval parseInterval(String text, String qualifier) {
    int space = qualifier.indexOf(' ');
    DateField last = DateField.of(qualifier.substring(qualifier.lastIndexOf(' ') + 1));
    Interval span =
        IntervalParser.parse(
            text, space < 0 ? last : DateField.of(qualifier.substring(0, space)), last);
    return last == DateField.SECOND || last == DateField.WEEK
        ? span
        : TimeFunctions.truncate(last, span);
  }

  @SqlFunction("$cast(DATE): VARCHAR")
  public static String dateText(long day) {
    return TimeText.date(day);
  }

  @SqlFunction("$cast(TIME): VARCHAR")
  public static String timeText(long time) {
    return TimeText.time(time);
  }

  @SqlFunction("$cast(TIMESTAMP): VARCHAR")
  public static String timestampText(long timestamp) {
    return TimeText.timestamp(timestamp);
  }

  @SqlFunction("$cast(INTERVAL): VARCHAR")
  public static String intervalText(Interval span) {
    return TimeText.interval(span);
  }

  @SqlFunction(value = "$cast(DATE): TIMESTAMP", canFail = true)
  public static long startOfDay(long day) {
    return Micros.timestamp(day, 0);
  }

  @SqlFunction({"$cast(TIMESTAMP): DATE", "date(TIMESTAMP): DATE"})
  public static long day(long timestamp) {
    return Micros.day(timestamp);
  }

  @SqlFunction("$cast(TIMESTAMP): TIME")
  public static long timeOfDay(long timestamp) {
    return Micros.timeOfDay(timestamp);
  }

  @SqlFunction("$cast(INTERVAL): TIME")
  public static long timeOfDay(Interval span) {
    return Micros.timeOfDay(span.micros());
  }

  @SqlFunction("$cast(TIME): INTERVAL")
  public static Interval sinceMidnight(long time) {
    return new Interval(0, 0, time);
  }

  /** A date as a timestamp to compare with. One past the last timestamp is later than them all. */
  @SqlFunction("$compared_date(DATE): TIMESTAMP")
  public static long comparedDate(long day) {
    long bound = Long.MAX_VALUE / Micros.DAY;
    return Math.max(-bound, Math.min(day, bound)) * Micros.DAY;
  }
}
