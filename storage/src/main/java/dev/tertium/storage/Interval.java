package dev.tertium.storage;

import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.List;

/**
 * A value of type INTERVAL. The three parts stay apart, because months differ in length. As in
 * PostgreSQL, the order counts a month as 30 days, so it is not consistent with {@code equals}.
 *
 * @param months whole months
 * @param days whole days
 * @param micros microseconds
 */
public record Interval(int months, int days, long micros)
    implements TemporalAmount, Comparable<Interval> {
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  @Override
  public int compareTo(Interval other) {
    int order = Long.compare(wholeDays(), other.wholeDays());
    return order != 0
        ? order
        : Long.compare(
            Math.floorMod(micros, MICROS_PER_DAY), Math.floorMod(other.micros, MICROS_PER_DAY));
  }

  private long wholeDays() {
    return months * 30L + days + Math.floorDiv(micros, MICROS_PER_DAY);
  }

  @Override
  public long get(TemporalUnit unit) {
    return switch (getUnits().indexOf(unit)) {
      case 0 -> months;
      case 1 -> days;
      case 2 -> micros;
      default -> throw new UnsupportedTemporalTypeException("Unsupported unit: " + unit);
    };
  }

  @Override
  public List<TemporalUnit> getUnits() {
    return List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.MICROS);
  }

  @Override
  public Temporal addTo(Temporal temporal) {
    return temporal.plus(Period.of(0, months, days)).plus(Duration.of(micros, ChronoUnit.MICROS));
  }

  @Override
  public Temporal subtractFrom(Temporal temporal) {
    return temporal.minus(Period.of(0, months, days)).minus(Duration.of(micros, ChronoUnit.MICROS));
  }
}
