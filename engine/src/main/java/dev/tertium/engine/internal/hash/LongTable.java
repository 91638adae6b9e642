package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Lazy;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.Statistics;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Numbers longs from 1: by direct addressing while they lie close together, and else by hash. */
final class LongTable {
  /** A direct table of this many slots stays in cache, so it may be nearly empty. */
  private static final long CACHED_SLOTS = 1 << 20;

  private final Memory memory;
  private final Chains chains;
  private final Settling settling;

  /** The key of each id. */
  private long[] keys = new long[1];

  private int size;
  private int expected;
  private final Lazy<Sieve> sieve = new Lazy<>(this::newSieve);

  /** The ids that have no key. */
  private IntPredicate blank = id -> false;

  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;
  private boolean isDirect = true;

  /** The id of each key, by its distance from the base. */
  private int[] direct = new int[1];

  private long base;

  LongTable(Memory memory) {
    this.memory = memory;
    this.chains = new Chains(memory);
    this.settling = new Settling(1, memory);
  }

  int size() {
    return size;
  }

  void expect(int count) {
    expected = count;
  }

  /** Only once nothing more is added. */
  Sieve sieve() {
    return sieve.get();
  }

  private Sieve newSieve() {
    return new Sieve(keys, size, min, max, memory);
  }

  long keyOf(int id) {
    return keys[id];
  }

  String describe() {
    return isDirect ? "direct" : settling.describe("hash");
  }

  boolean excludes(long low, long high) {
    return low > max || high < min;
  }

  /** Takes the next id for no key. At most once. */
  int skipId() {
    keys = memory.grow(keys, size + 2L);
    int skipped = ++size;
    blank = blank.or(id -> id == skipped);
    return skipped;
  }

  /** Looks up every row, and then, if adding, adds the wanted rows that are missing. */
  void number(long[] probe, int rows, long[] wanted, boolean adding, int[] ids, Scratch scratch) {
    for (int from = 0, to; from < rows; from = to) {
      to = isDirect ? rows : Math.min(rows, from + Chains.SLICE);
      PerfectIndex index = isDirect ? null : settling.index(keys, size, blank, to - from);
      if (isDirect) {
        findDirect(probe, from, to, ids);
      } else if (index != null) {
        index.find(probe, scratch.hash(probe, from, to), from, to, ids);
      } else {
        findHashed(probe, from, to, ids, scratch);
      }
      if (adding) {
        addMissing(probe, from, to, wanted, index == null ? size : index.size(), ids, scratch);
      } else if (index != null && index.size() < size) {
        findLate(
            probe, Ids.missing(ids, from, to, wanted, scratch.rows), index.size(), ids, scratch);
      }
    }
  }

  /** Looks for the listed rows among the ids after {@code searched}. */
  private void findLate(long[] probe, int count, int searched, int[] ids, Scratch scratch) {
    for (int i = 0; i < count; i++) {
      int row = scratch.rows[i];
      ids[row] = search(probe[row], Chains.hash(probe[row]), searched);
    }
  }

  private int search(long key, long hash, int searched) {
    int id = chains.first(hash);
    while (id > searched && keys[id] != key) {
      id = chains.next[id];
    }
    return id > searched ? id : 0;
  }

  /** As {@link KeyTable#addDistinct}. Each thread gets a reader of the keys of a piece. */
  void addDistinct(Intake intake, Supplier<Function<Intake.Piece, long[]>> readers) {
    size = intake.rows();
    keys = memory.grow(keys, size + 2L);
    BitField.Range[] ranges = new BitField.Range[intake.pieces().size()];
    intake.forEachPiece(
        () -> {
          Function<Intake.Piece, long[]> reader = readers.get();
          return (piece, index) -> {
            long[] read = reader.apply(piece);
            System.arraycopy(read, 0, keys, intake.firstRow(index) + 1, piece.rows());
            ranges[index] = BitField.Range.EMPTY.with(read, piece.wanted(), piece.rows());
          };
        });
    BitField.Range all = Arrays.stream(ranges).reduce(BitField.Range.EMPTY, BitField.Range::with);
    min = all.min();
    max = all.max();
    isDirect = suitsDirect(size, max - min);
    if (isDirect) {
      base = min;
      intake.threads().all(() -> direct = memory.grow(direct, max - min + 1), intake::ids);
      Linker.address(intake, keys, base, direct);
    } else {
      Linker.hash(intake, keys, 1, chains);
    }
    blank = intake.unusedIds();
  }

  /** Looks up every row and returns true, if statistics show that each has a direct slot. */
  boolean findStored(IntegerVector values, int rows, int[] ids) {
    Statistics known = values.statistics();
    if (known == null || !isDirect || !hasSlots(known.min(), known.max())) {
      return false;
    }
    Ids.translate(values, rows, direct, base, ids);
    return true;
  }

