package dev.tertium.runtime.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.Objects;

/** The kernel that adds a register's values to the frame's {@link Total}. */
public final class Sums {
  /** Up to this many rows are quicker to read, at a cache miss each, than the planes. */
  private static final int FEW_ROWS = 48;

  private Sums() {}

  public static void add(Frame frame, Register values, long[] mask) {
    long[] present = frame.scratch(0);
    Words.and(values.valid(), mask, present, frame.words());
    int count = Words.count(present, frame.words());
    if (count == 0) {
      return;
    }
    Total total = frame.total();
    total.counted(count);
    if (values.lane() == Lane.DOUBLE) {
      if (!Objects.equals(values.constant(), 0.0) || values.form() != Register.Form.CONSTANT) {
        addReals(frame, values.doubles(present), present, total);
      }
    } else if (values.lane() == Lane.OBJECT) {
      addDecimals(frame, values, present, count, total);
    } else if (values.form() == Register.Form.CONSTANT) {
      total.addProduct((Long) requireNonNull(values.constant()), count);
    } else {
      long[][] planes = count > FEW_ROWS ? values.planes() : null;
      if (planes == null) {
        addIntegers(frame, values.longs(present), present, total);
      } else {
        frame.used(Technique.BIT_PLANES);
        total.addProduct(values.bounds().min(), count);
        for (int bit = 0; bit < planes.length; bit++) {
          total.addProduct(1L << bit, countBoth(planes[bit], present, frame.words()));
        }
      }
    }
  }

  private static void addDecimals(
      Frame frame, Register values, long[] mask, int count, Total total) {
    Limits limits = frame.limits();
    if (values.form() == Register.Form.CONSTANT) {
      total.addDecimal(
          limits, ((BigDecimal) values.objectAt(0)).multiply(BigDecimal.valueOf(count)));
    } else if (values.form() == Register.Form.SCALED) {
      Total unscaled = new Total();
      addIntegers(frame, values.longs(mask), mask, unscaled);
      total.addDecimal(limits, new BigDecimal(unscaled.exact(), values.scale()));
    } else if (values.form() == Register.Form.WIDE) {
      total.addDecimal(limits, values.wide().sum(mask, frame.words()));
    } else {
      int rows = frame.rows();
      for (int row = Words.next(mask, 0, rows); row >= 0; row = Words.next(mask, row + 1, rows)) {
        total.addDecimal(limits, (BigDecimal) values.objectAt(row));
      }
    }
  }

  private static int countBoth(long[] left, long[] right, int words) {
    int count = 0;
    for (int i = 0; i < words; i++) {
      count += Long.bitCount(left[i] & right[i]);
    }
    return count;
  }

  private static void addIntegers(Frame frame, long[] values, long[] mask, Total total) {
    frame.used(Technique.ROW_LOOP);
    long wrapped = 0;
    long upper = 0;
    for (int i = 0, words = frame.words(); i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        long value = values[(i << 6) + Long.numberOfTrailingZeros(word)];
        wrapped += value;
        upper += value >> Integer.SIZE;
      }
    }
    total.addProduct(upper, 1L << Integer.SIZE);
    total.addProduct(wrapped - (upper << Integer.SIZE), 1);
  }

  private static void addReals(Frame frame, double[] values, long[] mask, Total total) {
    frame.used(Technique.ROW_LOOP);
    double sum = total.real();
    for (int i = 0, words = frame.words(); i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        sum += values[(i << 6) + Long.numberOfTrailingZeros(word)];
      }
    }
    if (!Double.isFinite(sum)) {
      rejectOverflow(total.real(), values, mask, frame.rows());
    }
    total.setReal(sum);
  }

  private static void rejectOverflow(double start, double[] values, long[] mask, int rows) {
    double sum = start;
    for (int row = Words.next(mask, 0, rows); row >= 0; row = Words.next(mask, row + 1, rows)) {
      if (!Double.isFinite(sum) || !Double.isFinite(values[row])) {
        return;
      }
      sum += values[row];
      if (Double.isInfinite(sum)) {
        throw new SqlException(
            SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "value out of range: overflow");
      }
    }
  }
}
