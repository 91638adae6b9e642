package dev.tertium.runtime.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.tertium.runtime.internal.kernel.Register.Form;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.Statistics;
import org.jspecify.annotations.Nullable;

/** What is known of the size of a register's numbers, which can prove that no row overflows. */
public final class Bounds {
  private final Register register;
  private boolean bounded;
  private long min;
  private long max;
  private int exponent;
  private @Nullable Register source;
  private boolean isCast;

  Bounds(Register register) {
    this.register = register;
  }

  /** The register has taken other values. */
  void forget() {
    bounded = false;
    exponent = -1;
    isCast = false;
  }

  void release() {
    if (source != null) {
      source.release();
    }
  }

  /** Records that no integer at a valid row is larger, give or take the rounding of a double. */
  public void bound(double magnitude) {
    long bound = (long) (magnitude * (1 + 0x1p-40)) + 1;
    bound(-bound, bound);
  }

  private void bound(long min, long max) {
    this.min = min;
    this.max = max;
    bounded = true;
  }

  /** Whether {@link #min} and {@link #max} hold for these integers, known without reading them. */
  public boolean isBounded() {
    if (!bounded && register.form() == Form.CONSTANT) {
      bound(register.constantLong(), register.constantLong());
    } else if (!bounded && register.vector() instanceof IntegerVector integers) {
      Statistics statistics = integers.statistics();
      if (statistics != null) {
        bound(statistics.min(), statistics.max());
      } else if (integers.width() < Long.BYTES && integers.base() == (int) integers.base()) {
        long half = 1L << (integers.width() * Byte.SIZE - 1);
        bound(integers.base() - half, integers.base() + half - 1);
      }
    }
    return bounded;
  }

  public long min() {
    return min;
  }

  public long max() {
    return max;
  }

  /** A size that no integer at a row of {@code mask} exceeds. */
  public double magnitude(long[] mask) {
    return isBounded()
        ? Math.max(-(double) min, (double) max)
        : magnitude(register.longs(mask), register.rows());
  }

  static double magnitude(long[] values, int rows) {
    long spread = 0;
    for (int i = 0; i < rows; i++) {
      spread |= values[i] ^ (values[i] >> 63);
    }
    return spread + 1.0;
  }

  /** Records that the DOUBLEs are those of {@code integers}, whose planes can then find zeros. */
  public void castFrom(Register integers) {
    boundExponent(Long.SIZE);
    if (integers.form() == Form.VECTOR) {
      source = source == null ? new Register() : source;
      source.holdVector(integers.vector(), integers.from(), register.rows());
      isCast = true;
    }
  }

  /** A register that is zero at the same rows. */
  public Register zeros() {
    return isCast ? requireNonNull(source) : register;
  }

  /** Records that each DOUBLE at a valid row is zero, or of a size within 2 to the ±exponent. */
  public void boundExponent(int exponent) {
    this.exponent = exponent;
  }

  /** Such a bound for the rows of {@code mask}. It is over 1023 if none is known. */
  public int exponent(long[] mask) {
    if (exponent >= 0) {
      return exponent;
    } else if (register.form() == Form.CONSTANT) {
      return register.constant() instanceof Double number && number != 0
          ? Math.abs(Math.getExponent(number)) + 1
          : 0;
    } else if (register.vector() instanceof DoubleVector plain) {
      return plain.exponent(register.from(), register.rows());
    }
    return DoubleVector.exponent(register.doubles(mask), 0, register.rows());
  }
}
