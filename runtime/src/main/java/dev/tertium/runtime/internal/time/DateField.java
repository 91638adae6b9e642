package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** What EXTRACT takes out, DATE_TRUNC cuts to, or an interval counts. */
public enum DateField implements Prepared {
  MICROSECOND(0, 1, "microseconds microsecon us usec usecs usecond useconds"),
  MILLISECOND(0, 1000, "milliseconds millisecon ms msec msecs msecond mseconds"),
  SECOND(0, Micros.SECOND, "seconds s sec secs"),
  MINUTE(0, Micros.MINUTE, "minutes m min mins"),
  HOUR(0, Micros.HOUR, "hours h hr hrs"),
  DAY(0, Micros.DAY, "days d"),
  WEEK(0, 7 * Micros.DAY, "weeks w"),
  MONTH(1, 0, "months mon mons"),
  QUARTER(3, 0, "qtr"),
  YEAR(12, 0, "years y yr yrs"),
  DECADE(120, 0, "decades dec decs"),
  CENTURY(1200, 0, "centuries c cent"),
  MILLENNIUM(12_000, 0, "millennia millenniums mil mils"),
  DOW(0, 0, ""),
  ISODOW(0, 0, ""),
  DOY(0, 0, ""),
  ISOYEAR(0, 0, ""),
  JULIAN(0, 0, "j jd"),
  EPOCH(0, 0, ""),
  TIMEZONE(0, 0, "timezone_hour timezone_minute");

  private static final Map<String, DateField> BY_NAME = new HashMap<>();

  static {
    for (DateField field : values()) {
      BY_NAME.put(field.toString(), field);
      for (StringTokenizer names = new StringTokenizer(field.aliases); names.hasMoreTokens(); ) {
        BY_NAME.put(names.nextToken(), field);
      }
    }
  }

  private final int months;
  private final long micros;
  private final String aliases;

  DateField(int months, long micros, String aliases) {
    this.months = months;
    this.micros = micros;
    this.aliases = aliases;
  }

  public static DateField of(String name) {
    DateField field = find(name);
    if (field == null) {
      throw Failures.ofText(SqlStates.INVALID_PARAMETER_VALUE, "unit not recognized", name);
    }
    return field;
  }

  static @Nullable DateField find(String name) {
    return BY_NAME.get(name.toLowerCase(Locale.ROOT));
  }

  /** Whether the name is that of a field that never has a fraction. */
  public static boolean isWhole(String name) {
    DateField field = find(name);
    return field != null
        && field != MILLISECOND
        && field != SECOND
        && field != EPOCH
        && field != JULIAN;
  }

  /** The length of a unit of a month or more, or else 0. */
  public int months() {
    return months;
  }

  /** The length of a unit of a week or less, or else 0. */
  public long micros() {
    return micros;
  }

  /** Whether this is a unit of less than a day. */
  public boolean isOnClock() {
    return micros > 0 && micros < Micros.DAY;
  }

  public SqlException unsupportedFor(String type) {
    return Failures.unsupported("unit \"" + this + "\" not supported for type " + type);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
