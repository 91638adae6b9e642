package dev.tertium.storage;

import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.Description;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows held as a sequence of batches: a loaded file, or a query's result. Immutable. */
public final class Table {
  private final Schema schema;
  private final List<Batch> batches;

  /** The first row of each batch, then the row count. */
  private final long[] starts;

  private Table(Schema schema, List<Batch> batches) {
    this.schema = schema;
    this.batches = batches;
    this.starts = new long[batches.size() + 1];
    for (int i = 0; i < batches.size(); i++) {
      starts[i + 1] = starts[i] + batches.get(i).rowCount();
    }
  }

  /** Returns a table of these batches, which must all have the schema. Nothing is copied. */
  public static Table of(Schema schema, List<Batch> batches) {
    for (Batch batch : batches) {
      if (!batch.schema().equals(schema)) {
        throw new SqlException(
            SqlStates.DATATYPE_MISMATCH,
            "a batch has the schema " + batch.schema() + ", not " + schema);
      }
    }
    return new Table(schema, batches.stream().filter(batch -> batch.rowCount() > 0).toList());
  }

  /** Returns the schema. */
  public Schema schema() {
    return schema;
  }

  /** Returns the batches in order. None is empty. */
  public List<Batch> batches() {
    return batches;
  }

  /** Returns the number of rows. */
  public long rowCount() {
    return starts[batches.size()];
  }

  /** Returns the number of columns. */
  public int columnCount() {
    return schema.size();
  }

  /** As {@link Column#isNull}. Rows and columns count from 0. */
  public boolean isNull(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).isNull((int) (row - starts[batch]));
  }

  /** As {@link Column#get}. */
  public @Nullable Object get(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).get((int) (row - starts[batch]));
  }

  /** As {@link Column#getBoolean}. */
  public boolean getBoolean(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).getBoolean(presentRow(batch, row, column));
  }

  /** As {@link Column#getInt}. */
  public int getInt(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).getInt(presentRow(batch, row, column));
  }

  /** As {@link Column#getLong}. */
  public long getLong(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).getLong(presentRow(batch, row, column));
  }

  /** As {@link Column#getDouble}. */
  public double getDouble(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).getDouble(presentRow(batch, row, column));
  }

  /** As {@link Column#getString}. */
  public @Nullable String getString(long row, int column) {
    int batch = batchOf(row);
    return column(batch, column).getString((int) (row - starts[batch]));
  }

  private Column column(int batch, int column) {
    return batches.get(batch).column(column);
  }

  private int presentRow(int batch, long row, int column) {
    int local = (int) (row - starts[batch]);
    if (column(batch, column).isNull(local)) {
      throw new SqlException(
              SqlStates.NULL_VALUE_NOT_ALLOWED,
              "NULL_001: column \""
                  + schema.field(column).name()
                  + "\" is NULL, which a primitive cannot hold")
          .atRow(row);
    }
    return local;
  }

  private int batchOf(long row) {
    int found = Arrays.binarySearch(starts, Objects.checkIndex(row, rowCount()));
    return found >= 0 ? found : -found - 2;
  }

  /**
   * Returns a row for each path, with the columns {@code path}, {@code type}, {@code null_share},
   * {@code missing_share} and {@code encoding}. The shares, from 0 to 1, are of the rows in which
   * the path is {@code null} and in which it is absent.
   */
  public Table describe() {
    return Description.of(this);
  }

  @Override
  public String toString() {
    return "Table of " + rowCount() + " rows " + schema;
  }
}
