package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Column;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlType;
import java.nio.ByteBuffer;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** Decodes dates, times and intervals. A part finer than the SQL type's unit is rounded down. */
final class Times {
  private static final long THOUSAND = 1000;
  private static final long MILLIS_PER_DAY = 86_400_000;

  private Times() {}

  static Scalar dates(ArrowType.Date arrow) {
    if (arrow.getUnit() == DateUnit.DAY) {
      return new Scalar(
          SqlType.DATE,
          (vector, rows, staging) ->
              Column.ofInts(
                  SqlType.DATE,
                  staging.loadInts(vector.getDataBuffer(), rows, Integer.SIZE, true),
                  rows.wanted()));
    }
    return new Scalar(SqlType.DATE, Times::daysOfMillis);
  }

  private static Column daysOfMillis(FieldVector vector, Rows rows, Staging staging) {
    long[] millis = staging.loadLongs(vector.getDataBuffer(), rows, Long.SIZE, true);
    int[] days = staging.ints();
    for (int row = 0; row < rows.count(); row++) {
      long day = Math.floorDiv(millis[row], MILLIS_PER_DAY);
      if (day != (int) day && Rows.has(rows.wanted(), row)) {
        throw Failures.timeOutOfRange(millis[row], SqlType.DATE).atRow(row);
      }
      days[row] = (int) day;
    }
    return Column.ofInts(SqlType.DATE, days, rows.wanted());
  }

  static Scalar times(ArrowType.Time arrow) {
    return inMicros(SqlType.TIME, arrow.getBitWidth(), arrow.getUnit());
  }

  /** With a zone, Arrow's values already count from the epoch in UTC. */
  static Scalar timestamps(ArrowType.Timestamp arrow) {
    return inMicros(SqlType.TIMESTAMP, Long.SIZE, arrow.getUnit());
  }

  private static Scalar inMicros(SqlType type, int bits, TimeUnit unit) {
    if (bits == Long.SIZE && unit == TimeUnit.MICROSECOND) {
      return Numbers.longs(type);
    }
    return new Scalar(
        type,
        (vector, rows, staging) -> {
          long[] values = staging.loadLongs(vector.getDataBuffer(), rows, bits, true);
          return Column.ofLongs(type, toMicros(values, rows, unit, type), rows.wanted());
        });
  }

  static Scalar durations(ArrowType.Duration arrow) {
    return new Scalar(
        SqlType.INTERVAL,
        (vector, rows, staging) -> {
          long[] values = staging.loadLongs(vector.getDataBuffer(), rows, Long.SIZE, true);
          long[] micros = toMicros(values, rows, arrow.getUnit(), SqlType.INTERVAL);
          return ValueReader.boxed(SqlType.INTERVAL, rows, row -> new Interval(0, 0, micros[row]));
        });
  }

  private static long[] toMicros(long[] values, Rows rows, TimeUnit unit, SqlType type) {
    if (unit == TimeUnit.NANOSECOND) {
      for (int row = 0; row < rows.count(); row++) {
        values[row] = Math.floorDiv(values[row], THOUSAND);
      }
    } else if (unit != TimeUnit.MICROSECOND) {
      long factor = unit == TimeUnit.SECOND ? THOUSAND * THOUSAND : THOUSAND;
      long most = Long.MAX_VALUE / factor;
      for (int row = 0; row < rows.count(); row++) {
        if ((values[row] > most || values[row] < -most) && Rows.has(rows.wanted(), row)) {
          throw Failures.timeOutOfRange(values[row], type).atRow(row);
        }
        values[row] *= factor;
      }
    }
    return values;
  }

  static Scalar intervals(ArrowType.Interval arrow) {
    return switch (arrow.getUnit()) {
      case YEAR_MONTH -> intervals(4, (bytes, at) -> new Interval(bytes.getInt(at), 0, 0));
      case DAY_TIME ->
          intervals(
              8, (bytes, at) -> new Interval(0, bytes.getInt(at), bytes.getInt(at + 4) * THOUSAND));
      case MONTH_DAY_NANO ->
          intervals(
              16,
              (bytes, at) ->
                  new Interval(
                      bytes.getInt(at),
                      bytes.getInt(at + 4),
                      Math.floorDiv(bytes.getLong(at + 8), THOUSAND)));
    };
  }

  private interface IntervalLayout {
    Interval read(ByteBuffer bytes, int at);
  }

  private static Scalar intervals(int width, IntervalLayout layout) {
    return new Scalar(
        SqlType.INTERVAL,
        (vector, rows, staging) -> {
          ByteBuffer bytes = Buffers.view(vector.getDataBuffer(), rows.from(), rows.count(), width);
          return ValueReader.boxed(SqlType.INTERVAL, rows, row -> layout.read(bytes, row * width));
        });
  }
}
