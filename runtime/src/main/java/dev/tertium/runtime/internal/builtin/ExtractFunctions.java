package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.runtime.internal.time.DateField;
import dev.tertium.runtime.internal.time.Days;
import dev.tertium.runtime.internal.time.Micros;
import dev.tertium.storage.Interval;
import java.math.BigDecimal;

/** EXTRACT, which gives a DECIMAL, and DATE_PART, which gives a DOUBLE. */
public final class ExtractFunctions {
  private static final long SECONDS_PER_DAY = 86_400;

  private ExtractFunctions() {}

  @SqlFunction(value = "$extract_whole(VARCHAR, DATE): BIGINT", canFail = true)
  public static long wholeOfDate(DateField field, long day) {
    return switch (field) {
      case YEAR -> skipYearZero(Days.year(day));
      case MONTH -> Days.month(day);
      case DAY -> Days.dayOfMonth(day);
      case DOW -> Days.dayOfWeek(day) % 7;
      default -> rareOfDate(field, day);
    };
  }

  private static long rareOfDate(DateField field, long day) {
    return switch (field) {
      case ISODOW -> Days.dayOfWeek(day);
      case DOY -> Days.dayOfYear(day);
      case WEEK -> (Days.dayOfYear(Days.thursday(day)) + 6) / 7;
      case QUARTER -> (Days.month(day) + 2) / 3;
      case ISOYEAR -> skipYearZero(Days.year(Days.thursday(day)));
      case DECADE -> Math.floorDiv(Days.year(day), 10);
      case CENTURY -> skipYearZero(Math.floorDiv(Days.year(day) + 99, 100));
      case MILLENNIUM -> skipYearZero(Math.floorDiv(Days.year(day) + 999, 1000));
      case JULIAN -> day + Days.JULIAN_EPOCH;
      case EPOCH -> day * SECONDS_PER_DAY;
      default -> throw field.unsupportedFor("date");
    };
  }

  private static long skipYearZero(long count) {
    return count > 0 ? count : count - 1;
  }

  @SqlFunction(value = "$extract_whole(VARCHAR, TIME): BIGINT", canFail = true)
  public static long wholeOfTime(DateField field, long time) {
    return switch (field) {
      case HOUR -> time / Micros.HOUR;
      case MINUTE -> time / Micros.MINUTE % 60;
      case MICROSECOND -> time % Micros.MINUTE;
      default -> throw field.unsupportedFor("time");
    };
  }

  @SqlFunction(value = "$extract_whole(VARCHAR, TIMESTAMP): BIGINT", canFail = true)
  public static long wholeOfTimestamp(DateField field, long timestamp) {
    return field.isOnClock()
        ? wholeOfTime(field, Micros.timeOfDay(timestamp))
        : wholeOfDate(field, Micros.day(timestamp));
  }

  @SqlFunction(value = "$extract_whole(VARCHAR, INTERVAL): BIGINT", canFail = true)
  public static long wholeOfInterval(DateField field, Interval span) {
    return switch (field) {
      case HOUR, MINUTE, MICROSECOND -> wholeOfTime(field, span.micros());
      case DAY -> span.days();
      case MONTH -> span.months() % 12;
      case QUARTER -> span.months() % 12 / 3 + 1;
      case YEAR, DECADE, CENTURY, MILLENNIUM -> span.months() / field.months();
      default -> throw field.unsupportedFor("interval");
    };
  }

  @SqlFunction(value = "extract(VARCHAR, DATE): DECIMAL", canFail = true)
  public static BigDecimal ofDate(DateField field, long day) {
    return BigDecimal.valueOf(wholeOfDate(field, day));
  }

  @SqlFunction(value = "extract(VARCHAR, TIME): DECIMAL", canFail = true)
  public static BigDecimal ofTime(DateField field, long time) {
    return switch (field) {
      case MILLISECOND -> BigDecimal.valueOf(time % Micros.MINUTE, 3);
      case SECOND -> BigDecimal.valueOf(time % Micros.MINUTE, 6);
      case EPOCH -> BigDecimal.valueOf(time, 6);
      default -> BigDecimal.valueOf(wholeOfTime(field, time));
    };
  }

