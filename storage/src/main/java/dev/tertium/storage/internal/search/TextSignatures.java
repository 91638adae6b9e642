package dev.tertium.storage.internal.search;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Utf8Vector;
import java.util.function.IntConsumer;

/**
 * The pairs and triples of neighbouring bytes in each row of a stored chunk of text, hashed to one
 * bit each, with a plane for each bit. A row can contain a piece of text only if it has all of the
 * piece's bits, so a search reads a few planes and then few rows. Pairs and triples that are common
 * in the chunk get no bit: they would tell little, and spoil the plane for others.
 */
public final class TextSignatures {
  /** Longer texts would set nearly every bit. */
  private static final int MAX_MEAN_BYTES = 96;

  private static final int MIN_PLANES = 32;
  private static final int MAX_PLANES = 128;
  private static final int PLANES_A_BYTE = 8;
  private static final int SLOT_BITS = 12;
  private static final int SAMPLE_ROWS = 256;

  /** A slot is common if one row in this many has it. */
  private static final int COMMON = 8;

  private final long[][] planes;

  /** Pairs and triples hash to slots, and these have a plane's number, or one past the last. */
  private final byte[] planeOfSlot = new byte[1 << SLOT_BITS];

  private TextSignatures(Utf8Vector text) {
    int count = Math.min(Integer.highestOneBit(PLANES_A_BYTE * meanBytes(text)), MAX_PLANES);
    planes = new long[Math.max(count, MIN_PLANES)][Words.forRows(text.size())];
  }

  static boolean suit(Utf8Vector text) {
    return meanBytes(text) <= MAX_MEAN_BYTES;
  }

  private static int meanBytes(Utf8Vector text) {
    return (text.start(text.size()) - text.start(0)) / text.size();
  }

  static TextSignatures of(Utf8Vector text) {
    TextSignatures built = new TextSignatures(text);
    built.assignPlanes(text);
    built.fill(text);
    return built;
  }

  private void assignPlanes(Utf8Vector text) {
    int[] counts = new int[planeOfSlot.length];
    for (int sample = 0; sample < SAMPLE_ROWS; sample++) {
      int row = sample * text.size() / SAMPLE_ROWS;
      forEachSlot(text.bytes(), text.start(row), text.start(row + 1), slot -> counts[slot]++);
    }
    for (int slot = 0; slot < counts.length; slot++) {
      boolean common = counts[slot] * COMMON >= SAMPLE_ROWS;
      planeOfSlot[slot] = (byte) (common ? planes.length : slot % planes.length);
    }
  }

  private static void forEachSlot(byte[] bytes, int from, int to, IntConsumer action) {
    for (int at = from, recent = 0; at < to; at++) {
      recent = (recent << Byte.SIZE) | Byte.toUnsignedInt(bytes[at]);
      if (at > from) {
        action.accept(pairSlot(recent));
      }
      if (at > from + 1) {
        action.accept(tripleSlot(recent));
      }
    }
  }

  private void fill(Utf8Vector text) {
    long[] column = new long[planes.length + 1];
    for (int word = 0; word < planes[0].length; word++) {
      for (int row = word << 6; row < Math.min(text.size(), (word + 1) << 6); row++) {
        mark(text.bytes(), text.start(row), text.start(row + 1), 1L << row, column);
      }
      for (int plane = 0; plane < planes.length; plane++) {
        planes[plane][word] = column[plane];
        column[plane] = 0;
      }
    }
  }

  /** Sets {@code bit} in the word of {@code column} for each plane that the text has. */
  private void mark(byte[] bytes, int from, int to, long bit, long[] column) {
    if (to - from < 2) {
      return;
    }
    int recent = (bytes[from] << Byte.SIZE) | Byte.toUnsignedInt(bytes[from + 1]);
    column[Byte.toUnsignedInt(planeOfSlot[pairSlot(recent)])] |= bit;
    for (int at = from + 2; at < to; at++) {
      recent = (recent << Byte.SIZE) | Byte.toUnsignedInt(bytes[at]);
      column[Byte.toUnsignedInt(planeOfSlot[pairSlot(recent)])] |= bit;
      column[Byte.toUnsignedInt(planeOfSlot[tripleSlot(recent)])] |= bit;
    }
  }

  private static int pairSlot(int recent) {
    return slot(recent & 0xFFFF);
  }

  private static int tripleSlot(int recent) {
    return slot(recent & 0xFF_FFFF);
  }

  private static int slot(int bytes) {
    return (bytes * 0x9E37_79B1) >>> (Integer.SIZE - SLOT_BITS);
  }

  /**
   * Clears most of the rows that lack a piece, and none that has it. {@code scratch} is as long as
   * a chunk's plane.
   */
  public void narrow(byte[] piece, long[] rows, int words, long[] scratch) {
    Words.zero(scratch, planes.length);
    mark(piece, 0, piece.length, 1, scratch);
    for (int plane = 0; plane < planes.length; plane++) {
      if (scratch[plane] != 0) {
        Words.and(rows, planes[plane], rows, words);
      }
    }
  }

  long retainedBytes() {
    return BitSlices.bytes(planes) + planeOfSlot.length;
  }
}
