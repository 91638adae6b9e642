package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The template of TO_CHAR, TO_DATE and TO_TIMESTAMP, such as {@code YYYY-MM-DD HH24:MI}. */
public final class TimePicture implements Prepared {
  /** All of PostgreSQL's patterns, each before those that it starts with. */
  private static final List<String> PATTERNS =
      List.of(
          ("A.D. A.M. B.C. P.M. AD AM BC PM CC DAY DDD DD DY D FF1 FF2 FF3 FF4 FF5 FF6 FX HH24 HH12 HH"
                  + " IDDD ID IW IYYY IYY IY I J MI MM MONTH MON MS OF Q RM SSSSS SSSS SS TM TZH TZM TZ US WW W"
                  + " Y,YYY YYYY YYY YY Y")
              .split(" ", -1));

  private static final Set<String> NAMES = Set.of("MONTH", "MON", "DAY", "DY");
  private static final int LONGEST_NAME = 9;

  /**
   * A pattern as it is spelt, or literal text where {@code pattern} is empty.
   *
   * @param bare whether FM took its padding away
   * @param ordinal the suffix {@code TH} or {@code th}, or empty
   */
  record Part(String pattern, String text, boolean bare, String ordinal) {}

  private final List<Part> parts;

  private TimePicture(List<Part> parts) {
    this.parts = parts;
  }

  public static TimePicture of(Limits limits, String template) {
    limits.check(Limit.REGEX_SIZE, template.length());
    List<Part> parts = new ArrayList<>();
    boolean quoted = false;
    for (int at = 0; at < template.length(); ) {
      boolean bare = !quoted && !spelling(template, at, "FM").isEmpty();
      at += bare ? 2 : 0;
      Part part = quoted ? null : patternAt(template, at, bare);
      if (part != null) {
        parts.add(part);
        at += part.text().length() + part.ordinal().length();
      } else if (template.startsWith("\"", at)) {
        quoted = !quoted;
        at++;
      } else if (at < template.length()) {
        boolean escape = template.charAt(at) == '\\' && at + 1 < template.length();
        at += escape && (quoted || template.charAt(at + 1) == '"') ? 1 : 0;
        parts.add(new Part("", template.substring(at, ++at), false, ""));
      }
    }
    return new TimePicture(List.copyOf(parts));
  }

  private static @Nullable Part patternAt(String template, int at, boolean bare) {
    for (String pattern : PATTERNS) {
      String text = spelling(template, at, pattern);
      if (!text.isEmpty()) {
        return new Part(pattern, text, bare, spelling(template, at + text.length(), "TH"));
      }
    }
    return null;
  }

  /** The pattern as the template spells it at an index, or empty if it is not there. */
  private static String spelling(String template, int at, String pattern) {
    String named = NAMES.contains(pattern) ? capitalized(pattern) : pattern;
    for (String spelling : List.of(pattern, pattern.toLowerCase(Locale.ROOT), named)) {
      if (template.startsWith(spelling, at)) {
        return spelling;
      }
    }
    return "";
  }

