package dev.tertium.runtime.internal.number;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Supervision;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Roots, logarithms and powers of DECIMALs, rounded to the scales that PostgreSQL chooses. */
public final class DecimalPowers {
  private static final int GUARD_DIGITS = 25;
  private static final double LOG10_E = 0.434294481903252;
  private static final int MAX_EXPONENT = 6000;
  private static final int MAX_MAGNITUDE = 2000;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal TENTH = BigDecimal.valueOf(1, 1);

  private DecimalPowers() {}

  public static BigDecimal sqrt(BigDecimal value) {
    if (value.signum() < 0) {
      throw Failures.negativeRoot();
    }
    int scale = Decimals.inexactScale(Decimals.weight(value) * 2 + 1, value, value);
    BigInteger root = integerRoot(value.scaleByPowerOfTen(2 * scale + 2).toBigInteger());
    return new BigDecimal(root, scale + 1).setScale(scale, RoundingMode.HALF_UP);
  }

  /** Newton's method from the root of the upper half, where the JDK's starts far away. */
  private static BigInteger integerRoot(BigInteger value) {
    int shift = value.bitLength() / 4;
    if (shift < Long.SIZE / 4) {
      return value.sqrt();
    }
    BigInteger root = integerRoot(value.shiftRight(2 * shift)).add(BigInteger.ONE).shiftLeft(shift);
    while (true) {
      BigInteger next = root.add(value.divide(root)).shiftRight(1);
      if (next.compareTo(root) >= 0) {
        return root;
      }
      root = next;
    }
  }

  public static BigDecimal exp(BigDecimal value) {
    double magnitude = value.doubleValue() * LOG10_E;
    int clamped = (int) Math.max(-MAX_MAGNITUDE, Math.min(magnitude, MAX_MAGNITUDE));
    return exp(value, Decimals.inexactScale(clamped, value, value));
  }

  private static BigDecimal exp(BigDecimal value, int scale) {
    double estimate = value.doubleValue();
    if (estimate >= MAX_EXPONENT) {
      throw Failures.outOfRange("decimal");
    }
    if (estimate <= -MAX_EXPONENT) {
      return BigDecimal.valueOf(0, scale);
    }
    MathContext context = context(estimate * LOG10_E + scale);
    int halvings = Math.max(0, Math.getExponent(estimate) + 10);
    BigDecimal small = value.divide(TWO.pow(halvings), context);
    BigDecimal sum = BigDecimal.ONE;
    BigDecimal term = small;
    for (int n = 2;
        term.signum() != 0 && Decimals.wholeDigits(term) > -context.getPrecision();
        n++) {
      sum = sum.add(term, context);
      term = term.multiply(small, context).divide(BigDecimal.valueOf(n), context);
    }
    for (int i = 0; i < halvings; i++) {
      sum = sum.multiply(sum, context);
    }
    return Decimals.round(sum, scale, RoundingMode.HALF_UP);
  }

  public static BigDecimal ln(BigDecimal value) {
    int magnitude = lnMagnitude(value);
    int scale = Decimals.inexactScale(magnitude, value, value);
    return Decimals.round(ln(value, context(magnitude + scale)), scale, RoundingMode.HALF_UP);
  }

  public static BigDecimal log(BigDecimal base, BigDecimal value) {
    int magnitude = -lnMagnitude(base) + lnMagnitude(value);
    if (base.compareTo(BigDecimal.ONE) == 0) {
      throw Failures.divisionByZero();
    }
    if (magnitude > MAX_MAGNITUDE) {
      throw Failures.outOfRange("decimal");
    }
    int scale = Decimals.inexactScale(magnitude, base, value);
    MathContext context = context(magnitude + scale);
    return Decimals.round(
        ln(value, context).divide(ln(base, context), context), scale, RoundingMode.HALF_UP);
  }

