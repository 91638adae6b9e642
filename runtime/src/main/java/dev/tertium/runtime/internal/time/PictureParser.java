package dev.tertium.runtime.internal.time;

import dev.tertium.storage.internal.SqlStates;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.List;

/**
 * Reads text by a {@link TimePicture}, as loosely as PostgreSQL does: any separator matches any
 * other, and the text may stop early or run on.
 */
public final class PictureParser {
  private final TextCursor text;
  private long year;
  private long month;
  private long dayOfMonth;
  private long hour;
  private long minute;
  private long second;
  private long micros;
  private int offsetSign = 1;
  private long offset;
  private boolean twelveHours;
  private boolean afternoon;

  public PictureParser(String source, TimePicture picture) {
    text = new TextCursor(source);
    List<TimePicture.Part> parts = picture.parts();
    text.skipSpace();
    for (int i = 0; i < parts.size() && !text.atEnd(); i++) {
      TimePicture.Part part = parts.get(i);
      if (part.pattern().isEmpty()) {
        boolean separator = !Character.isLetterOrDigit(part.text().charAt(0));
        boolean sign =
            (text.peek(0) == '-' || text.peek(0) == '+')
                && i + 1 < parts.size()
                && parts.get(i + 1).pattern().matches("TZH|OF");
        text.skip(separator && (sign || Character.isLetterOrDigit(text.peek(0))) ? 0 : 1);
      } else {
        boolean crowded =
            i + 1 < parts.size() && parts.get(i + 1).pattern().matches("Y+|MM|DD|HH.*|MI|SS|[MU]S");
        text.skipSpace();
        read(part, crowded && !part.bare() && part.ordinal().isEmpty());
        text.skip(part.ordinal().length());
        text.skipSpace();
      }
    }
    if (twelveHours && (hour < 1 || hour > 12)) {
      throw text.invalid("timestamp");
    }
    hour = twelveHours ? hour % 12 + (afternoon ? 12 : 0) : hour;
    month = Math.max(month, 1);
    dayOfMonth = Math.max(dayOfMonth, 1);
    if (!Days.isValid(year, month, dayOfMonth)
        || hour > 23
        || minute > 59
        || second > 59
        || micros >= Micros.SECOND) {
      throw text.overflow(SqlStates.DATETIME_FIELD_OVERFLOW);
    }
  }

  public long date() {
    return Days.checked(Days.of(year, (int) month, dayOfMonth));
  }

  public long timestamp() {
    return Micros.timestamp(
        date(), Micros.time(hour, minute, second * Micros.SECOND + micros) - offsetSign * offset);
  }

  /** A {@code crowded} number has another right after it, so it takes exactly its width. */
  private void read(TimePicture.Part part, boolean crowded) {
    int digits = text.digitsAhead();
    switch (part.pattern()) {
      case "YYYY" -> year = number(4, crowded);
      case "YY" -> {
        year = number(2, crowded);
        year += !crowded && digits >= 4 ? 0 : year < 70 ? 2000 : year < 100 ? 1900 : 0;
      }
      case "MM" -> month = number(2, crowded);
      case "DD" -> dayOfMonth = number(2, crowded);
      case "HH", "HH12", "HH24" -> {
        hour = number(2, crowded);
        twelveHours |= !part.pattern().equals("HH24");
      }
      case "TZH" -> readOffsetHours();
      case "TZM" -> offset += offsetPart(59) * Micros.MINUTE;
      case "OF" -> {
        readOffsetHours();
        offset += text.take(':') ? offsetPart(59) * Micros.MINUTE : 0;
      }
      case "MI" -> minute = number(2, crowded);
      case "SS" -> second = number(2, crowded);
      case "MS" -> micros += number(3, crowded) * (long) Math.pow(10, 6 - Math.min(digits, 3));
      case "US" -> micros += number(6, crowded) * (long) Math.pow(10, 6 - Math.min(digits, 6));
      case "AM", "PM" -> {
        afternoon = name(List.of("am", "pm"), Integer.MAX_VALUE) == 2;
        twelveHours = true;
      }
      case "MONTH" -> month = name(List.of(Month.values()), Integer.MAX_VALUE);
      case "MON" -> month = name(List.of(Month.values()), 3);
      case "DAY" -> name(List.of(DayOfWeek.values()), Integer.MAX_VALUE);
      case "DY" -> name(List.of(DayOfWeek.values()), 3);
      default -> throw TimePicture.unsupported(part);
    }
  }

  private void readOffsetHours() {
    offsetSign = text.sign();
    offset += offsetPart(15) * Micros.HOUR;
  }

  private long offsetPart(int most) {
    long number = text.number(2);
    if (number < 0) {
      throw text.invalid("timestamp");
    }
    if (number > most) {
      throw text.overflow(SqlStates.INVALID_TIME_ZONE_DISPLACEMENT);
    }
    return number;
  }

  private long number(int width, boolean crowded) {
    boolean negative = text.take('-');
    int digits = negative ? width - 1 : width;
    if (text.digitsAhead() < (crowded ? digits : 1)) {
      throw text.invalid("timestamp");
    }
    long number = crowded ? text.number(digits) : text.number();
    if (number > Integer.MAX_VALUE || (negative && number > 0)) {
      throw text.overflow(SqlStates.DATETIME_FIELD_OVERFLOW);
    }
    return number;
  }

  /** Takes the first {@code length} letters of one of the names, and returns its place from 1. */
  private int name(List<?> names, int length) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i).toString();
      if (text.take(name.substring(0, Math.min(length, name.length())))) {
        return i + 1;
      }
    }
    throw text.invalid("timestamp");
  }
}
