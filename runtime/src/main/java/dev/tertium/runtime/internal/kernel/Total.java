package dev.tertium.runtime.internal.kernel;

import dev.tertium.runtime.internal.builtin.DecimalOperators;
import dev.tertium.storage.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A running count and sum of values of one lane. The sum of integers has 128 bits. */
public final class Total {
  private long count;
  private long high;
  private long low;
  private double real;
  private BigDecimal decimal = BigDecimal.ZERO;

  /** How many values were not NULL. */
  public long count() {
    return count;
  }

  /** The sum of values of the LONG lane. */
  public BigInteger exact() {
    BigInteger upper = BigInteger.valueOf(high + (low >>> 63)).shiftLeft(Long.SIZE);
    return upper.add(BigInteger.valueOf(low));
  }

  /** The sum of values of the DOUBLE lane, added in the order of their rows. */
  public double real() {
    return real;
  }

  /** The sum of long DECIMALs. */
  public BigDecimal decimal() {
    return decimal;
  }

  void addDecimal(Limits limits, BigDecimal value) {
    decimal = DecimalOperators.add(limits, decimal, value);
  }

  void counted(long values) {
    count += values;
  }

  void addProduct(long value, long times) {
    long sum = low + value * times;
    high += Math.multiplyHigh(value, times) + (Long.compareUnsigned(sum, low) < 0 ? 1 : 0);
    low = sum;
  }

  void setReal(double sum) {
    real = sum;
  }
}
