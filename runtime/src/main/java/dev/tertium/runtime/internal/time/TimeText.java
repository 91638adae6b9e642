package dev.tertium.runtime.internal.time;

import dev.tertium.storage.Interval;
import java.util.StringJoiner;

/** Writes dates, times and intervals as PostgreSQL does by default. */
public final class TimeText {
  private TimeText() {}

  public static String date(long day) {
    return appendDate(new StringBuilder(), day).append(era(day)).toString();
  }

  public static String time(long micros) {
    return appendTime(new StringBuilder(), micros).toString();
  }

  public static String timestamp(long micros) {
    long day = Micros.day(micros);
    StringBuilder text = appendDate(new StringBuilder(), day).append(' ');
    return appendTime(text, Micros.timeOfDay(micros)).append(era(day)).toString();
  }

  public static String interval(Interval span) {
    StringJoiner text = new StringJoiner(" ");
    int[] counts = {span.months() / 12, span.months() % 12, span.days()};
    String[] units = {" year", " mon", " day"};
    boolean afterNegative = false;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        text.add(
            (afterNegative && counts[i] > 0 ? "+" : "")
                + counts[i]
                + units[i]
                + (counts[i] == 1 ? "" : "s"));
        afterNegative = counts[i] < 0;
      }
    }
    if (span.micros() != 0 || text.length() == 0) {
      text.add(
          appendTime(
              new StringBuilder(span.micros() < 0 ? "-" : afterNegative ? "+" : ""),
              span.micros()));
    }
    return text.toString();
  }

  /** The year as people count it, either side of the year 1. */
  static long yearOfEra(long year) {
    return year > 0 ? year : 1 - year;
  }

  private static String era(long day) {
    return Days.year(day) > 0 ? "" : " BC";
  }

  private static StringBuilder appendDate(StringBuilder text, long day) {
    pad(text, yearOfEra(Days.year(day)), 4).append('-');
    return pad(pad(text, Days.month(day), 2).append('-'), Days.dayOfMonth(day), 2);
  }

  private static StringBuilder appendTime(StringBuilder text, long micros) {
    long inHour = Math.abs(micros % Micros.HOUR);
    pad(text, Math.abs(micros / Micros.HOUR), 2).append(':');
    pad(text, inHour / Micros.MINUTE, 2).append(':');
    pad(text, inHour / Micros.SECOND % 60, 2);
    if (inHour % Micros.SECOND != 0) {
      pad(text.append('.'), inHour % Micros.SECOND, 6);
      while (text.charAt(text.length() - 1) == '0') {
        text.setLength(text.length() - 1);
      }
    }
    return text;
  }

  static StringBuilder pad(StringBuilder text, long value, int width) {
    String digits = Long.toString(value);
    return text.append("0".repeat(Math.max(0, width - digits.length()))).append(digits);
  }
}
