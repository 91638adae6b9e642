package dev.tertium.storage.internal;

import dev.tertium.storage.Interval;
import java.math.BigDecimal;
import java.time.Duration;

/** SQL's order and equality of lane values, for comparisons, sorts, joins and groups alike. */
public final class Ordering {
  private Ordering() {}

  /** Maps a double to a long in SQL's order: -0.0 equals 0.0, and every NaN is one last value. */
  public static long key(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** The key of a {@code Long} or {@code Double}. */
  public static long keyOf(Object number) {
    return number instanceof Double real ? key(real) : (Long) number;
  }

  /** 1 if {@code left < right} and else 0, with no branch. */
  public static long lessBit(long left, long right) {
    long difference = left - right;
    return (difference ^ ((left ^ right) & (difference ^ left))) >>> 63;
  }

  /** The double that has this {@link #key}. */
  public static double fromKey(long key) {
    return Double.longBitsToDouble(key ^ ((key >> 63) >>> 1));
  }

  public static int compare(double left, double right) {
    return Long.compare(key(left), key(right));
  }

  /** Compares by code point, where {@link String#compareTo} goes by UTF-16 unit. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        boolean inPair = i > 0 && Character.isHighSurrogate(left.charAt(i - 1));
        int order = inPair ? Integer.compare(left.codePointAt(i - 1), right.codePointAt(i - 1)) : 0;
        return order != 0 ? order : Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return left.length() - right.length();
  }

  /** Compares two lane values of one type. */
  @SuppressWarnings("unchecked")
  public static int compareValues(Object left, Object right) {
    if (left instanceof String text) {
      return compare(text, (String) right);
    }
    if (left instanceof Double number) {
      return compare(number, (Double) right);
    }
    return ((Comparable<Object>) left).compareTo(right);
  }

  /** Returns an object whose {@code equals} and {@code hashCode} are SQL's for a lane value. */
  public static Object hashKey(Object value) {
    if (value instanceof Double number) {
      return number + 0.0;
    }
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros();
    }
    if (value instanceof Interval span) {
      return Duration.ofDays(span.months() * 30L + span.days())
          .plus(span.micros(), java.time.temporal.ChronoUnit.MICROS);
    }
    return value;
  }
}
