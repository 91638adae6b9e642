package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import java.time.Month;
import java.time.Year;

/**
 * The proleptic Gregorian calendar over days since 1970-01-01, without allocation. Years are
 * astronomical: year 0 is 1 BC.
 */
public final class Days {
  /** The Julian day number of 1970-01-01. Julian day 0, in 4714 BC, is the first DATE. */
  public static final long JULIAN_EPOCH = 2_440_588;

  private static final long LAST = of(5_874_897, 12, 31);
  private static final int PER_400_YEARS = 146_097;

  /** From 0000-03-01 to 1970-01-01. Counting from March puts a leap day at the end of a year. */
  private static final int SHIFT = 719_468;

  private Days() {}

  public static long checked(long day) {
    if (day < -JULIAN_EPOCH || day > LAST) {
      throw Failures.timeOutOfRange("date");
    }
    return day;
  }

  /** The day with these fields, of which the day of the month may run over. */
  public static long of(long year, int month, long day) {
    long marchYear = month > 2 ? year : year - 1;
    long leapDays =
        Math.floorDiv(marchYear, 4) - Math.floorDiv(marchYear, 100) + Math.floorDiv(marchYear, 400);
    return marchYear * 365 + leapDays + (153L * ((month + 9) % 12) + 2) / 5 + day - 1 - SHIFT;
  }

  public static boolean isValid(long year, long month, long day) {
    return month >= 1 && month <= 12 && day >= 1 && day <= inMonth(year, (int) month);
  }

  public static int inMonth(long year, int month) {
    return Month.of(month).length(Year.isLeap(year));
  }

  public static long year(long day) {
    return fields(day) >> 9;
  }

  public static int month(long day) {
    return (int) (fields(day) >> 5) & 15;
  }

  public static int dayOfMonth(long day) {
    return (int) fields(day) & 31;
  }

  public static long dayOfYear(long day) {
    return day - of(year(day), 1, 1) + 1;
  }

  /** From 1 for Monday to 7 for Sunday. */
  public static int dayOfWeek(long day) {
    return Math.floorMod(day + 3, 7) + 1;
  }

  /** The Thursday of the day's week, whose year is the ISO year. */
  public static long thursday(long day) {
    return day + 4 - dayOfWeek(day);
  }

  /** Adds months, and keeps the day of the month where that month has it. */
  public static long plusMonths(long day, long months) {
    long total = year(day) * 12 + month(day) - 1 + months;
    long year = Math.floorDiv(total, 12);
    int month = Math.floorMod(total, 12) + 1;
    return of(year, month, Math.min(dayOfMonth(day), inMonth(year, month)));
  }

  /** The year, then four bits of month, then five of day. */
  private static long fields(long day) {
    long era = Math.floorDiv(day + SHIFT, PER_400_YEARS);
    int inEra = (int) (day + SHIFT - era * PER_400_YEARS);
    int years = (inEra - inEra / 1460 + inEra / 36_524 - inEra / 146_096) / 365;
    int inYear = inEra - (365 * years + years / 4 - years / 100);
    int fromMarch = (5 * inYear + 2) / 153;
    int monthAndDay = ((fromMarch + 2) % 12 + 1) * 32 + inYear - (153 * fromMarch + 2) / 5 + 1;
    return (era * 400 + years + fromMarch / 10) * 512 + monthAndDay;
  }
}
