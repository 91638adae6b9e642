package dev.tertium.engine.internal.join;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The right rows of a RIGHT or FULL join that no left row has matched. */
final class UnmatchedRight {
  private final JoinTable table;
  private final List<SqlType> leftTypes;
  private final Memory memory;

  /** By position. Threads only ever write true, so they need no lock. */
  private final boolean[] matched;

  /** The parts of the matches that have been read to their end. */
  private final BitSet finished = new BitSet();

  UnmatchedRight(JoinTable table, List<SqlType> leftTypes, Memory memory) {
    this.table = table;
    this.leftTypes = leftTypes;
    this.memory = memory;
    memory.reserve(table.rows());
    this.matched = new boolean[table.rows() + 1];
  }

  /** Notes the right positions of the selected rows. */
  void mark(int[] positions, int rows, long @Nullable [] selected) {
    for (int row = 0; row < rows; row++) {
      int position = positions[row];
      if (!matched[position] && (selected == null || Words.get(selected, row))) {
        matched[position] = true;
      }
    }
  }

  /** The matches, followed by the unmatched rows, whose parts wait until all matches are known. */
  Pipeline after(Pipeline matches) {
    Pipeline tracked = matches.through((cursor, worker) -> track(cursor));
    Pipeline rest =
        Pipeline.perWorker(
            Rows.chunks(table.rows()),
            worker -> {
              RowPicker picker = new RowPicker(memory);
              return part -> {
                worker.await(() -> finishedParts() == matches.parts());
                return block(part * Vector.CHUNK_ROWS + 1, picker);
              };
            });
    return Pipeline.concat(List.of(tracked, rest));
  }

  private Cursor track(Cursor matches) {
    return new Cursor() {
      private int current;

      @Override
      public void start(int part) {
        current = part;
        matches.start(part);
      }

      @Override
      public @Nullable Block next() {
        Block block = matches.next();
        if (block == null) {
          finish(current);
        }
        return block;
      }
    };
  }

  private synchronized void finish(int part) {
    finished.set(part);
  }

  private synchronized int finishedParts() {
    return finished.cardinality();
  }

  private @Nullable Block block(int first, RowPicker picker) {
    int[] positions =
        IntStream.range(first, first + Math.min(Vector.CHUNK_ROWS, matched.length - first))
            .filter(position -> !matched[position])
            .toArray();
    if (positions.length == 0) {
      return null;
    }
    int leftWidth = leftTypes.size();
    return new Block(new Selection(positions.length), leftWidth + table.width()) {
      @Override
      protected Vector fetch(int index) {
        return index < leftWidth
            ? new ConstantVector(leftTypes.get(index), null, rows())
            : picker
                .gatherer(index)
                .gather(table.column(index - leftWidth), positions, rows(), null);
      }
    };
  }
}
