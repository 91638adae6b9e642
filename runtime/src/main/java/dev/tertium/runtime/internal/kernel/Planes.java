package dev.tertium.runtime.internal.kernel;

import dev.tertium.nullbitmap.internal.Words;

/** Kernels of logic. An output may be one of the inputs. */
public final class Planes {
  private Planes() {}

  public static boolean any(Frame frame, long[] plane) {
    return Words.any(plane, frame.words());
  }

  public static void copy(Frame frame, long[] source, long[] out) {
    Words.copy(source, out, frame.words());
  }

  public static void and(Frame frame, long[] left, long[] right, long[] out) {
    Words.and(left, right, out, frame.words());
  }

  public static void or(Frame frame, long[] left, long[] right, long[] out) {
    Words.or(left, right, out, frame.words());
  }

  public static void andNot(Frame frame, long[] left, long[] right, long[] out) {
    Words.andNot(left, right, out, frame.words());
  }

  /** The rows of {@code mask} that have a value. */
  public static void valid(Frame frame, Register register, long[] mask, long[] out) {
    Words.and(register.valid(), mask, out, frame.words());
  }

  /** The rows of {@code mask} at which a BOOLEAN is TRUE or, if negated, FALSE. */
  public static void truth(
      Frame frame, Register register, boolean negated, long[] mask, long[] out) {
    keep(frame, register.bits(), negated, register.valid(), mask, out);
  }

  /** {@code out = (negated ? ~hits : hits) & valid & mask}. */
  public static void keep(
      Frame frame, long[] hits, boolean negated, long[] valid, long[] mask, long[] out) {
    long flip = negated ? -1L : 0L;
    for (int i = 0, words = frame.words(); i < words; i++) {
      out[i] = (hits[i] ^ flip) & valid[i] & mask[i];
    }
  }
}
