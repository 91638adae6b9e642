package dev.tertium.spark.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.spark.internal.translate.SourceColumn;
import dev.tertium.storage.Column;
import java.io.Serializable;
import org.apache.spark.sql.vectorized.ColumnVector;

/**
 * Reads the columns of one batch after another, each at most once and only when it is asked for.
 *
 * <p>A column holds values only for the {@code wanted} rows of the first call that reads it, so
 * later calls for the same batch may want fewer rows, but no others.
 */
public interface BatchReader<B> {
  /** Makes a reader for each task. */
  interface Factory<B> extends Serializable {
    BatchReader<B> create();
  }

  int columnCount();

  /** Moves to a batch, and returns its number of rows. */
  int load(B batch);

  /** Lets go of the batch, if there is one. */
  void release();

  /**
   * Returns an input for Tertium.
   *
   * @throws SqlException if it holds text that is not UTF-8
   */
  Column column(SourceColumn input, Bitmap wanted);

  /** Returns a column for Spark, of the first {@code count} of {@code rows}, which are wanted. */
  ColumnVector view(int ordinal, Bitmap wanted, int[] rows, int count);
}
