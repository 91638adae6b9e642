package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.time.Intervals;
import dev.tertium.runtime.internal.time.Micros;
import dev.tertium.storage.Interval;

/** Arithmetic on intervals. Where a month must be split or made up, it has 30 days. */
public final class IntervalOperators {
  private static final int DAYS_PER_MONTH = 30;
  private static final int SECONDS_PER_DAY = 86_400;

  private IntervalOperators() {}

  @SqlFunction(value = "+(INTERVAL, INTERVAL): INTERVAL", canFail = true)
  public static Interval add(Interval left, Interval right) {
    return Intervals.of(
        (long) left.months() + right.months(),
        (long) left.days() + right.days(),
        Intervals.add(left.micros(), right.micros()));
  }

  @SqlFunction(value = "-(INTERVAL, INTERVAL): INTERVAL", canFail = true)
  public static Interval subtract(Interval left, Interval right) {
    return Intervals.of(
        (long) left.months() - right.months(),
        (long) left.days() - right.days(),
        Intervals.subtract(left.micros(), right.micros()));
  }

  @SqlFunction(value = "-(INTERVAL): INTERVAL", canFail = true)
  public static Interval negate(Interval span) {
    return subtract(new Interval(0, 0, 0), span);
  }

  @SqlFunction(value = "*(INTERVAL, DOUBLE): INTERVAL", canFail = true)
  public static Interval multiply(Interval span, double factor) {
    return spill(span.months() * factor, span.days() * factor, (double) span.micros() * factor);
  }

  @SqlFunction(value = "*(DOUBLE, INTERVAL): INTERVAL", canFail = true)
  public static Interval multiply(double factor, Interval span) {
    return multiply(span, factor);
  }

  @SqlFunction(value = "/(INTERVAL, DOUBLE): INTERVAL", canFail = true)
  public static Interval divide(Interval span, double divisor) {
    if (divisor == 0) {
      throw Failures.divisionByZero();
    }
    return spill(span.months() / divisor, span.days() / divisor, (double) span.micros() / divisor);
  }

  /** Moves each part's fraction to the next, in the order of PostgreSQL's roundings. */
  private static Interval spill(double months, double days, double micros) {
    long wholeMonths = Intervals.whole(months, Integer.SIZE);
    long wholeDays = Intervals.whole(days, Integer.SIZE);
    double spareDays = toMillionths(months % 1 * DAYS_PER_MONTH);
    double seconds = toMillionths((days % 1 + spareDays - (int) spareDays) * SECONDS_PER_DAY);
    int carried = (int) (seconds / SECONDS_PER_DAY);
    seconds -= carried * SECONDS_PER_DAY;
    return Intervals.of(
        wholeMonths,
        wholeDays + carried + (int) spareDays,
        Intervals.whole(Math.rint(micros + seconds * Micros.SECOND), Long.SIZE));
  }

  private static double toMillionths(double value) {
    return Math.rint(value * 1e6) / 1e6;
  }

  @SqlFunction(value = "justify_hours(INTERVAL): INTERVAL", canFail = true)
  public static Interval justifyHours(Interval span) {
    long days = span.days() + span.micros() / Micros.DAY;
    long micros = span.micros() % Micros.DAY;
    int borrowed = borrowed(days, micros);
    return Intervals.of(span.months(), days - borrowed, micros + borrowed * Micros.DAY);
  }

  @SqlFunction(value = "justify_days(INTERVAL): INTERVAL", canFail = true)
  public static Interval justifyDays(Interval span) {
    long months = (long) span.months() + span.days() / DAYS_PER_MONTH;
    long days = span.days() % DAYS_PER_MONTH;
    long borrowed = borrowed(months, days);
    return Intervals.of(months - borrowed, days + borrowed * DAYS_PER_MONTH, span.micros());
  }

  @SqlFunction(value = "justify_interval(INTERVAL): INTERVAL", canFail = true)
  public static Interval justify(Interval span) {
    long days = (long) span.months() * DAYS_PER_MONTH + span.days() + span.micros() / Micros.DAY;
    long micros = span.micros() % Micros.DAY;
    int borrowed = borrowed(days, micros);
    days -= borrowed;
    return Intervals.of(
        days / DAYS_PER_MONTH, days % DAYS_PER_MONTH, micros + borrowed * Micros.DAY);
  }

  /** What the larger part must give up for the smaller to have its sign: 1, 0 or -1. */
  private static int borrowed(long larger, long smaller) {
    return Long.signum(larger) == -Long.signum(smaller) ? Long.signum(larger) : 0;
  }
}
