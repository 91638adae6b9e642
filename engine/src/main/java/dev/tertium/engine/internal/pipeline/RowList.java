package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** All the rows of a pipeline, kept in order. No piece is empty or longer than a chunk. */
public record RowList(List<Rows> pieces) {
  /** Reads a pipeline to its end, on all threads. */
  public static RowList collect(Pipeline input, BitSet columns, Threads threads, Memory memory) {
    List<List<Rows>> parts = new ArrayList<>(Collections.nCopies(input.parts(), List.of()));
    threads.forEach(
        input.parts(),
        worker -> {
          Cursor cursor = input.open(worker);
          return part -> {
            List<Rows> kept = new ArrayList<>(1);
            cursor.drain(part, part + 1, block -> kept.add(Rows.keep(block, columns, memory)));
            parts.set(part, kept);
          };
        });
    List<Rows> pieces = new ArrayList<>();
    parts.forEach(pieces::addAll);
    return new RowList(pieces);
  }

  public long count() {
    long count = 0;
    for (Rows piece : pieces) {
      count += piece.count();
    }
    return count;
  }

  public Pipeline pipeline() {
    return Pipeline.of(pieces.size(), part -> pieces.get(part).block());
  }

  /** One column as a single vector. There must be a row. */
  public Vector concatenate(int column, Memory memory) {
    if (pieces.size() == 1) {
      return pieces.get(0).column(column);
    }
    List<Vector> vectors = pieces.stream().map(piece -> piece.column(column)).toList();
    return Concatenation.of(vectors, count(), memory);
  }

  /** As {@link #concatenate}, with the first row twice, so that rows count from 1. */
  public Vector concatenateFromOne(int column, Memory memory) {
    Vector first = pieces.get(0).column(column);
    if (pieces.size() == 1) {
      int[] rows = new int[first.size() + 1];
      Arrays.setAll(rows, row -> Math.max(row - 1, 0));
      memory.require(Footprint.of(first));
      return first.gather(rows, rows.length);
    }
    List<Vector> vectors = new ArrayList<>(List.of(first.slice(0, 1)));

    pieces.forEach(piece -> vectors.add(piece.column(column)));
    return Concatenation.of(vectors, count() + 1, memory);
  }

  /** Whether two columns are the very same vectors. */
  public boolean areSame(int first, int second) {
    return pieces.stream().allMatch(piece -> piece.column(first).equals(piece.column(second)));
  }
}
