package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Numbers pairs of longs from 1, by hash. */
final class PairTable {
  private static final int ROOM_STEP = 1024;

  private final Memory memory;
  private final Chains chains;
  private final Settling settling;

  /** The two halves of each id's key, side by side. */
  private long[] keys = new long[2];

  private int size;
  private int expected;

  /** The ids up to this one can be added without anything growing. */
  private int room;

  /** The ids that have no key. */
  private IntPredicate blank = id -> false;

  PairTable(Memory memory) {
    this.memory = memory;
    this.chains = new Chains(memory);
    this.settling = new Settling(2, memory);
  }

  int size() {
    return size;
  }

  /** Takes the next id for no key. At most once. */
  int skipId() {
    keys = memory.grow(keys, 2L * size + 4);
    int skipped = ++size;
    blank = blank.or(id -> id == skipped);
    return skipped;
  }

  void expect(int count) {
    expected = count;
  }

  int expected() {
    return expected;
  }

  long firstOf(int id) {
    return keys[2 * id];
  }

  long secondOf(int id) {
    return keys[2 * id + 1];
  }

  /** Says how keys were found, given the name of the plain way. */
  String describe(String hashed) {
    return settling.describe(hashed);
  }

  /** Looks up every row, and then, if adding, adds the wanted rows that are missing. */
  void number(
      long[] firsts,
      long[] seconds,
      int rows,
      long[] wanted,
      boolean adding,
      int[] ids,
      Scratch scratch) {
    for (int from = 0; from < rows; from += Chains.SLICE) {
      int to = Math.min(rows, from + Chains.SLICE);
      int searched = find(firsts, seconds, from, to, adding, ids, scratch);
      int missing = adding ? Ids.missing(ids, from, to, wanted, scratch.rows) : 0;
      for (int i = 0; i < missing; i++) {
        int row = scratch.rows[i];
        ids[row] = add(firsts[row], seconds[row], searched);
      }
    }
  }

  /** Writes the two halves of each row's key side by side, from {@code at} on. */
  interface Writer {
    void write(Intake.Piece piece, int index, long[] keys, int at);
  }

  /** As {@link KeyTable#addDistinct}. Each thread gets a writer. */
  void addDistinct(Intake intake, Supplier<Writer> writers) {
    size = intake.rows();
    keys = memory.grow(keys, 2L * size + 4);
    intake.forEachPiece(
        () -> {
          Writer writer = writers.get();
          return (piece, index) -> writer.write(piece, index, keys, 2 * intake.firstRow(index) + 2);
        });
    Linker.hash(intake, keys, 2, chains);
    blank = intake.unusedIds();
  }

  /**
   * Looks up a range of rows, and returns the last id that was searched. Unless adding, that is
   * all.
   */
  int find(
      long[] firsts, long[] seconds, int from, int to, boolean adding, int[] ids, Scratch scratch) {
    PerfectIndex index = settling.index(keys, size, blank, to - from);
    if (index != null) {
      index.find(firsts, seconds, scratch.hash(firsts, seconds, from, to), from, to, ids);
      for (int row = from; !adding && index.size() < size && row < to; row++) {
        if (ids[row] == 0) {
          long hash = Chains.hash(firsts[row], seconds[row]);
          ids[row] = search(firsts[row], seconds[row], hash, index.size());
        }
      }
      return adding ? index.size() : size;
    }
    findHashed(firsts, seconds, from, to, ids, scratch);
    return size;
  }

  /** Goes in passes, as {@link LongTable} does. */
  private void findHashed(
      long[] firsts, long[] seconds, int from, int to, int[] ids, Scratch scratch) {
    int[] pending = scratch.rows;
    chains.heads(scratch.hash(firsts, seconds, from, to), from, to, ids);
    for (int row = from; row < to; row++) {
      int head = ids[row];
      ids[row] = Chains.tried(head, difference(head & ~Chains.MORE, firsts[row], seconds[row]));
    }
    for (int count = Chains.undecided(ids, from, to, pending);
        count > 0;
        count = Chains.undecided(ids, pending, count)) {
      for (int i = 0; i < count; i++) {
        int row = pending[i];
        int link = chains.after(ids[row]);
        ids[row] = Chains.tried(link, difference(link & ~Chains.MORE, firsts[row], seconds[row]));
      }
    }
  }

  /** Zero if the id has this key. */
  private long difference(int id, long first, long second) {
    return (keys[2 * id] ^ first) | (keys[2 * id + 1] ^ second);
  }

  /** The id of one key, or 0. */
  int find(long first, long second) {
    return search(first, second, Chains.hash(first, second), 0);
  }

  /** The id of one key, which none of the ids up to {@code searched} has. */
  int add(long first, long second, int searched) {
    if (searched > 0) {
      settling.missed(1);
    }
    long hash = Chains.hash(first, second);
    int id = search(first, second, hash, searched);
    if (id != 0) {
      return id;
    }
    if (size >= room) {
      makeRoom();
    }
    id = ++size;
    keys[2 * id] = first;
    keys[2 * id + 1] = second;
    chains.link(id, hash);
    return id;
  }

  private int search(long first, long second, long hash, int searched) {
    int id = chains.first(hash);
    while (id > searched && difference(id, first, second) != 0) {
      id = chains.next[id];
    }
    return id > searched ? id : 0;
  }

  private void makeRoom() {
    long count = Math.max(expected, size + 1L + Math.min(size, ROOM_STEP));
    keys = memory.grow(keys, 2 * count + 2);
    if (!chains.hasRoomFor(count)) {
      chains.reset(count);
      for (int id = 1; id <= size; id++) {
        if (!blank.test(id)) {
          chains.link(id, Chains.hash(keys[2 * id], keys[2 * id + 1]));
        }
      }
    }
    chains.admit(count);
    room = (int) count;
  }
}
