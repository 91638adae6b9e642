package dev.tertium.spark.internal.read;

import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** Some rows of a column, for Spark to read in place. It owns nothing, and so closes nothing. */
public abstract class RowView extends ColumnVector {
  /** For each row of the view, the row of the column. */
  final int[] rows;

  final int count;

  RowView(DataType type, int[] rows, int count) {
    super(type);
    this.rows = rows;
    this.count = count;
  }

  @Override
  public final void close() {}

  @Override
  public final boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public final int numNulls() {
    return (int) IntStream.range(0, count).filter(this::isNullAt).count();
  }
}
