package dev.tertium.runtime.internal.kernel.dense;

import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Unscaled;
import dev.tertium.runtime.internal.kernel.WideDecimals;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.storage.Limit;
import java.util.stream.LongStream;

/**
 * {@link Decimals#divide} for operands that fit longs: the same scale and the same rounding, by
 * long division, and with no object for a row.
 */
final class DecimalDivision implements DenseLoop {
  private static final int LONG_DIGITS = 18;
  private static final long[] POWERS =
      LongStream.iterate(1, power -> power * 10).limit(LONG_DIGITS + 1).toArray();

  /** Digits that the limit must allow, so that no quotient or sum of them here is past it. */
  private static final int MOST_DIGITS = 2 * WideDecimals.MAX_SCALE;

  @Override
  public boolean apply(Frame frame, Arguments arguments, long[] mask, Register out) {
    int leftScale = Unscaled.scale(arguments.get(0));
    int rightScale = Unscaled.scale(arguments.get(1));
    if (leftScale < 0 || rightScale < 0 || frame.limits().get(Limit.DECIMAL_DIGITS) < MOST_DIGITS) {
      return false;
    }
    long[] left = Unscaled.at(frame, arguments.get(0), leftScale, 0);
    long[] right = Unscaled.at(frame, arguments.get(1), rightScale, 1);
    WideDecimals quotients = out.wide();
    for (int i = 0, words = frame.words(); i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        if (!divide(left[row], leftScale, right[row], rightScale, quotients, row)) {
          return false;
        }
      }
    }
    out.holdWide();
    frame.used(Technique.WIDE_QUOTIENTS);
    return true;
  }

  /** Returns false for a divisor of zero, and for more digits than the steps have room for. */
  private static boolean divide(
      long left, int leftScale, long right, int rightScale, WideDecimals out, int row) {
    long dividend = Math.abs(left);
    long divisor = Math.abs(right);
    int dividendDigits = digits(dividend);
    int divisorDigits = digits(divisor);
    if (divisor == 0 || Math.max(dividendDigits, divisorDigits) >= LONG_DIGITS) {
      return false;
    }
    int leftWeight = dividend == 0 ? 0 : weight(dividendDigits - leftScale);
    int rightWeight = weight(divisorDigits - rightScale);
    long leftGroup = firstGroup(dividend, leftScale, leftWeight);
    long rightGroup = firstGroup(divisor, rightScale, rightWeight);
    int weight = leftWeight - rightWeight - (int) ((leftGroup - rightGroup - 1) >>> 63);
    int scale =
        Math.max(
            Decimals.SIGNIFICANT_DIGITS - weight * Decimals.GROUP_DIGITS,
            Math.max(leftScale, rightScale));
    int shift = scale - leftScale + rightScale;
    if (scale > WideDecimals.MAX_SCALE
        || dividendDigits + shift - divisorDigits >= WideDecimals.MAX_DIGITS) {
      return false;
    }
    // Each step brings down as many zeros as a long has room for.
    long high = 0;
    long low = 0;
    long rest = dividend;
    int room = LONG_DIGITS - dividendDigits;
    do {
      int step = Math.min(shift, room);
      long power = POWERS[step];
      long widened = rest * power;
      long next = widened / divisor;
      rest = widened - next * divisor;
      shift -= step;
      next += (divisor - 1 - 2 * rest) >>> 63 & (shift - 1) >>> 31;
      long moved = low * power;
      high = high * power + Math.multiplyHigh(low, power) + (low >> 63 & power);
      low = moved + next;
      high += WideDecimals.carry(moved, next, low);
      room = LONG_DIGITS - divisorDigits;
    } while (shift > 0);
    out.set(row, (left ^ right) >> 63, high, low, scale);
    return true;
  }

  private static int digits(long magnitude) {
    // 1233 / 4096 is just under the logarithm of 2.
    int guess =
        Math.min(((Long.SIZE - Long.numberOfLeadingZeros(magnitude)) * 1233) >>> 12, LONG_DIGITS);
    return guess + (int) ((POWERS[guess] - 1 - magnitude) >>> 63);
  }

  private static int weight(int wholeDigits) {
    return Math.floorDiv(wholeDigits - 1, Decimals.GROUP_DIGITS);
  }

  private static long firstGroup(long magnitude, int scale, int weight) {
    int below = scale + weight * Decimals.GROUP_DIGITS;
    return below <= 0
        ? magnitude * POWERS[-below]
        : magnitude / POWERS[Math.min(below, LONG_DIGITS)];
  }
}
