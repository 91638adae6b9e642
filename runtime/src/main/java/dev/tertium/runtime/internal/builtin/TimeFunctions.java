package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.DoubleDigits;
import dev.tertium.runtime.internal.time.DateField;
import dev.tertium.runtime.internal.time.Days;
import dev.tertium.runtime.internal.time.Intervals;
import dev.tertium.runtime.internal.time.Micros;
import dev.tertium.runtime.internal.time.Zone;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.time.Instant;

/** Functions that make, cut and compare dates and times. The clock is read in UTC. */
public final class TimeFunctions {
  private TimeFunctions() {}

  @SqlFunction(
      value = {"now(): TIMESTAMP", "clock_timestamp(): TIMESTAMP"},
      deterministic = false)
  public static long now() {
    Instant now = Instant.now();
    return now.getEpochSecond() * Micros.SECOND + now.getNano() / 1000;
  }

  /** Keeps 0 to 6 digits of the seconds. PostgreSQL rounds a half away from the year 2000. */
  @SqlFunction("$round_time(TIMESTAMP, INTEGER): TIMESTAMP")
  public static long roundTimestamp(long timestamp, long digits) {
    long unit = (long) Math.pow(10, 6 - (double) digits);
    long half = Micros.day(timestamp) < Days.of(2000, 1, 1) ? (unit - 1) / 2 : unit / 2;
    return timestamp + half - Math.floorMod(timestamp + half, unit);
  }

  @SqlFunction("$round_time(TIME, INTEGER): TIME")
  public static long roundTime(long time, long digits) {
    long origin = Micros.timestamp(Days.of(2000, 1, 1), 0);
    return roundTimestamp(origin + time, digits) - origin;
  }

  @SqlFunction(value = "$to_zone(VARCHAR, TIMESTAMP): TIMESTAMP", canFail = true)
  public static long toZone(Zone zone, long utc) {
    return zone.local(utc);
  }

  @SqlFunction(value = "$from_zone(VARCHAR, TIMESTAMP): TIMESTAMP", canFail = true)
  public static long fromZone(Zone zone, long local) {
    return zone.utc(local);
  }

  @SqlFunction(value = "date_trunc(VARCHAR, TIMESTAMP): TIMESTAMP", canFail = true)
  public static long truncate(DateField unit, long timestamp) {
    if (unit.isOnClock() || unit == DateField.DAY) {
      return timestamp - Math.floorMod(timestamp, unit.micros());
    }
    return Micros.timestamp(firstDay(unit, Micros.day(timestamp)), 0);
  }

  private static long firstDay(DateField unit, long day) {
    long year = Days.year(day);
    int years = unit.months() / 12;
    return switch (unit) {
      case WEEK -> day + 1 - Days.dayOfWeek(day);
      case MONTH -> day + 1 - Days.dayOfMonth(day);
      case QUARTER -> Days.of(year, (Days.month(day) - 1) / 3 * 3 + 1, 1);
      case YEAR, DECADE -> Days.of(year - Math.floorMod(year, years), 1, 1);
      case CENTURY, MILLENNIUM -> Days.of(year - Math.floorMod(year - 1, years), 1, 1);
      default -> throw notAUnit(unit, "timestamp");
    };
  }

  @SqlFunction(value = "date_trunc(VARCHAR, INTERVAL): INTERVAL", canFail = true)
  public static Interval truncate(DateField unit, Interval span) {
    if (unit.months() > 0) {
      return new Interval(span.months() - span.months() % unit.months(), 0, 0);
    }
    if (unit.isOnClock()) {
      return new Interval(
          span.months(), span.days(), span.micros() - span.micros() % unit.micros());
    }
    if (unit != DateField.DAY) {
      throw notAUnit(unit, "interval");
    }
    return new Interval(span.months(), span.days(), 0);
  }

  private static SqlException notAUnit(DateField field, String type) {
    return field == DateField.WEEK || field == DateField.TIMEZONE
        ? field.unsupportedFor(type)
        : Failures.invalidParameter("unit \"" + field + "\" not recognized for type " + type);
  }

