package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Lazy;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.Utf8Vector;

/**
 * Numbers strings of UTF-8 as pairs of longs. A short string is its own pair, so comparing it reads
 * no other memory. A long one has its hash and length there, and its bytes are compared too.
 */
final class TextTable {
  private static final int SHORT_BYTES = 15;
  private static final int LENGTH_SHIFT = 56;

  /** Tells apart long strings that have the same hash and length. */
  private static final long COLLISION_STEP = 1L << 32;

  private static final int PAGE_BYTES = 1 << 18;

  private final Memory memory;
  private final PairTable pairs;

  /** The long strings, in pages that are never copied, and each id's page above its offset. */
  private byte[][] pages = {new byte[0]};

  private long[] places = {};
  private int lastPage;
  private int used;

  TextTable(Memory memory) {
    this.memory = memory;
    this.pairs = new PairTable(memory);
  }

  PairTable pairs() {
    return pairs;
  }

  static long first(byte[] bytes, int from, int to) {
    return to - from > SHORT_BYTES
        ? Utf8.hash(bytes, from, to)
        : Utf8.prefix(bytes, from, Math.min(to - from, Long.BYTES));
  }

  /** Negative for a long string. */
  static long second(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length > SHORT_BYTES) {
      return Long.MIN_VALUE | length;
    }
    long rest = length > Long.BYTES ? Utf8.word(bytes, to - Long.BYTES) >>> Byte.SIZE : 0;
    return rest | (long) length << LENGTH_SHIFT;
  }

  /** Whether a long string whose pair has this id is the id's string. */
  boolean holds(int id, byte[] bytes, int from, int to) {
    byte[] arena = pages[(int) (places[id] >>> Integer.SIZE)];
    int start = (int) places[id];
    int last = to - from - Long.BYTES;
    long difference = Utf8.word(arena, start + last) ^ Utf8.word(bytes, from + last);
    for (int i = 0; i < last; i += Long.BYTES) {
      difference |= Utf8.word(arena, start + i) ^ Utf8.word(bytes, from + i);
    }
    return difference == 0;
  }

  /** The id of one string, or 0 if it is missing and not to be added. */
  int number(byte[] bytes, int from, int to, boolean adding) {
    long first = first(bytes, from, to);
    for (long second = second(bytes, from, to); ; second += COLLISION_STEP) {
      int id = adding ? addPair(first, second, 0, bytes, from, to) : pairs.find(first, second);
      if (id == 0 || second >= 0 || holds(id, bytes, from, to)) {
        return id;
      }
    }
  }

  /**
   * As {@link KeyTable#addDistinct}, for a column of {@link Utf8Vector}s. They serve as the pages
   * of the long strings, so that none is copied.
   */
  void addDistinct(Intake intake, int column) {
    lastPage = intake.pieces().size();
    pages = new byte[lastPage + 1][0];
    Lazy<long[]> allPlaces = new Lazy<>(() -> places = memory.grow(places, intake.rows() + 1L));
    pairs.addDistinct(
        intake,
        () ->
            (piece, index, keys, at) -> {
              Utf8Vector text = (Utf8Vector) piece.keys()[column];
              if (writePairs(text, piece.rows(), keys, at)) {
                adopt(text, piece.rows(), index, allPlaces.get(), intake.firstRow(index) + 1);
              }
            });
    boolean[] collides = new boolean[intake.pieces().size()];
    intake.forEachPiece(
        () -> (piece, index) -> collides[index] = !checkRepeats(intake, index, column, false));
    for (int index = 0; index < collides.length; index++) {
      if (collides[index]) {
        checkRepeats(intake, index, column, true);
      }
    }
  }

  /** Returns whether some string is long. */
  private static boolean writePairs(Utf8Vector text, int rows, long[] keys, int at) {
    byte[] bytes = text.bytes();
    long signs = 0;
    for (int row = 0; row < rows; row++) {
      int from = text.start(row);
      int to = text.start(row + 1);
      long second = second(bytes, from, to);
      keys[at + 2 * row] = first(bytes, from, to);
      keys[at + 2 * row + 1] = second;
      signs |= second;
    }
    return signs < 0;
  }

  private void adopt(Utf8Vector text, int rows, int page, long[] all, int firstId) {
    memory.reserve(text.start(rows) - text.start(0));
    pages[page] = text.bytes();
    for (int row = 0; row < rows; row++) {
      all[firstId + row] = (long) page << Integer.SIZE | text.start(row);
    }
  }

  /**
   * Whether each long string of a piece that has an earlier row's pair is that row's string. If
   * {@code mending}, those that are not get ids of their own.
   */
  private boolean checkRepeats(Intake intake, int index, int column, boolean mending) {
    Intake.Piece piece = intake.pieces().get(index);
    Utf8Vector text = (Utf8Vector) piece.keys()[column];
    int[] ids = intake.ids();
    int first = intake.firstRow(index);
    for (int row = 0; pages[index].length > 0 && row < piece.rows(); row++) {
      int id = ids[first + row];
      int from = text.start(row);
      int to = text.start(row + 1);
      if (id != first + row + 1
          && id != 0
          && to - from > SHORT_BYTES
          && !holds(id, text.bytes(), from, to)) {
        if (!mending) {
          return false;
        }
        ids[first + row] = number(text.bytes(), from, to, true);
      }
    }
    return true;
  }

  /** The id of a string's pair, as {@link PairTable#add} gives it. It may be another string's. */
  int addPair(long first, long second, int searched, byte[] bytes, int from, int to) {
    int known = pairs.size();
    int id = pairs.add(first, second, searched);
    if (id > known && second < 0) {
      store(id, bytes, from, to);
    }
    return id;
  }

  private void store(int id, byte[] bytes, int from, int to) {
    if (to - from > pages[lastPage].length - used) {
      int length = Math.max(to - from, (int) Math.min(PAGE_BYTES, 2L * pages[lastPage].length));
      pages = memory.grow(pages, lastPage + 2L);
      pages[++lastPage] = memory.grow(new byte[0], length);
      used = 0;
    }
    places = memory.grow(places, Math.max(id, pairs.expected()) + 1L);
    places[id] = (long) lastPage << Integer.SIZE | used;
    System.arraycopy(bytes, from, pages[lastPage], used, to - from);
    used += to - from;
  }
}