  @SqlFunction(value = "extract(VARCHAR, TIMESTAMP): DECIMAL", canFail = true)
  public static BigDecimal ofTimestamp(DateField field, long timestamp) {
    return switch (field) {
      case MILLISECOND, SECOND -> ofTime(field, Micros.timeOfDay(timestamp));
      case EPOCH -> BigDecimal.valueOf(timestamp, 6);
      case JULIAN ->
          Decimals.divide(
                  BigDecimal.valueOf(Micros.timeOfDay(timestamp)), BigDecimal.valueOf(Micros.DAY))
              .add(ofDate(field, Micros.day(timestamp)));
      default -> BigDecimal.valueOf(wholeOfTimestamp(field, timestamp));
    };
  }

  @SqlFunction(value = "extract(VARCHAR, INTERVAL): DECIMAL", canFail = true)
  public static BigDecimal ofInterval(DateField field, Interval span) {
    return switch (field) {
      case MILLISECOND, SECOND -> ofTime(field, span.micros());
      case EPOCH ->
          BigDecimal.valueOf(span.micros(), 6)
              .add(
                  BigDecimal.valueOf(
                      secondsInYears(span)
                          + secondsInMonths(span)
                          + span.days() * SECONDS_PER_DAY));
      default -> BigDecimal.valueOf(wholeOfInterval(field, span));
    };
  }

  /** A year has 365.25 days here. */
  private static long secondsInYears(Interval span) {
    return span.months() / 12 * (1461 * SECONDS_PER_DAY / 4);
  }

  private static long secondsInMonths(Interval span) {
    return span.months() % 12 * (30 * SECONDS_PER_DAY);
  }

  @SqlFunction(value = "date_part(VARCHAR, DATE): DOUBLE", canFail = true)
  public static double partOfDate(DateField field, long day) {
    return partOfTimestamp(field, TimeCasts.startOfDay(day));
  }

  @SqlFunction(value = "date_part(VARCHAR, TIME): DOUBLE", canFail = true)
  public static double partOfTime(DateField field, long time) {
    int seconds = (int) (time / Micros.SECOND % 60);
    int micros = (int) (time % Micros.SECOND);
    return switch (field) {
      case MILLISECOND -> seconds * 1e3 + micros / 1e3;
      case SECOND -> seconds + micros / 1e6;
      case EPOCH -> (double) time / 1e6;
      default -> (double) wholeOfTime(field, time);
    };
  }

  @SqlFunction(value = "date_part(VARCHAR, TIMESTAMP): DOUBLE", canFail = true)
  public static double partOfTimestamp(DateField field, long timestamp) {
    long time = Micros.timeOfDay(timestamp);
    int seconds = (int) (time / Micros.SECOND);
    return switch (field) {
      case MILLISECOND, SECOND -> partOfTime(field, time);
      case EPOCH -> partOfTime(field, timestamp);
      case JULIAN ->
          (double) wholeOfDate(field, Micros.day(timestamp))
              + (seconds + (int) (time % Micros.SECOND) / 1e6) / SECONDS_PER_DAY;
      default -> (double) wholeOfTimestamp(field, timestamp);
    };
  }

  @SqlFunction(value = "date_part(VARCHAR, INTERVAL): DOUBLE", canFail = true)
  public static double partOfInterval(DateField field, Interval span) {
    return switch (field) {
      case MILLISECOND, SECOND -> partOfTime(field, span.micros());
      case EPOCH ->
          partOfTime(field, span.micros())
              + (double) secondsInYears(span)
              + (double) secondsInMonths(span)
              + (double) (span.days() * SECONDS_PER_DAY);
      default -> (double) wholeOfInterval(field, span);
    };
  }
}