  @SqlFunction(value = "date_bin(INTERVAL, TIMESTAMP, TIMESTAMP): TIMESTAMP", canFail = true)
  public static long bin(Interval stride, long timestamp, long origin) {
    if (stride.months() != 0) {
      throw Failures.unsupported(
          "timestamps cannot be binned into intervals containing months or years");
    }
    long width = Intervals.add(scaled(stride.days(), Micros.DAY), stride.micros());
    if (width <= 0) {
      throw SqlException.ofValue(
          SqlStates.DATETIME_FIELD_OVERFLOW, "stride must be greater than zero");
    }
    long excess = Math.floorMod(Intervals.subtract(timestamp, origin), width);
    return Micros.timestamp(Micros.day(timestamp), Micros.timeOfDay(timestamp) - excess);
  }

  private static long scaled(long count, long unit) {
    if (Math.abs(count) > Long.MAX_VALUE / unit) {
      throw Failures.timeOutOfRange("interval");
    }
    return count * unit;
  }

  /** The difference field by field. A borrowed month is as long as the earlier timestamp's. */
  @SqlFunction("age(TIMESTAMP, TIMESTAMP): INTERVAL")
  public static Interval age(long end, long start) {
    if (end < start) {
      return IntervalOperators.negate(age(/* end= */ start, /* start= */ end));
    }
    long from = Micros.day(start);
    long to = Micros.day(end);
    long micros = Micros.timeOfDay(end) - Micros.timeOfDay(start);
    long days = Days.dayOfMonth(to) - Days.dayOfMonth(from) + Micros.day(micros);
    long months = (Days.year(to) - Days.year(from)) * 12 + Days.month(to) - Days.month(from);
    for (; days < 0; months--) {
      days += Days.inMonth(Days.year(from), Days.month(from));
    }
    return Intervals.of(months, days, Micros.timeOfDay(micros));
  }

  @SqlFunction(value = "make_date(INTEGER, INTEGER, INTEGER): DATE", canFail = true)
  public static long makeDate(long year, long month, long day) {
    long astronomical = year < 0 ? year + 1 : year;
    if (year == 0 || !Days.isValid(astronomical, month, day)) {
      throw Failures.timeOutOfRange("date field value " + year + "-" + month + "-" + day);
    }
    return Days.checked(Days.of(astronomical, (int) month, day));
  }

  @SqlFunction(value = "make_time(INTEGER, INTEGER, DOUBLE): TIME", canFail = true)
  public static long makeTime(long hour, long minute, double seconds) {
    long time =
        Double.isNaN(seconds)
            ? -1
            : Micros.time(hour, minute, (long) Math.rint(seconds * Micros.SECOND));
    if (time < 0) {
      throw Failures.timeOutOfRange(
          "time field value " + hour + ":" + minute + ":" + DoubleDigits.text(seconds));
    }
    return time;
  }

  @SqlFunction(
      value = "make_timestamp(INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, DOUBLE): TIMESTAMP",
      canFail = true)
  public static long makeTimestamp(
      long year, long month, long day, long hour, long minute, double seconds) {
    return Micros.timestamp(makeDate(year, month, day), makeTime(hour, minute, seconds));
  }

  @SqlFunction(
      value =
          "make_interval(INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, DOUBLE): INTERVAL",
      canFail = true)
  public static Interval makeInterval(
      long years, long months, long weeks, long days, long hours, long minutes, double seconds) {
    Interval large =
        Intervals.of(years * 12, weeks * 7, hours * Micros.HOUR + minutes * Micros.MINUTE);
    Interval whole = IntervalOperators.add(large, Intervals.of(months, days, 0));
    double micros = Math.rint(DoubleOperators.multiply(seconds, Micros.SECOND));
    return IntervalOperators.add(whole, Intervals.of(0, 0, Intervals.whole(micros, Long.SIZE)));
  }

  /** PostgreSQL moves the seconds to its own origin, the year 2000, before it rounds them. */
  @SqlFunction(value = "to_timestamp(DOUBLE): TIMESTAMP", canFail = true)
  public static long fromEpoch(double seconds) {
    if (Double.isNaN(seconds)) {
      throw Failures.timeOutOfRange("timestamp");
    }
    long origin = Days.of(2000, 1, 1);
    return Micros.timestamp(
        origin, (long) Math.rint((seconds - (double) origin * 86_400) * Micros.SECOND));
  }
}
