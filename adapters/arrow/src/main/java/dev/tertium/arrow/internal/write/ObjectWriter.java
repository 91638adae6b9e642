package dev.tertium.arrow.internal.write;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.compiler.Projection;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Interval;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.VarCharVector;
import org.jspecify.annotations.Nullable;

/** Writes decimals, intervals, text and JSON, a value at a time. */
final class ObjectWriter implements VectorWriter {
  private static final long NANOS_PER_MICRO = 1000;

  private final Projection value;
  private final FieldVector out;
  private final @Nullable Object[] results;

  ObjectWriter(Projection value, FieldVector out, int windowRows) {
    this.value = value;
    this.out = out;
    this.results = new Object[windowRows];
  }

  @Override
  public void write(Batch window, Placement place) {
    value.evaluateInto(window, place.selection(), results);
    for (int i = 0; i < place.count(); i++) {
      Object result = results[place.row(i)];
      if (result instanceof BigDecimal decimal) {
        set(place.at() + i, decimal.setScale(value.type().scale(), RoundingMode.UNNECESSARY));
      } else if (result instanceof Interval interval) {
        set(place.at() + i, interval, place.row(i));
      } else if (result != null) {
        ((VarCharVector) out)
            .setSafe(place.at() + i, result.toString().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private void set(int index, BigDecimal decimal) {
    if (out instanceof DecimalVector narrow) {
      narrow.set(index, decimal);
    } else {
      ((Decimal256Vector) out).set(index, decimal);
    }
  }

  private void set(int index, Interval interval, int row) {
    long nanos = interval.micros() * NANOS_PER_MICRO;
    if (nanos / NANOS_PER_MICRO != interval.micros()) {
      throw Failures.timeOutOfRange(interval, out.getField().getType()).atRow(row);
    }
    ((IntervalMonthDayNanoVector) out).set(index, interval.months(), interval.days(), nanos);
  }
}
