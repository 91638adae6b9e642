package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.internal.Utf8;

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