  private static String capitalized(String word) {
    return word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT);
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns null for an empty template, as PostgreSQL does. */
  public @Nullable String format(long timestamp) {
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      text.append(format(part, Micros.day(timestamp), Micros.timeOfDay(timestamp)));
    }
    return parts.isEmpty() ? null : text.toString();
  }

  /** An interval has no day of its own, so only its fields can be shown. Its hours go past 23. */
  public @Nullable String format(Interval span) {
    StringBuilder text = new StringBuilder();
    parts.forEach(part -> text.append(field(part, span)));
    return parts.isEmpty() ? null : text.toString();
  }

  private static String field(Part part, Interval span) {
    long time = span.micros();
    long hour = time / Micros.HOUR;
    return switch (part.pattern()) {
      case "" -> part.text();
      case "YYYY" -> signed(part, span.months() / 12, 4);
      case "MM" -> signed(part, span.months() % 12, 2);
      case "DD" -> signed(part, span.days(), span.days() < 0 ? 1 : 2);
      case "HH24" -> signed(part, hour, 2);
      case "HH", "HH12" ->
          signed(part, hour % 12 == 0 ? 12 : hour % 12, hour < 0 && hour % 12 == 0 ? 3 : 2);
      case "MI" -> signed(part, time / Micros.MINUTE % 60, 2);
      case "SS" -> signed(part, time / Micros.SECOND % 60, 2);
      case "MS" -> fractionOf(time % Micros.SECOND / 1000, 3);
      case "US" -> fractionOf(time % Micros.SECOND, 6);
      case "AM", "PM" -> cased(part, hour % 24 < 12 ? "AM" : "PM");
      default -> throw unsupported(part);
    };
  }

  private static String fractionOf(long value, int width) {
    return String.format(Locale.ROOT, "%0" + width + "d", value);
  }

  private static String signed(Part part, long value, int width) {
    return (value < 0 ? "-" : "") + number(part, Math.abs(value), width);
  }

  private static String format(Part part, long day, long time) {
    long year = TimeText.yearOfEra(Days.year(day));
    long hour = time / Micros.HOUR;
    return switch (part.pattern()) {
      case "" -> part.text();
      case "YYYY" -> number(part, year, 4);
      case "YYY" -> number(part, year % 1000, 3);
      case "YY" -> number(part, year % 100, 2);
      case "Y" -> number(part, year % 10, 1);
      case "IYYY" -> number(part, TimeText.yearOfEra(Days.year(Days.thursday(day))), 4);
      case "IYY" -> number(part, TimeText.yearOfEra(Days.year(Days.thursday(day))) % 1000, 3);
      case "IY" -> number(part, TimeText.yearOfEra(Days.year(Days.thursday(day))) % 100, 2);
      case "I" -> number(part, TimeText.yearOfEra(Days.year(Days.thursday(day))) % 10, 1);
      case "OF", "TZH" -> part.bare() && part.pattern().equals("OF") ? "+0" : "+00";
      case "TZM" -> "00";
      case "TZ" -> cased(part, "UTC");
      case "Q" -> number(part, (Days.month(day) + 2) / 3, 1);
      case "MM" -> number(part, Days.month(day), 2);
      case "WW" -> number(part, (Days.dayOfYear(day) + 6) / 7, 2);
      case "IW" -> number(part, (Days.dayOfYear(Days.thursday(day)) + 6) / 7, 2);
      case "W" -> number(part, (Days.dayOfMonth(day) + 6) / 7, 1);
      case "DDD" -> number(part, Days.dayOfYear(day), 3);
      case "DD" -> number(part, Days.dayOfMonth(day), 2);
      case "D" -> number(part, Days.dayOfWeek(day) % 7 + 1, 1);
      case "ID" -> number(part, Days.dayOfWeek(day), 1);
      case "J" -> number(part, day + Days.JULIAN_EPOCH, 1);
      case "HH24" -> number(part, hour, 2);
      case "HH", "HH12" -> number(part, (hour + 11) % 12 + 1, 2);
      case "MI" -> number(part, time / Micros.MINUTE % 60, 2);
      case "SS" -> number(part, time / Micros.SECOND % 60, 2);
      case "SSSS", "SSSSS" -> number(part, time / Micros.SECOND, 1);
      case "MS" -> fraction(time, 3);
      case "US" -> fraction(time, 6);
      case "FF1", "FF2", "FF3", "FF4", "FF5", "FF6" ->
          fraction(time, part.pattern().charAt(2) - '0');
      case "AM", "PM" -> cased(part, hour < 12 ? "AM" : "PM");
      case "AD", "BC" -> cased(part, Days.year(day) > 0 ? "AD" : "BC");
      case "MONTH", "MON" -> name(part, Month.of(Days.month(day)).name());
      case "DAY", "DY" -> name(part, DayOfWeek.of(Days.dayOfWeek(day)).name());
      default -> throw unsupported(part);
    };
  }

  private static String number(Part part, long value, int width) {
    StringBuilder text = TimeText.pad(new StringBuilder(), value, part.bare() ? 1 : width);
    if (!part.ordinal().isEmpty()) {
      int last = value / 10 % 10 == 1 || value % 10 > 3 ? 0 : (int) (value % 10);
      String suffix = List.of("th", "st", "nd", "rd").get(last);
      text.append(part.ordinal().equals("TH") ? suffix.toUpperCase(Locale.ROOT) : suffix);
    }
    return text.toString();
  }

  private static String fraction(long time, int digits) {
    return TimeText.pad(new StringBuilder(), time % Micros.SECOND, 6).substring(0, digits);
  }

  private static String name(Part part, String name) {
    if (part.pattern().equals("MON") || part.pattern().equals("DY")) {
      return cased(part, name.substring(0, 3));
    }
    return cased(part, name) + " ".repeat(part.bare() ? 0 : LONGEST_NAME - name.length());
  }

  private static String cased(Part part, String word) {
    if (part.text().equals(part.pattern())) {
      return word;
    }
    return Character.isUpperCase(part.text().charAt(0))
        ? capitalized(word)
        : word.toLowerCase(Locale.ROOT);
  }

  static SqlException unsupported(Part part) {
    return Failures.unsupported("the template pattern " + part.text() + " is not supported here");
  }
}
