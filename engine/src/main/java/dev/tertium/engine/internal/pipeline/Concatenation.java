package dev.tertium.engine.internal.pipeline;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the pieces of a column, and keeps numbers narrow and repeated text in a dictionary. */
final class Concatenation {
  /** With fewer rows than this for each entry, merging dictionaries costs more than it saves. */
  private static final int ROWS_AN_ENTRY = 8;

  private Concatenation() {}

  static Vector of(List<Vector> pieces, long rows, Memory memory) {
    SqlType type = pieces.get(0).type();
    if (pieces.stream()
        .allMatch(piece -> piece instanceof DictionaryVector text && text.sorted())) {
      List<Vector> dictionaries =
          pieces.stream().map(piece -> ((DictionaryVector) piece).entries()).distinct().toList();
      if (dictionaries.size() == 1) {
        IntegerVector codes =
            integers(SqlType.INTEGER, codesOf(pieces), rows, memory, (piece, values) -> {});
        return new DictionaryVector(codes, dictionaries.get(0), true);
      }
      if (dictionaries.stream().mapToLong(Vector::size).sum() * ROWS_AN_ENTRY <= rows) {
        return dictionary(pieces, rows, memory);
      }
    }
    if (pieces.stream().allMatch(Utf8Vector.class::isInstance)) {
      List<Utf8Vector> texts = pieces.stream().map(Utf8Vector.class::cast).toList();
      long bytes = texts.stream().mapToLong(text -> text.start(text.size()) - text.start(0)).sum();
      if (bytes <= VectorBuilder.MAX_TEXT_BYTES) {
        return text(texts, rows, bytes, memory);
      }
    }
    if (Lane.of(type) == Lane.LONG) {
      return integers(type, pieces, rows, memory, (piece, values) -> {});
    }
    if (Lane.of(type) == Lane.DOUBLE) {
      double[] all = memory.grow(new double[0], rows);
      double[] values = {};
      int at = 0;
      for (Vector piece : pieces) {
        values = Buffers.fit(values, piece.size());
        piece.readDoubles(0, piece.size(), values);
        System.arraycopy(values, 0, all, at, piece.size());
        at += piece.size();
      }
      return new DoubleVector(all, 0, at, validity(pieces, at));
    }
    ColumnBuffer all = new ColumnBuffer(type, memory);
    for (Vector piece : pieces) {
      for (int row = 0; row < piece.size(); row++) {
        all.appendFrom(piece, row);
      }
    }
    return all.vector();
  }

  private static Vector text(List<Utf8Vector> pieces, long rows, long bytes, Memory memory) {
    byte[] all = memory.grow(new byte[0], bytes);
    int[] offsets = memory.newInts(rows + 1);
    int at = 0;
    for (Utf8Vector piece : pieces) {
      int shift = offsets[at] - piece.start(0);
      System.arraycopy(
          piece.bytes(),
          piece.start(0),
          all,
          offsets[at],
          piece.start(piece.size()) - piece.start(0));
      for (int row = 1; row <= piece.size(); row++) {
        offsets[at + row] = piece.start(row) + shift;
      }
      at += piece.size();
    }
    return new Utf8Vector(all, offsets, 0, at, validity(pieces, at));
  }

  private static List<Vector> codesOf(List<Vector> pieces) {
    return pieces.stream().<Vector>map(piece -> ((DictionaryVector) piece).codes()).toList();
  }

  private static Vector dictionary(List<Vector> pieces, long rows, Memory memory) {
    IdentityHashMap<Vector, int[]> ranks = new IdentityHashMap<>();
    Set<Object> distinct = new HashSet<>();
    for (Vector piece : pieces) {
      Vector entries = ((DictionaryVector) piece).entries();
      if (!ranks.containsKey(entries)) {
        ranks.put(entries, memory.newInts(entries.size()));
        IntStream.range(0, entries.size()).forEach(code -> distinct.add(entries.valueAt(code)));
      }
    }
    Object[] sorted = distinct.toArray();
    Arrays.sort(sorted, Ordering::compareValues);
    ranks.forEach(
        (entries, rank) ->
            Arrays.setAll(
                rank,
                code ->
                    Arrays.binarySearch(sorted, entries.valueAt(code), Ordering::compareValues)));
    List<Vector> codes = codesOf(pieces);
    IntegerVector all =
        integers(
            SqlType.INTEGER,
            codes,
            rows,
            memory,
            (piece, values) -> {
              Vector entries = ((DictionaryVector) pieces.get(piece)).entries();
              int[] rank = Objects.requireNonNull(ranks.get(entries));
              for (int row = 0; row < codes.get(piece).size(); row++) {
                values[row] = rank[(int) values[row]];
              }
            });
    Vector entries = new ObjectVector(pieces.get(0).type(), sorted, 0, sorted.length, null);
    return new DictionaryVector(all, entries, true);
  }

  /** {@code recode} may change the values of each piece, which it is told by index. */
  private static IntegerVector integers(
      SqlType type,
      List<Vector> pieces,
      long rows,
      Memory memory,
      BiConsumer<Integer, long[]> recode) {
    long[] all = memory.newLongs(rows);
    long[] values = {};
    int at = 0;
    for (int i = 0; i < pieces.size(); i++) {
      int size = pieces.get(i).size();
      values = Buffers.fit(values, size);
      pieces.get(i).readLongs(0, size, values);
      recode.accept(i, values);
      System.arraycopy(values, 0, all, at, size);
      at += size;
    }
    long[] validity = validity(pieces, at);
    return validity != null && !Words.any(validity, validity.length)
        ? new LongVector(type, all, 0, at, validity)
        : Encoder.integers(type, all, validity);
  }

  private static long @Nullable [] validity(List<? extends Vector> pieces, int rows) {
    long[] all = new long[Words.forRows(rows)];
    Words.fill(all, rows);
    int at = 0;
    for (Vector piece : pieces) {
      long[] valid = piece.validity();
      for (int word = 0; valid != null && word < Words.forRows(piece.size()); word++) {
        for (long nulls = ~valid[word]; nulls != 0; nulls &= nulls - 1) {
          int row = word * Long.SIZE + Long.numberOfTrailingZeros(nulls);
          if (row < piece.size()) {
            Words.clear(all, at + row);
          }
        }
      }
      at += piece.size();
    }
    return Words.count(all, all.length) == rows ? null : all;
  }
}
