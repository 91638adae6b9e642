package dev.tertium.spark.internal.plan;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import dev.tertium.spark.internal.read.BatchReader;
import dev.tertium.spark.internal.read.CachedReader;
import dev.tertium.spark.internal.read.CachedVector;
import dev.tertium.spark.internal.read.SelectedVector;
import dev.tertium.spark.internal.read.VectorReader;
import dev.tertium.spark.internal.run.Counters;
import dev.tertium.spark.internal.run.FilterJob;
import dev.tertium.spark.internal.run.FilterTask;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.ExplainUtils;
import org.apache.spark.sql.execution.ScalarSubquery;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.reflect.ClassTag;

/**
 * The plan node: passes on, as columns, the {@code output} of the rows for which every conjunct is
 * TRUE.
 */
public final class TertiumFilterExec extends UnaryNode {
  private static final long serialVersionUID = 1;

  private final Seq<Expression> conjuncts;
  private final Seq<Attribute> output;
  private @Nullable Counters counters;

  public TertiumFilterExec(Seq<Expression> conjuncts, Seq<Attribute> output, SparkPlan child) {
    super(child);
    this.conjuncts = conjuncts;
    this.output = output;
  }

  @Override
  public Seq<Attribute> output() {
    return output;
  }

  @Override
  public boolean supportsColumnar() {
    return true;
  }

  @Override
  public scala.Option<Seq<String>> vectorTypes() {
    Class<?> type = CachedScan.of(child) != null ? CachedVector.class : SelectedVector.class;
    return scala.Option.apply(Plans.seq(Collections.nCopies(output.size(), type.getName())));
  }

  /** For each column of the output, the class of the scan's vector that holds it. */
  List<String> scannedVectorTypes() {
    scala.Option<Seq<String>> types = child.vectorTypes();
    return asJava(output).stream()
        .map(
            column ->
                types.isEmpty()
                    ? ColumnVector.class.getName()
                    : types.get().apply(Plans.ordinal(column, child.output())))
        .toList();
  }

  private synchronized Counters counters() {
    if (counters == null) {
      counters =
          new Counters(
              SQLMetrics.createMetric(sparkContext(), "number of input rows"),
              SQLMetrics.createMetric(sparkContext(), "number of output rows"),
              SQLMetrics.createMetric(sparkContext(), "number of rows decided by Spark"),
              SQLMetrics.createMetric(sparkContext(), "number of compilations"));
    }
    return counters;
  }

  @Override
  public scala.collection.immutable.Map<String, SQLMetric> metrics() {
    Counters all = counters();
    return scala.collection.immutable.Map.from(
        asScala(
            Map.of(
                "numInputRows", all.inputRows(),
                "numOutputRows", all.outputRows(),
                "numSparkRows", all.sparkRows(),
                "numCompilations", all.compilations())));
  }

  @Override
  public RDD<InternalRow> doExecute() {
    throw new IllegalStateException("TertiumFilter gives columns, not rows");
  }

  @Override
  public RDD<ColumnarBatch> doExecuteColumnar() {
    Seq<Attribute> input = child.output();
    FilterJob job =
        new FilterJob(
            UUID.randomUUID(),
            asJava(conjuncts).stream()
                .map(conjunct -> Plans.bind(conjunct, input, ScalarSubquery::toLiteral))
                .toList(),
            asJava(output).stream().map(column -> Plans.ordinal(column, input)).toList(),
            counters());
    List<DataType> types = asJava(input).stream().map(Attribute::dataType).toList();
    CachedScan cached = CachedScan.of(child);
    if (cached == null) {
      return filter(child.executeColumnar(), job, () -> new VectorReader(types.size()));
    }
    int[] places = cached.places();
    SQLMetric scanned = cached.scan().longMetric("numOutputRows");
    return filter(cached.batches(), job, () -> new CachedReader(types, places, scanned));
  }

  private static <B> RDD<ColumnarBatch> filter(
      RDD<B> batches, FilterJob job, BatchReader.Factory<B> readers) {
    return batches.mapPartitionsWithEvaluator(
        new FilterTask<>(job, readers), ClassTag.apply(ColumnarBatch.class));
  }

  @Override
  public String verboseStringWithOperatorId() {
    return "%s\n%s\n%s\nConjuncts : %s\n"
        .formatted(
            formattedNodeName(),
            ExplainUtils.generateFieldString("Input", child.output()),
            ExplainUtils.generateFieldString("Output", output),
            conjuncts.mkString("[", ", ", "]"));
  }

  @Override
  public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> children) {
    return new TertiumFilterExec(conjuncts, output, children.head());
  }

  @Override
  List<Object> elements() {
    return List.of(conjuncts, output, child);
  }
}
