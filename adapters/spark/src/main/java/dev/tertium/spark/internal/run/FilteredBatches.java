package dev.tertium.spark.internal.run;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.spark.internal.read.BatchReader;
import dev.tertium.spark.internal.translate.SourceColumn;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;

/**
 * One partition's batches, filtered. Each is valid until the next is asked for, and none is empty.
 *
 * <p>Spark decides the rows on which its meaning could differ from Tertium's. If it fails on one,
 * the rows before that one come out first, since a LIMIT may never ask for more.
 */
final class FilteredBatches<B> extends AbstractIterator<ColumnarBatch> {
  private static final int LISTED_AT_ONCE = 8;

  private final FilterJob job;
  private final BatchReader<B> reader;
  private final scala.collection.Iterator<B> input;
  private final List<Stage> stages;

  /** The rows that no stage has rejected. */
  private Bitmap alive = Bitmap.allocate(0);

  /** Those of them that no stage has had doubts about. */
  private Bitmap passing = alive;

  private Bitmap doubtful = alive;
  private Bitmap scratch = alive;
  private int[] rows = new int[0];
  private List<BasePredicate> sparkConjuncts = List.of();
  private @Nullable ColumnarBatch next;
  private @Nullable RuntimeException failure;

  FilteredBatches(FilterJob job, BatchReader<B> reader, scala.collection.Iterator<B> input) {
    this.job = job;
    this.reader = reader;
    this.input = input;
    this.stages = job.stages();
  }

  @Override
  public boolean hasNext() {
    while (next == null) {
      if (failure != null) {
        throw failure;
      }
      reader.release();
      if (!input.hasNext()) {
        return false;
      }
      next = filter(reader.load(input.next()));
    }
    return true;
  }

  @Override
  public ColumnarBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ColumnarBatch batch = Objects.requireNonNull(next);
    next = null;
    return batch;
  }

  private @Nullable ColumnarBatch filter(int rowCount) {
    start(rowCount);
    for (Stage stage : stages) {
      if (passing.nextSetBit(0) < 0) {
        break;
      }
      run(stage, rowCount);
    }
    if (doubtful.nextSetBit(0) >= 0) {
      askSpark();
    }
    int kept = list(passing);
    job.counters().inputRows().add((long) rowCount);
    job.counters().outputRows().add((long) kept);
    if (kept == 0) {
      return null;
    }
    ColumnVector[] columns = new ColumnVector[job.output().size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = reader.view(job.output().get(i), passing, rows, kept);
    }
    return new ColumnarBatch(columns, kept);
  }

  private void start(int rowCount) {
    passing = Bitmap.allSet(rowCount);
    alive = Bitmap.allSet(rowCount);
    doubtful = Bitmap.allocate(rowCount);
    scratch = Bitmap.allocate(rowCount);
    if (rows.length < rowCount + LISTED_AT_ONCE) {
      rows = new int[rowCount + LISTED_AT_ONCE];
    }
  }

  private void run(Stage stage, int rowCount) {
    try {
      List<Column> columns = new ArrayList<>(stage.inputs().size());
      for (SourceColumn column : stage.inputs()) {
        columns.add(reader.column(column, alive));
      }
      Batch batch = Batch.of(stage.schema(), rowCount, columns);
      if (stage.doubt() != null) {
        stage.doubt().selectInto(batch, passing, scratch);
        doubtful = doubtful.or(scratch);
        passing = passing.andNot(scratch);
      }
      stage.filter().selectInto(batch, passing, passing);
      alive = passing.or(doubtful);
    } catch (SqlException e) {
      // Tertium refuses what Spark may accept, such as text that is not UTF-8.
      doubtful = alive;
      passing = Bitmap.allocate(rowCount);
    }
  }

  private void askSpark() {
    if (sparkConjuncts.isEmpty()) {
      sparkConjuncts = job.conjuncts().stream().map(Predicate::create).toList();
    }
    int count = list(doubtful);
    job.counters().sparkRows().add((long) count);
    ColumnVector[] columns = new ColumnVector[reader.columnCount()];
    for (Expression conjunct : job.conjuncts()) {
      for (Expression leaf : asJava(conjunct.collectLeaves())) {
        if (leaf instanceof BoundReference column && columns[column.ordinal()] == null) {
          columns[column.ordinal()] = reader.view(column.ordinal(), alive, rows, count);
        }
      }
    }
    ColumnarBatch batch = new ColumnarBatch(columns, count);
    for (int i = 0; i < count; i++) {
      try {
        passing.set(rows[i], passes(batch.getRow(i)));
      } catch (RuntimeException e) {
        failure = e;
        for (int row = rows[i]; row < passing.length(); row++) {
          passing.clear(row);
        }
        return;
      }
    }
  }

  private boolean passes(InternalRow row) {
    for (BasePredicate conjunct : sparkConjuncts) {
      if (!conjunct.eval(row)) {
        return false;
      }
    }
    return true;
  }

  /** Writes the set rows to {@link #rows}, and returns how many there are. */
  private int list(Bitmap selection) {
    long[] words = selection.words();
    int[] out = rows;
    int count = 0;
    for (int i = 0; i < words.length; i++) {
      // Eight at a time, so that the loop's end is seldom mispredicted. The excess is overwritten.
      long word = words[i];
      int end = count + Long.bitCount(word);
      for (; count < end; count += LISTED_AT_ONCE) {
        for (int j = 0; j < LISTED_AT_ONCE; j++, word &= word - 1) {
          out[count + j] = (i << 6) + Long.numberOfTrailingZeros(word);
        }
      }
      count = end;
    }

    return count;
  }
}