  private boolean hasSlots(long low, long high) {
    return isBelow(high - low, direct.length) && isBelow(low - base, direct.length - (high - low));
  }

  /** Adds the wanted rows of a range that were not found among the ids up to {@code searched}. */
  void addMissing(
      long[] probe, int from, int to, long[] wanted, int searched, int[] ids, Scratch scratch) {
    int missing = Ids.missing(ids, from, to, wanted, scratch.rows);
    if (missing == 0) {
      return;
    }
    settling.missed(missing);
    widen(probe, scratch.rows, missing);
    makeRoom(Math.max((long) size + missing, expected));
    keys = memory.grow(keys, 1L + Math.max((long) size + missing, expected));
    if (isDirect) {
      addDirect(probe, scratch.rows, missing, ids);
    } else {
      addHashed(probe, scratch.rows, missing, searched, ids);
    }
  }

  private void widen(long[] probe, int[] rows, int count) {
    long low = min;
    long high = max;
    for (int i = 0; i < count; i++) {
      low = Math.min(low, probe[rows[i]]);
      high = Math.max(high, probe[rows[i]]);
    }
    min = low;
    max = high;
  }

  private void findDirect(long[] probe, int from, int to, int[] ids) {
    int[] slots = direct;
    long first = base;
    long length = slots.length;
    for (int row = from; row < to; row++) {
      long slot = probe[row] - first;
      int inside = (int) (((slot - length) & ~slot) >> 63);
      ids[row] = slots[(int) slot & inside] & inside;
    }
  }

  /** Each pass has loads that do not wait for each other, so that cache misses overlap. */
  private void findHashed(long[] probe, int from, int to, int[] ids, Scratch scratch) {
    int[] pending = scratch.rows;
    chains.heads(scratch.hash(probe, from, to), from, to, ids);
    long[] stored = keys;
    for (int row = from; row < to; row++) {
      int head = ids[row];
      ids[row] = Chains.tried(head, stored[head & ~Chains.MORE] ^ probe[row]);
    }
    for (int count = Chains.undecided(ids, from, to, pending);
        count > 0;
        count = Chains.undecided(ids, pending, count)) {
      for (int i = 0; i < count; i++) {
        int row = pending[i];
        int link = chains.after(ids[row]);
        ids[row] = Chains.tried(link, stored[link & ~Chains.MORE] ^ probe[row]);
      }
    }
  }

  private void addDirect(long[] probe, int[] rows, int count, int[] ids) {
    int[] slots = direct;
    long[] stored = keys;
    long first = base;
    int last = size;
    for (int i = 0; i < count; i++) {
      long key = probe[rows[i]];
      int id = slots[(int) (key - first)];
      // Whether a key is new is hard to predict, so nothing branches on it.
      int isNew = (id - 1) >> 31;
      stored[last + 1] = key;
      last -= isNew;
      id |= last & isNew;
      slots[(int) (key - first)] = id;
      ids[rows[i]] = id;
    }
    size = last;
  }

  /** The ids up to {@code searched} are known not to have these keys. */
  private void addHashed(long[] probe, int[] rows, int count, int searched, int[] ids) {
    for (int i = 0; i < count; i++) {
      long key = probe[rows[i]];
      long hash = Chains.hash(key);
      int id = search(key, hash, searched);
      if (id == 0) {
        id = ++size;
        keys[id] = key;
        chains.link(id, hash);
      }
      ids[rows[i]] = id;
    }
  }

  /** Lays the table out anew unless it can take that many keys between min and max. */
  private void makeRoom(long count) {
    boolean fits = isDirect ? hasSlots(min, max) : chains.hasRoomFor(count);
    if (!fits) {
      layOut(count, max - min);
    } else if (!isDirect) {
      chains.admit(count);
    }
  }

  private void layOut(long count, long span) {
    boolean fell = !isDirect || min < base;
    isDirect = suitsDirect(count, span);
    memory.release((long) Integer.BYTES * direct.length);
    // The slack makes growth geometric for keys that come in order, up or down.
    long slack = size == 0 ? 0 : span / 2 + 1;
    direct = memory.newInts(isDirect ? span + 1 + slack + (fell ? slack : 0) : 0);
    base = fell ? min - slack : min;
    chains.reset(isDirect ? 0 : count);
    chains.admit(isDirect ? 0 : count);
    for (int id = 1; id <= size; id++) {
      if (blank.test(id)) {
        continue;
      }
      if (isDirect) {
        direct[(int) (keys[id] - base)] = id;
      } else {
        chains.link(id, Chains.hash(keys[id]));
      }
    }
  }

  private static boolean suitsDirect(long count, long span) {
    return isBelow(span, Math.max(Math.min(64 * count, CACHED_SLOTS), 8 * count));
  }

  private static boolean isBelow(long unsigned, long bound) {
    return unsigned >= 0 && unsigned < bound;
  }
}
