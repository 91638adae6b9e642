package dev.tertium.runtime.internal.kernel;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/** A DECIMAL for each row, with a scale of its own, as a sign and a magnitude of two longs. */
public final class WideDecimals {
  /** A chunk of values of so many digits adds up within 127 bits. */
  public static final int MAX_DIGITS = 33;

  public static final int MAX_SCALE = 63;

  private long[] lows = {};
  private long[] highs = {};

  /** The scale, complemented where the value is negative. */
  private byte[] scales = {};

  void reserve(int rows) {
    if (lows.length < rows) {
      lows = new long[rows];
      highs = new long[rows];
      scales = new byte[rows];
    }
  }

  /** Sets a row to {@code high * 2^64 + low}, unsigned. The sign is 0, or -1 for a negative. */
  public void set(int row, long sign, long high, long low, int scale) {
    lows[row] = low;
    highs[row] = high;
    scales[row] = (byte) (scale ^ sign);
  }

  BigDecimal get(int row) {
    int sign = scales[row] >> 7;
    int scale = scales[row] ^ sign;
    if (highs[row] == 0 && lows[row] >= 0) {
      return BigDecimal.valueOf((lows[row] ^ sign) - sign, scale);
    }
    BigInteger magnitude = join(highs[row], lows[row]);
    return new BigDecimal(sign == 0 ? magnitude : magnitude.negate(), scale);
  }

  /** The sum of the rows of {@code mask}, at the largest of their scales. */
  BigDecimal sum(long[] mask, int words) {
    // A sum for each sign and scale: the low and high longs, and whether it has a row.
    long[] sums = new long[3 * 2 * (MAX_SCALE + 1)];
    for (int i = 0; i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        int at = 3 * (scales[row] + MAX_SCALE + 1);
        long low = sums[at] + lows[row];
        sums[at + 1] += highs[row] + carry(sums[at], lows[row], low);
        sums[at] = low;
        sums[at + 2] = 1;
      }
    }
    BigDecimal total = BigDecimal.ZERO;
    for (int at = 0, scale = ~MAX_SCALE; at < sums.length; at += 3, scale++) {
      if (sums[at + 2] != 0) {
        BigDecimal part = new BigDecimal(join(sums[at + 1], sums[at]), Math.max(scale, ~scale));
        total = scale < 0 ? total.subtract(part) : total.add(part);
      }
    }
    return total;
  }

  /** 1 if the unsigned sum of the two passed 64 bits. */
  public static long carry(long left, long right, long sum) {
    return ((left & right) | ((left | right) & ~sum)) >>> 63;
  }

  private static BigInteger join(long high, long low) {
    return new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
  }
}
