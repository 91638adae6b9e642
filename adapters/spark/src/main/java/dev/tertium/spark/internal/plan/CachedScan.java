package dev.tertium.spark.internal.plan;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.columnar.CachedBatch;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.TableCacheQueryStageExec;
import org.apache.spark.sql.execution.columnar.DefaultCachedBatchSerializer;
import org.apache.spark.sql.execution.columnar.InMemoryTableScanExec;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;

/** A scan of a table that Spark has cached in its default format, read without decoding it. */
record CachedScan(InMemoryTableScanExec scan) {
  static @Nullable CachedScan of(SparkPlan plan) {
    SparkPlan leaf = plan instanceof TableCacheQueryStageExec stage ? stage.plan() : plan;
    return leaf instanceof InMemoryTableScanExec scan
            && scan.relation().cacheBuilder().serializer().getClass()
                == DefaultCachedBatchSerializer.class
        ? new CachedScan(scan)
        : null;
  }

  /** The batches that their statistics do not rule out. */
  RDD<CachedBatch> batches() {
    RDD<CachedBatch> all = scan.baseCacheRDD();
    if (!scan.conf().inMemoryPartitionPruning()) {
      return all;
    }
    return all.mapPartitionsWithIndex(
        scan.relation()
            .cacheBuilder()
            .serializer()
            .buildFilter(scan.predicates(), scan.relation().output()),
        false,
        ClassTag.apply(CachedBatch.class));
  }

  /** For each column of the scan, its place in a batch. */
  int[] places() {
    return asJava(scan.attributes()).stream()
        .mapToInt(column -> Plans.ordinal(column, scan.relation().output()))
        .toArray();
  }
}