  public static BigDecimal power(Limits limits, BigDecimal base, BigDecimal exponent) {
    boolean whole = exponent.remainder(BigDecimal.ONE).signum() == 0;
    if (base.signum() == 0 ? exponent.signum() < 0 : base.signum() < 0 && !whole) {
      throw Failures.undefinedPower(base.signum() == 0);
    }
    if (whole && exponent.toBigInteger().bitLength() < Integer.SIZE) {
      return wholePower(limits, base, exponent);
    }
    if (base.signum() == 0) {
      return BigDecimal.valueOf(0, Decimals.SIGNIFICANT_DIGITS);
    }
    // The scale comes from an estimate, which must be as rough as PostgreSQL's.
    int rough = Math.max(8 - lnMagnitude(base.abs()), 0);
    double estimate =
        ln(base.abs(), context(0))
            .setScale(rough, RoundingMode.HALF_UP)
            .multiply(exponent)
            .setScale(rough, RoundingMode.HALF_UP)
            .doubleValue();
    if (Math.abs(estimate) > MAX_MAGNITUDE * 3.01) {
      return exp(
          BigDecimal.valueOf(Math.copySign(MAX_EXPONENT, estimate)), Decimals.MAX_INEXACT_SCALE);
    }
    int scale = Decimals.inexactScale((int) (estimate * LOG10_E), base, exponent);
    BigDecimal result =
        exp(ln(base.abs(), context(estimate * LOG10_E + scale)).multiply(exponent), scale);
    return base.signum() < 0 && exponent.toBigInteger().testBit(0) ? result.negate() : result;
  }

  private static BigDecimal wholePower(Limits limits, BigDecimal base, BigDecimal exponent) {
    long times = exponent.longValue();
    double magnitude = base.signum() == 0 ? 0 : times * log10(base.abs());
    limits.check(Limit.DECIMAL_DIGITS, (long) magnitude);
    if (magnitude + 1 < -Decimals.MAX_INEXACT_SCALE) {
      return BigDecimal.valueOf(0, Decimals.MAX_INEXACT_SCALE);
    }
    int scale = Decimals.inexactScale((int) magnitude, base, exponent);
    MathContext context = context(magnitude + scale);
    BigDecimal result = BigDecimal.ONE;
    for (long bit = Long.highestOneBit(Math.abs(times)); bit > 0; bit >>= 1) {
      result = result.multiply(result, context);
      result = (Math.abs(times) & bit) == 0 ? result : result.multiply(base, context);
    }
    return Decimals.round(
        times < 0 ? BigDecimal.ONE.divide(result, context) : result, scale, RoundingMode.HALF_UP);
  }

  /** From the first four groups of digits of a positive value. */
  private static double log10(BigDecimal value) {
    int cut =
        Math.max(
                Decimals.weight(value) - 3,
                Math.floorDiv(-value.stripTrailingZeros().scale(), Decimals.GROUP_DIGITS))
            * Decimals.GROUP_DIGITS;
    return Math.log10(value.scaleByPowerOfTen(-cut).toBigInteger().doubleValue()) + cut;
  }

  /** About the power of ten of the first digit of the value's logarithm. */
  private static int lnMagnitude(BigDecimal value) {
    if (value.signum() <= 0) {
      throw Failures.logarithmOf(value.signum() == 0);
    }
    BigDecimal excess = value.subtract(BigDecimal.ONE);
    if (excess.abs().compareTo(TENTH) <= 0) {
      return excess.signum() == 0 ? 0 : (int) Decimals.wholeDigits(excess) - 1;
    }
    return (int) Math.log10(Math.abs(log10(value) / LOG10_E));
  }

  private static BigDecimal ln(BigDecimal value, MathContext context) {
    int twos = (int) Math.round(log10(value) / Math.log10(2));
    if (twos == 0) {
      return lnNearOne(value, context);
    }
    BigDecimal rest = value.multiply(TWO.pow(-twos, context), context);
    return lnNearOne(TWO, context)
        .multiply(BigDecimal.valueOf(twos))
        .add(lnNearOne(rest, context), context);
  }

  /** Twice the series of {@code atanh((x - 1) / (x + 1))}. */
  private static BigDecimal lnNearOne(BigDecimal value, MathContext context) {
    BigDecimal power = value.subtract(BigDecimal.ONE).divide(value.add(BigDecimal.ONE), context);
    Supervision.check();
    BigDecimal square = power.multiply(power, context);
    long least = Decimals.wholeDigits(power) - context.getPrecision();
    BigDecimal sum = BigDecimal.ZERO;
    for (int n = 1; power.signum() != 0 && Decimals.wholeDigits(power) > least; n += 2) {
      sum = sum.add(power.divide(BigDecimal.valueOf(n), context), context);
      power = power.multiply(square, context);
    }
    return sum.multiply(TWO);
  }

  private static MathContext context(double digits) {
    return new MathContext((int) Math.max(digits, 0) + GUARD_DIGITS, RoundingMode.HALF_EVEN);
  }
}
