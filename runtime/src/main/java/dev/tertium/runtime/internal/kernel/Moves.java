package dev.tertium.runtime.internal.kernel;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.Lane;

/** Kernels that fill registers. */
public final class Moves {
  private Moves() {}

  public static void load(Frame frame, int input, Register out) {
    out.holdVector(frame.input(input), frame.from(), frame.rows());
  }

  public static void constant(Frame frame, Object value, Lane lane, Register out) {
    out.holdConstant(value, lane, frame.rows());
  }

  public static void absent(Frame frame, Lane lane, Register out) {
    out.holdConstant(null, lane, frame.rows());
  }

  /** Starts a result that {@link #merge} puts together, with every row NULL. */
  public static void clear(Frame frame, Lane lane, Register out) {
    out.holdArray(lane, frame.rows());
  }

  /** Makes a BOOLEAN of two truth planes. */
  public static void fromTruth(Frame frame, long[] trues, long[] falses, Register out) {
    out.holdArray(Lane.BOOLEAN, frame.rows());
    Words.copy(trues, out.bitArray(), frame.words());
    Words.or(trues, falses, out.valid(), frame.words());
  }

  /** Copies the rows of {@code mask}, which are still NULL in {@code out}. */
  public static void merge(Frame frame, Register source, long[] mask, Register out) {
    int words = frame.words();
    long[] moved = frame.scratch(0);
    Words.and(source.valid(), mask, moved, words);
    if (!Words.any(moved, words)) {
      return;
    }
    Words.or(out.valid(), moved, out.valid(), words);
    Object constant = source.form() == Register.Form.CONSTANT ? source.constant() : null;
    switch (out.lane()) {
      case BOOLEAN -> {
        Words.and(source.bits(), moved, moved, words);
        Words.or(out.bitArray(), moved, out.bitArray(), words);
      }
      case LONG -> {
        if (constant != null) {
          fill((Long) constant, moved, out.longArray(), words);
        } else {
          move(source.longs(moved), moved, out.longArray(), words);
        }
      }
      case DOUBLE -> {
        if (constant != null) {
          fill((Double) constant, moved, out.doubleArray(), words);
        } else {
          move(source.doubles(moved), moved, out.doubleArray(), words);
        }
      }
      case OBJECT -> {
        int rows = frame.rows();
        for (int row = Words.next(moved, 0, rows);
            row >= 0;
            row = Words.next(moved, row + 1, rows)) {
          out.objectArray()[row] = source.objectAt(row);
        }
      }
    }
  }

  private static void fill(long value, long[] mask, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        out[(i << 6) + Long.numberOfTrailingZeros(word)] = value;
      }
    }
  }

  static void fill(double value, long[] mask, double[] out, int words) {
    for (int i = 0; i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        out[(i << 6) + Long.numberOfTrailingZeros(word)] = value;
      }
    }
  }

  private static void move(long[] source, long[] mask, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        out[row] = source[row];
      }
    }
  }

  private static void move(double[] source, long[] mask, double[] out, int words) {
    for (int i = 0; i < words; i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        out[row] = source[row];
      }
    }
  }
}
