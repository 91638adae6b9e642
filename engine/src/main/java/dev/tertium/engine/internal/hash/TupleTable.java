package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Numbers tuples of longs from 1. Each long after the second is paired with the id of those before.
 */
final class TupleTable implements AutoCloseable {
  /** The most longs in a tuple that {@link #addDistinct} takes. */
  static final int SHARED_WIDTH = 2;

  private final Memory memory;
  private final LongTable singles;
  private final PairTable[] pairs;

  TupleTable(int width, Memory parent) {
    this.memory = parent.scope();
    this.singles = new LongTable(memory);
    this.pairs = new PairTable[width - 1];
    Arrays.setAll(pairs, i -> new PairTable(memory));
  }

  int width() {
    return pairs.length + 1;
  }

  int size() {
    return pairs.length == 0 ? singles.size() : pairs[pairs.length - 1].size();
  }

  /**
   * As {@link LongTable#number}, with an array for each long of a tuple. It may overwrite the
   * first.
   */
  void number(long[][] words, int rows, long[] wanted, boolean adding, int[] ids, Scratch scratch) {
    long[] firsts = words[0];
    if (pairs.length == 0) {
      singles.number(firsts, rows, wanted, adding, ids, scratch);
    }
    for (int i = 0; i < pairs.length; i++) {
      for (int row = 0; i > 0 && row < rows; row++) {
        firsts[row] = ids[row];
      }
      pairs[i].number(firsts, words[i + 1], rows, wanted, adding, ids, scratch);
    }
  }

  /** As {@link KeyTable#addDistinct}. Each thread gets a reader of the tuples of a piece. */
  void addDistinct(Intake intake, Supplier<Function<Intake.Piece, long[][]>> readers) {
    if (pairs.length == 0) {
      singles.addDistinct(intake, () -> readers.get().andThen(words -> words[0]));
      return;
    }
    pairs[0].addDistinct(
        intake,
        () -> {
          Function<Intake.Piece, long[][]> reader = readers.get();
          return (piece, index, keys, at) -> {
            long[][] words = reader.apply(piece);
            for (int row = 0; row < piece.rows(); row++) {
              keys[at + 2 * row] = words[0][row];
              keys[at + 2 * row + 1] = words[1][row];
            }
          };
        });
  }

  void expect(int count) {
    if (pairs.length == 0) {
      singles.expect(count);
    } else {
      pairs[pairs.length - 1].expect(count);
    }
  }

  /** Writes the tuple of an id. */
  void read(int id, long[] tuple) {
    long first = pairs.length == 0 ? singles.keyOf(id) : id;
    for (int i = pairs.length - 1; i >= 0; i--) {
      tuple[i + 1] = pairs[i].secondOf((int) first);
      first = pairs[i].firstOf((int) first);
    }
    tuple[0] = first;
  }

  String describe() {
    return pairs.length == 0
        ? singles.describe()
        : pairs[0].describe(pairs.length == 1 ? "pair hash" : "tuple hash");
  }

  @Override
  public void close() {
    memory.close();
  }
}
