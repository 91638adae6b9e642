package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.text.CodePoints;
import dev.tertium.storage.Interval;
import dev.tertium.storage.internal.SqlStates;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Reads intervals: {@code 1 year 2 days 03:04:05 ago}, the SQL standard's {@code 1-2} and {@code 3
 * 04:05}, and ISO 8601's {@code P1Y2DT3H}. A fraction of a unit spills into smaller ones.
 */
public final class IntervalParser {
  private static final int DAYS_PER_MONTH = 30;

  private final TextCursor text;
  private final Set<DateField> seen = EnumSet.noneOf(DateField.class);
  private long months;
  private long days;
  private long micros;

  private IntervalParser(String source) {
    text = new TextCursor(CodePoints.trimSpace(source));
  }

  /**
   * Reads an interval under a qualifier such as DAY TO SECOND. A last number without a unit counts
   * the qualifier's last field.
   */
  public static Interval parse(String source, DateField first, DateField last) {
    IntervalParser parser = new IntervalParser(source);
    try {
      if (parser.text.take('p')) {
        parser.readIso();
      } else {
        parser.readFields(last, first == DateField.MINUTE && last == DateField.SECOND);
      }
      parser.expect(!parser.seen.isEmpty() && parser.text.atEnd());
      parser.inRange((int) parser.days == parser.days);
      return Intervals.of(parser.months, parser.days, parser.micros);
    } catch (ArithmeticException e) {
      throw parser.text.overflow(SqlStates.INTERVAL_FIELD_OVERFLOW);
    }
  }

  private void readFields(DateField last, boolean minutesFirst) {
    text.take('@');
    for (text.skipSpace(); !text.atEnd(); text.skipSpace()) {
      if (text.take("ago")) {
        months = -months;
        days = -days;
        micros = Math.negateExact(micros);
        return;
      }
      int sign = text.sign();
      text.skipSpace();
      if (text.take("infinity")) {
        throw Failures.unsupported("an INTERVAL cannot be infinite");
      }
      long whole = wholePart();
      if (text.take(':')) {
        readClock(sign, whole, minutesFirst);
      } else if (text.take('-')) {
        long extra = text.number();
        expect(extra >= 0);
        inRange(extra < 12);
        add(DateField.MONTH, sign * Math.addExact(Math.multiplyExact(whole, 12), extra), 0);
      } else {
        double fraction = text.fraction();
        text.skipSpace();
        add(unit(last), sign * whole, sign * fraction);
        text.take(',');
      }
    }
  }

  private DateField unit(DateField last) {
    if (text.atEnd()) {
      return last;
    }
    String word = text.word();
    if (word.isEmpty()) {
      // A number of days may stand before a clock time.
      int ahead = text.peek(0) == '+' || text.peek(0) == '-' ? 1 : 0;
      while (Character.isDigit(text.peek(ahead))) {
        ahead++;
      }
      expect(text.peek(ahead) == ':' || last == DateField.HOUR);
      return DateField.DAY;
    }
    DateField unit = DateField.find(word);
    if (unit == null) {
      throw text.invalid("interval");
    }
    return unit;
  }

  private void readClock(int sign, long first, boolean minutesFirst) {
    long second = text.number();
    expect(second >= 0);
    boolean three = text.take(':');
    long third = three ? Math.max(0, text.number()) : 0;
    boolean hourless = !three && (minutesFirst || text.peek(0) == '.');
    long minutes = hourless ? first : second;
    long seconds = hourless ? second : third;
    inRange(minutes < 60 && seconds <= 60);
    add(DateField.HOUR, hourless ? 0 : sign * first, 0);
    add(DateField.MINUTE, sign * minutes, 0);
    add(DateField.SECOND, sign * seconds, 0);
    add(DateField.MILLISECOND, 0, 0);
    add(DateField.MICROSECOND, sign * (long) Math.rint(text.fraction() * Micros.SECOND), 0);
  }

  private void readIso() {
    boolean clock = false;
    while (!text.atEnd()) {
      if (text.take('t')) {
        clock = true;
        continue;
      }
      int sign = text.sign();
      long whole = wholePart();
      double fraction = text.fraction();
      int index = (clock ? "hms" : "ymwd").indexOf(text.peek(0));
      expect(index >= 0);
      text.skip(1);
      List<DateField> units =
          clock
              ? List.of(DateField.HOUR, DateField.MINUTE, DateField.SECOND)
              : List.of(DateField.YEAR, DateField.MONTH, DateField.WEEK, DateField.DAY);
      add(units.get(index), sign * whole, sign * fraction);
    }
  }

  private long wholePart() {
    long whole = text.number();
    expect(whole >= 0 || (text.peek(0) == '.' && Character.isDigit(text.peek(1))));
    inRange(whole < Long.MAX_VALUE);
    return Math.max(whole, 0);
  }

  private void add(DateField unit, long whole, double fraction) {
    expect(seen.add(unit) && unit != DateField.QUARTER);
    if (unit == DateField.MONTH) {
      months += Math.toIntExact(whole);
      addDays(fraction * DAYS_PER_MONTH);
    } else if (unit.months() > 0) {
      months += 12L * Math.toIntExact(Math.multiplyExact(whole, unit.months() / 12));
      months += (long) Math.rint(fraction * unit.months());
    } else if (unit.micros() >= Micros.DAY) {
      long length = unit.micros() / Micros.DAY;
      days += Math.toIntExact(Math.multiplyExact(whole, length));
      addDays(fraction * (double) length);
    } else {
      expect(unit.micros() > 0);
      micros = Math.addExact(micros, Math.multiplyExact(whole, unit.micros()));
      addMicros(fraction * (double) unit.micros());
    }
  }

  private void addDays(double count) {
    days += (long) count;
    addMicros(count % 1 * Micros.DAY);
  }

  /** An exact half goes toward zero. */
  private void addMicros(double count) {
    micros = Math.addExact(micros, (long) count + (long) Math.rint(count % 1));
  }

  private void inRange(boolean fits) {
    if (!fits) {
      throw text.overflow(SqlStates.INTERVAL_FIELD_OVERFLOW);
    }
  }

  private void expect(boolean found) {
    if (!found) {
      throw text.invalid("interval");
    }
  }
}
