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
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.ExplainUtils;
import org.apache.spark.sql.execution.ScalarSubquery;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.reflect.ClassTag;

/**
 * The plan node: passes on, as columns, the {@code output} of the rows for which every conjunct is
 * TRUE. Spark copies a node by calling its constructor with its product's elements.
 */
public final class TertiumFilterExec extends SparkPlan {
  private static final long serialVersionUID = 1;

  private final Seq<Expression> conjuncts;
  private final Seq<Attribute> output;
  private final SparkPlan child;
  private @Nullable Counters counters;

  public TertiumFilterExec(Seq<Expression> conjuncts, Seq<Attribute> output, SparkPlan child) {
    this.conjuncts = conjuncts;
    this.output = output;
    this.child = child;
  }

  @Override
  public Seq<Attribute> output() {
    return output;
  }

  @Override
  public Partitioning outputPartitioning() {
    return child.outputPartitioning();
  }

  @Override
  public Seq<SortOrder> outputOrdering() {
    return child.outputOrdering();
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
  public Seq<SparkPlan> children() {
    return Plans.seq(List.of(child));
  }

  @Override
  public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> children) {
    return new TertiumFilterExec(conjuncts, output, children.head());
  }

  private List<Object> elements() {
    return List.of(conjuncts, output, child);
  }

  @Override
  public int productArity() {
    return elements().size();
  }

  @Override
  public Object productElement(int index) {
    return elements().get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof TertiumFilterExec;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TertiumFilterExec that && elements().equals(that.elements());
  }

  @Override
  public int hashCode() {
    return elements().hashCode();
  }
}
