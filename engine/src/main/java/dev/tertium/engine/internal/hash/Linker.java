package dev.tertium.engine.internal.hash;

import java.util.function.BiConsumer;

/**
 * Fills a table on all threads, from an array that has each row's key at the row's number plus 1.
 * That place is the key's id, unless an earlier row has the key. Each thread reads all the keys and
 * takes those of its own buckets or slots, so that none waits and the ids do not depend on them.
 */
final class Linker {
  /** Threads share the buckets by so many of a hash's highest bits. */
  private static final int SHARED_BITS = 8;

  private final long[] keys;
  private final int width;
  private final int[] ids;

  /** For a slice of the rows: the hash or slot of each, and then of those that are listed. */
  private final long[] places = new long[Chains.SLICE];

  private final int[] listed = new int[Chains.SLICE];
  private final int[] found = new int[Chains.SLICE];

  private Linker(long[] keys, int width, int[] ids) {
    this.keys = keys;
    this.width = width;
    this.ids = ids;
  }

  /** Fills empty chains with keys of {@code width} longs. */
  static void hash(Intake intake, long[] keys, int width, Chains chains) {
    int rows = intake.rows();
    // Fresh pages are slow, so the arrays too are made side by side.
    intake
        .threads()
        .all(
            () -> chains.reset(Math.max(rows, 1 << SHARED_BITS)),
            () -> chains.admit(rows),
            intake::ids);
    share(
        intake,
        keys,
        width,
        1 << SHARED_BITS,
        (linker, slice) -> {
          linker.hash(slice.first, slice.rows);
          linker.link(linker.list(slice, Long.SIZE - SHARED_BITS), chains);
        });
  }

  /** Gives each key's id to the slot at its distance from {@code base}. */
  static void address(Intake intake, long[] keys, long base, int[] slots) {
    share(
        intake,
        keys,
        1,
        slots.length,
        (linker, slice) -> {
          linker.subtract(slice.first, slice.rows, base);
          linker.store(linker.list(slice, 0), slots);
        });
  }

  /**
   * Rows from the id {@code first} on, and the range of places that are a thread's own.
   *
   * @param from where the rows start in {@code wanted}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slice(int first, int rows, long[] wanted, int from, long low, long high) {}

  private static void share(
      Intake intake, long[] keys, int width, long range, BiConsumer<Linker, Slice> step) {
    int shares = Math.min(intake.threads().shares(intake.rows()), 1 << SHARED_BITS);
    intake
        .threads()
        .forEach(
            shares,
            worker -> {
              Linker linker = new Linker(keys, width, intake.ids());
              return share -> {
                long low = range * share / shares;
                long high = range * (share + 1) / shares;
                for (int i = 0; i < intake.pieces().size(); i++) {
                  worker.check();
                  Intake.Piece piece = intake.pieces().get(i);
                  for (int from = 0; from < piece.rows(); from += Chains.SLICE) {
                    int first = intake.firstRow(i) + from + 1;
                    int rows = Math.min(Chains.SLICE, piece.rows() - from);
                    step.accept(linker, new Slice(first, rows, piece.wanted(), from, low, high));
                  }
                }
              };
            });
  }

  private void hash(int first, int rows) {
    if (width == 1) {
      System.arraycopy(keys, first, places, 0, rows);
      for (int i = 0; i < rows; i++) {
        places[i] = Chains.hash(places[i]);
      }
    } else {
      for (int i = 0; i < rows; i++) {
        places[i] = Chains.hash(keys[2 * (first + i)], keys[2 * (first + i) + 1]);
      }
    }
  }

  private void subtract(int first, int rows, long base) {
    for (int i = 0; i < rows; i++) {
      places[i] = keys[first + i] - base;
    }
  }

  /** Lists the ids of the wanted rows whose place, shifted right, is in the slice's range. */
  private int list(Slice slice, int shift) {
    long length = slice.high - slice.low;
    int count = 0;
    for (int start = 0; start < slice.rows; start += Long.SIZE) {
      long wanted = slice.wanted[(slice.from + start) >>> 6];
      for (int i = start; i < Math.min(slice.rows, start + Long.SIZE); i++, wanted >>>= 1) {
        long place = places[i];
        long distance = (place >>> shift) - slice.low;
        places[count] = place;
        listed[count] = slice.first + i;
        count += (int) (((distance - length) & ~distance) >>> 63 & wanted);
      }
    }
    return count;
  }

  /** The first two passes only read, so that their cache misses overlap. */
  private void link(int count, Chains chains) {
    chains.heads(places, 0, count, found);
    for (int i = 0; i < count; i++) {
      found[i] = Chains.tried(found[i], difference(found[i] & ~Chains.MORE, listed[i]));
    }
    for (int i = 0; i < count; i++) {
      int own = listed[i];
      int id = found[i];
      if (id <= 0) {
        id = chains.head(places[i]) & ~Chains.MORE;
        while (id != 0 && difference(id, own) != 0) {
          id = chains.next[id];
        }
      }
      if (id == 0) {
        id = own;
        chains.link(own, places[i]);
      }
      ids[own - 1] = id;
    }
  }

  private long difference(int id, int other) {
    return width == 1
        ? keys[id] ^ keys[other]
        : (keys[2 * id] ^ keys[2 * other]) | (keys[2 * id + 1] ^ keys[2 * other + 1]);
  }

  private void store(int count, int[] slots) {
    for (int i = 0; i < count; i++) {
      int id = slots[(int) places[i]];
      id |= listed[i] & ((id - 1) >> 31);
      slots[(int) places[i]] = id;
      ids[listed[i] - 1] = id;
    }
  }
}
