package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.Locale;
import java.util.Set;

/**
 * Reads dates and times: ISO 8601, and the everyday forms {@code 2024/1/31}, {@code 1/31/2024},
 * {@code Jan 31, 2024}, {@code 31 Jan 2024} and {@code 4:05 PM}.
 */
public final class TimeParser {
  private static final Set<String> SPECIAL_VALUES =
      Set.of("infinity", "+infinity", "-infinity", "now", "today", "tomorrow", "yesterday");

  private final String source;
  private final String type;
  private final TextCursor text;
  private long year = 1970;
  private long month = 1;
  private long dayOfMonth = 1;
  private long hour = -1;
  private long minute;
  private long micros;
  private long offset;
  private boolean beforeChrist;

  private TimeParser(String source, String type) {
    this.source = source;
    this.type = type;
    this.text = new TextCursor(source);
    text.skipSpace();
  }

  /** The day as written, whatever time and offset follow it. */
  public static long date(String source) {
    return Days.checked(new TimeParser(source, "date").withDate().day());
  }

  /** The time as written, whatever date and offset stand beside it. */
  public static long time(String source) {
    TimeParser parser = new TimeParser(source, "time");
    int digits = parser.text.digitsAhead();
    char next = parser.text.peek(digits);
    boolean compact =
        (digits == 4 || digits == 6)
            && next != '/'
            && source.indexOf('-') == source.lastIndexOf('-');
    if (parser.text.take('t') || next == ':' || compact) {
      parser.readTime();
      parser.readSuffixes();
    } else if (parser.withDate().hour < 0) {
      throw parser.invalid();
    }
    parser.day();
    return parser.timeOfDay();
  }

  /** The timestamp, in UTC if the text has an offset. */
  public static long timestamp(String source) {
    TimeParser parser = new TimeParser(source, "timestamp").withDate();
    return Micros.timestamp(parser.day(), parser.timeOfDay() - parser.offset);
  }

  private TimeParser withDate() {
    if (!text.take("epoch")) {
      readDate();
    }
    text.take(',');
    text.skipSpace();
    if (text.take('t') || text.digitsAhead() > 0) {
      readTime();
    }
    readSuffixes();
    return this;
  }

  private void readDate() {
    int digits = text.digitsAhead();
    char separator = text.peek(digits);
    if (separator == ':') {
      readTime();
      throw invalid();
    } else if (digits == 0) {
      month = present(text.month());
      text.skipSpace();
      dayOfMonth = present(text.number());
      text.take(',');
      readYearLast();
    } else if (digits == 8 && separator != '-') {
      year = text.number(4);
      month = text.number(2);
      dayOfMonth = text.number(2);
    } else {
      long first = text.number();
      expect("-/. ".indexOf(separator) >= 0 && text.take(separator));
      boolean named = text.digitsAhead() == 0;
      long second = present(named ? text.month() : text.number());
      expect(text.take(separator));
      month = digits > 2 || named ? second : first;
      if (digits > 2) {
        year = first;
        dayOfMonth = present(text.number());
      } else {
        dayOfMonth = named ? first : second;
        readYearLast();
      }
    }
  }

  private void readYearLast() {
    text.skipSpace();
    boolean brief = text.digitsAhead() <= 2;
    year = present(text.number());
    year += !brief ? 0 : year < 70 ? 2000 : 1900;
  }

  private void readTime() {
    int digits = text.digitsAhead();
    long second;
    if (text.peek(digits) == ':') {
      hour = present(text.number());
      text.skip(1);
      minute = present(text.number());
      second = text.take(':') ? present(text.number()) : -1;
    } else {
      expect(digits == 4 || digits == 6);
      hour = text.number(2);
      minute = text.number(2);
      second = text.number(2);
    }
    if (second >= 0) {
      micros =
          Math.min(second, 61) * Micros.SECOND + (long) Math.rint(text.fraction() * Micros.SECOND);
    }
    text.skipSpace();
    boolean afternoon = text.take("pm");
    if (afternoon || text.take("am")) {
      hour = hour > 12 ? Integer.MAX_VALUE : hour % 12 + (afternoon ? 12 : 0);
    }
    timeOfDay();
  }

  private void readSuffixes() {
    text.skipSpace();
    if (text.peek(0) == '+' || text.peek(0) == '-') {
      readOffset();
    } else if (!text.take('z') && !text.take("utc")) {
      text.take("gmt");
    }
    text.skipSpace();
    beforeChrist = !text.take("ad") && text.take("bc");
    text.skipSpace();
    expect(text.atEnd());
  }

  private void readOffset() {
    int sign = text.sign();
    int digits = text.digitsAhead();
    long hours = present(text.number(digits > 2 ? digits - 2 : 2));
    long minutes = digits > 2 || text.take(':') ? present(text.number()) : 0;
    long seconds = text.take(':') ? present(text.number()) : 0;
    if (hours > 15 || minutes > 59 || seconds > 59) {
      throw text.overflow(SqlStates.INVALID_TIME_ZONE_DISPLACEMENT);
    }
    offset = sign * Micros.time(hours, minutes, seconds * Micros.SECOND);
  }

  private long day() {
    long astronomical = beforeChrist ? 1 - year : year;
    if (year == 0 || year > Integer.MAX_VALUE || !Days.isValid(astronomical, month, dayOfMonth)) {
      throw text.overflow(SqlStates.DATETIME_FIELD_OVERFLOW);
    }
    return Days.of(astronomical, (int) month, dayOfMonth);
  }

  private long timeOfDay() {
    long time = Micros.time(Math.max(hour, 0), minute, micros);
    if (time < 0) {
      throw text.overflow(SqlStates.DATETIME_FIELD_OVERFLOW);
    }
    return time;
  }

  private long present(long number) {
    expect(number >= 0);
    return number;
  }

  private void expect(boolean found) {
    if (!found) {
      throw invalid();
    }
  }

  private SqlException invalid() {
    return SPECIAL_VALUES.contains(source.strip().toLowerCase(Locale.ROOT))
        ? Failures.ofText(
            SqlStates.FEATURE_NOT_SUPPORTED, "this special " + type + " is not supported", source)
        : text.invalid(type);
  }
}
