package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.spark.internal.translate.SourceColumn;
import dev.tertium.storage.Column;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.columnar.CachedBatch;
import org.apache.spark.sql.execution.columnar.DefaultCachedBatch;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/**
 * Reads the batches of a cached table from their bytes. Spark's own reader decodes every value of
 * every column, one row at a time, which costs more than most filters do.
 */
public final class CachedReader implements BatchReader<CachedBatch> {
  private final List<DataType> types;
  private final int[] places;
  private final SQLMetric scannedRows;
  private final @Nullable CachedColumn[] columns;

  /** Column {@code i} has {@code types[i]}, and stands at {@code places[i]} in a batch. */
  public CachedReader(List<DataType> types, int[] places, SQLMetric scannedRows) {
    this.types = types;
    this.places = places;
    this.scannedRows = scannedRows;
    this.columns = new CachedColumn[places.length];
    for (int i = 0; i < columns.length; i++) {
      CachedLayout layout = CachedLayout.of(types.get(i));
      columns[i] = layout == null ? null : new CachedColumn(layout);
    }
  }

  @Override
  public int columnCount() {
    return columns.length;
  }

  @Override
  public int load(CachedBatch batch) {
    byte[][] buffers = ((DefaultCachedBatch) batch).buffers();
    for (int i = 0; i < columns.length; i++) {
      CachedColumn column = columns[i];
      if (column != null) {
        column.load(buffers[places[i]], batch.numRows());
      }
    }
    scannedRows.add((long) batch.numRows());
    return batch.numRows();
  }

  @Override
  public void release() {}

  @Override
  public Column column(SourceColumn input, Bitmap wanted) {
    return Objects.requireNonNull(columns[input.path().get(0)]).column(input, wanted);
  }

  @Override
  public ColumnVector view(int ordinal, Bitmap wanted, int[] rows, int count) {
    CachedColumn column = Objects.requireNonNull(columns[ordinal]);
    column.requireValues(wanted);
    return new CachedVector(types.get(ordinal), column, rows, count);
  }
}
