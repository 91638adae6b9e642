package dev.tertium.spark.internal.run;

import dev.tertium.spark.internal.read.BatchReader;
import org.apache.spark.PartitionEvaluator;
import org.apache.spark.PartitionEvaluatorFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Filters each partition of an RDD of batches. */
public record FilterTask<B>(FilterJob job, BatchReader.Factory<B> readers)
    implements PartitionEvaluatorFactory<B, ColumnarBatch> {
  @Override
  public PartitionEvaluator<B, ColumnarBatch> createEvaluator() {
    return (partition, inputs) -> new FilteredBatches<>(job, readers.create(), inputs.head());
  }
}
