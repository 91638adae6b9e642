package dev.tertium.engine.internal.join;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.hash.Intake;
import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.KeyedRows;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The rows of a join's right input, with their keys, from which join tables are built. */
final class RightSide implements AutoCloseable {
  private final Plan.Join join;
  private final List<Plan.Key> keys;
  private final Context context;
  private final Memory memory;
  private final int width;
  private final BitSet kept;
  private final RowList rows;

  /** Reads the input to its end. {@code columns} are those that tables are to hold. */
  RightSide(Plan.Join join, List<Plan.Key> keys, Demand columns, Context context) {
    Plan right = join.right();
    this.join = join;
    this.keys = keys;
    this.context = context;
    this.memory = context.memory().scope();
    this.width = right.types().size();
    this.kept = columns.columns();
    List<Expr> values = keys.stream().map(Plan.Key::right).toList();
    this.rows = KeyedRows.collect(right, values, columns, context, memory);
  }

  boolean isEmpty() {
    return rows.pieces().isEmpty();
  }

  /** A table of all rows, on the first {@code keyCount} keys. */
  JoinTable table(int keyCount) {
    return table(keyCount, piece -> Bitmap.allSet(piece.count()).words());
  }

  /** A table, on the first {@code keyCount} keys, of the rows that have NULL in a later one. */
  JoinTable tableOfNulls(int keyCount) {
    return table(
        keyCount,
        piece -> {
          long[] nulls = new long[Words.forRows(piece.count())];
          for (int key = keyCount; key < keys.size(); key++) {
            addNulls(piece.column(width + key), nulls);
          }
          return nulls;
        });
  }

  /** Whether some row has NULL in a key from {@code first} on. */
  boolean hasNulls(int first) {
    return rows.pieces().stream()
        .anyMatch(
            piece ->
                IntStream.range(first, keys.size())
                    .anyMatch(key -> piece.column(width + key).nullCount() > 0));
  }

  /** Sets the bits of the vector's NULL rows. */
  static void addNulls(Vector values, long[] nulls) {
    long[] valid = values.validity();
    for (int word = 0; valid != null && word < Words.forRows(values.size()); word++) {
      nulls[word] |= ~valid[word];
    }
    Words.trim(nulls, values.size());
  }

  private JoinTable table(int keyCount, Function<Rows, long[]> matchable) {
    List<SqlType> types = keys.stream().limit(keyCount).map(key -> key.right().type()).toList();
    Function<Memory, KeyTable> tables =
        scope -> KeyTable.of(types, key -> keys.get(key).nullSafe(), scope);
    List<Intake.Piece> pieces = new ArrayList<>();
    for (Rows piece : rows.pieces()) {
      Vector[] values = new Vector[keyCount];
      Arrays.setAll(values, key -> piece.column(width + key));
      pieces.add(new Intake.Piece(values, piece.count(), matchable.apply(piece)));
    }
    Memory numbers = context.memory().scope();
    Intake intake = new Intake(pieces, context.threads(), numbers);
    KeyTable table = tables.apply(context.memory());
    if (intake.looksDistinct(tables)) {
      if (table.addDistinct(intake) && context.threads().count() > 1) {
        context.note(join, () -> "built on all threads");
      }

      return new JoinTable(rows, table, intake.ids(), kept, width, context);
    }
    try (numbers) {
      intake.addInOrder(table);
      return new JoinTable(rows, table, intake.ids(), kept, width, context);
    }
  }

  /** Stops counting the rows, once no more tables will be built. */
  @Override
  public void close() {
    memory.close();
  }
}
