package dev.tertium.spark.internal.plan;

import dev.tertium.spark.internal.read.SelectedVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.FalseLiteral$;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.execution.CodegenSupport;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.ColumnarToRowTransition;
import org.apache.spark.sql.execution.InputAdapter;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * Turns a {@link TertiumFilterExec}'s batches from files into rows. Its generated code reads the
 * scan's own vectors at each selected row. Going through a {@link SelectedVector} for each value,
 * as Spark's node would, costs more than a filter that keeps most rows can save.
 */
public final class SelectedToRowExec extends UnaryNode
    implements CodegenSupport, ColumnarToRowTransition {
  private static final long serialVersionUID = 1;

  /** It does all that needs no generated code. */
  private final ColumnarToRowExec stock;

  private @Nullable CodegenSupport parent;

  public SelectedToRowExec(SparkPlan child) {
    super(child);
    this.stock = new ColumnarToRowExec(child);
  }

  @Override
  List<Object> elements() {
    return List.of(child);
  }

  @Override
  public SparkPlan child() {
    return child;
  }

  @Override
  public SparkPlan withNewChildInternal(SparkPlan other) {
    return new SelectedToRowExec(other);
  }

  @Override
  public SparkPlan withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<SparkPlan> children) {
    return withNewChildInternal(children.head());
  }

  @Override
  public Seq<Attribute> output() {
    return child.output();
  }

  @Override
  public scala.collection.immutable.Map<String, SQLMetric> metrics() {
    return stock.metrics();
  }

  @Override
  public RDD<InternalRow> doExecute() {
    return stock.doExecute();
  }

  @Override
  public Seq<RDD<InternalRow>> inputRDDs() {
    return stock.inputRDDs();
  }

  @Override
  public @Nullable CodegenSupport parent() {
    return parent;
  }

  @Override
  public void parent_$eq(CodegenSupport node) {
    parent = node;
  }

  @Override
  public boolean canCheckLimitNotReached() {
    return true;
  }

  @Override
  public String doProduce(CodegenContext context) {
    SparkPlan source = child() instanceof InputAdapter adapter ? adapter.child() : child();
    if (!(source instanceof TertiumFilterExec filter) || output().isEmpty()) {
      return stock.produce(context, parent);
    }
    String batch = field(context, ColumnarBatch.class.getName(), "batch");
    String rows = field(context, "int[]", "selectedRows");
    String done = field(context, "int", "rowsDone");
    String index = context.freshName("index");
    String row = context.freshName("row");
    String view = "((%s) %s.column(%%d))".formatted(SelectedVector.class.getName(), batch);
    StringBuilder unwrap =
        new StringBuilder("%s = %s.rows();\n".formatted(rows, view.formatted(0)));
    List<ExprCode> values = new ArrayList<>();
    for (String type : filter.scannedVectorTypes()) {
      String vector = field(context, type, "vector");
      unwrap.append(
          "%s = (%s) %s.source();\n".formatted(vector, type, view.formatted(values.size())));
      values.add(read(context, output().apply(values.size()), vector, row));
    }
    String advance = advance(context, batch, done + " = 0;\n" + unwrap);
    return """
        if (%1$s == null) %2$s();
        while (%3$s %1$s != null) {
          for (int %4$s = %5$s, %4$sEnd = %1$s.numRows(); %4$s < %4$sEnd; %4$s++) {
            int %6$s = %7$s[%4$s];
            %8$s
            %9$s
          }
          %2$s();
        }
        """
        .formatted(
            batch,
            advance,
            limitNotReachedCond(),
            index,
            done,
            row,
            rows,
            consume(context, Plans.seq(values), null),
            Objects.requireNonNull(parent).needStopCheck()
                ? "if (shouldStop()) { %s = %s + 1; return; }".formatted(done, index)
                : "");
  }

  /** Adds the method that takes the next batch, or null, and returns its name. */
  private String advance(CodegenContext context, String batch, String onBatch) {
    String input =
        context.addMutableState(
            "scala.collection.Iterator", "input", name -> name + " = inputs[0];", false, true);
    String name = context.freshName("nextBatch");
    String method =
        """
        private void %1$s() {
          %2$s = %3$s.hasNext() ? (%4$s) %3$s.next() : null;
          if (%2$s != null) {
            %5$s.add(1);
            %6$s.add(%2$s.numRows());
            %7$s
          }
        }
        """
            .formatted(
                name,
                batch,
                input,
                ColumnarBatch.class.getName(),
                metricTerm(context, "numInputBatches"),
                metricTerm(context, "numOutputRows"),
                onBatch);
    return context.addNewFunction(name, method, false);
  }

  private static String field(CodegenContext context, String type, String name) {
    return context.addMutableState(type, name, unused -> "", false, true);
  }

  private static ExprCode read(
      CodegenContext context, Attribute column, String vector, String row) {
    DataType type = column.dataType();
    String value = context.freshName("value");
    String isNull = context.freshName("isNull");
    String declared = CodeGenerator.javaType(type) + " " + value;
    String getter = CodeGenerator.getValueFromVector(vector, type, row);
    String code =
        column.nullable()
            ? "boolean %1$s = %2$s.isNullAt(%3$s);\n%4$s = %1$s ? %5$s : (%6$s);"
                .formatted(
                    isNull, vector, row, declared, CodeGenerator.defaultValue(type, false), getter)
            : declared + " = " + getter + ";";
    return new ExprCode(
        new CodeBlock(Plans.seq(List.of(code)), Plans.seq(List.of())),
        column.nullable() ? JavaCode.isNullVariable(isNull) : FalseLiteral$.MODULE$,
        JavaCode.variable(value, type));
  }
}
