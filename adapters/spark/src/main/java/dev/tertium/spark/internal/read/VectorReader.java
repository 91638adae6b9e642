package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.spark.internal.translate.SourceColumn;
import dev.tertium.storage.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads the batches of any columnar source, such as Parquet or ORC files. */
public final class VectorReader implements BatchReader<ColumnarBatch> {
  private final int columnCount;
  private final Map<List<Integer>, VectorColumn> columns = new HashMap<>();
  private @Nullable ColumnarBatch batch;

  public VectorReader(int columnCount) {
    this.columnCount = columnCount;
  }

  @Override
  public int columnCount() {
    return columnCount;
  }

  @Override
  public int load(ColumnarBatch next) {
    batch = next;
    columns.values().forEach(column -> column.load(next));
    return next.numRows();
  }

  @Override
  public void release() {
    if (batch != null) {
      batch.closeIfFreeable();
      batch = null;
    }
  }

  @Override
  public Column column(SourceColumn input, Bitmap wanted) {
    VectorColumn column = columns.get(input.path());
    if (column == null) {
      column = new VectorColumn(input.path(), input.type());
      column.load(Objects.requireNonNull(batch));
      columns.put(input.path(), column);
    }
    return column.column(input, wanted);
  }

  @Override
  public ColumnVector view(int ordinal, Bitmap wanted, int[] rows, int count) {
    return new SelectedVector(Objects.requireNonNull(batch).column(ordinal), rows, count);
  }
}
