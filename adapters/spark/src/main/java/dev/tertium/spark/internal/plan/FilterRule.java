package dev.tertium.spark.internal.plan;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.tertium.spark.internal.read.CachedLayout;
import dev.tertium.spark.internal.read.SelectedVector;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;

/**
 * Moves what it can of each filter over columnar input to before the conversion to rows:
 *
 * <pre>
 * Filter all            Filter rest
 * +- ColumnarToRow  =>  +- ColumnarToRow
 *    +- scan               +- TertiumFilter taken
 *                             +- scan
 * </pre>
 */
public final class FilterRule extends Rule<SparkPlan> {
  private static final String ENABLED = "spark.tertium.enabled";

  private FilterRule() {}

  /** It runs after Spark has placed its transitions, which would turn a cached scan into rows. */
  public static ColumnarRule afterTransitions() {
    return new ColumnarRule() {
      @Override
      public Rule<SparkPlan> postColumnarTransitions() {
        return new FilterRule();
      }
    };
  }

  @Override
  public SparkPlan apply(SparkPlan plan) {
    String enabled = conf().getConfString(ENABLED, "true");
    return switch (enabled.strip().toLowerCase(Locale.ROOT)) {
      case "true" -> rewrite(plan, plan.outputSet());
      case "false" -> plan;
      default ->
          throw new IllegalArgumentException(ENABLED + " must be true or false, not " + enabled);
    };
  }

  private static SparkPlan rewrite(SparkPlan plan, AttributeSet needed) {
    SparkPlan rewritten =
        plan.mapChildren(
            child ->
                rewrite(
                    child, plan instanceof ProjectExec ? plan.references() : child.outputSet()));
    return rewritten instanceof FilterExec filter ? take(filter, needed) : rewritten;
  }

  private static SparkPlan take(FilterExec filter, AttributeSet needed) {
    boolean columnar = filter.child() instanceof ColumnarToRowExec;
    SparkPlan scan = columnar ? ((ColumnarToRowExec) filter.child()).child() : filter.child();
    boolean cached = CachedScan.of(scan) != null;
    if (!columnar && !cached) {
      return filter;
    }
    Conjuncts conjuncts = Conjuncts.of(filter.condition(), scan.output());
    if (conjuncts.taken().isEmpty() || (!cached && conjuncts.onlyTestsNulls())) {
      return filter;
    }
    List<Attribute> output =
        asJava(new FilterExec(allOf(conjuncts.taken()), scan).output()).stream()
            .filter(column -> needed.contains(column) || reads(conjuncts.left(), column))
            .toList();
    if (!canRead(scan, cached, conjuncts.taken(), output)) {
      return filter;
    }
    SparkPlan kept = new TertiumFilterExec(Plans.seq(conjuncts.taken()), Plans.seq(output), scan);
    SparkPlan rows = cached ? new ColumnarToRowExec(kept) : new SelectedToRowExec(kept);
    SparkPlan replacement =
        conjuncts.left().isEmpty() ? rows : new FilterExec(allOf(conjuncts.left()), rows);
    replacement.copyTagsFrom(filter);
    return replacement;
  }

  private static boolean canRead(
      SparkPlan scan, boolean cached, List<Expression> taken, List<Attribute> output) {
    return asJava(scan.output()).stream()
        .filter(
            column ->
                reads(taken, column)
                    || output.stream().anyMatch(kept -> kept.exprId().equals(column.exprId())))
        .map(Attribute::dataType)
        .allMatch(type -> cached ? CachedLayout.of(type) != null : SelectedVector.supports(type));
  }

  private static boolean reads(List<Expression> conjuncts, Attribute column) {
    return conjuncts.stream().anyMatch(conjunct -> conjunct.references().contains(column));
  }

  /** Balanced, so that a long list makes no deep tree. */
  private static Expression allOf(List<Expression> conjuncts) {
    int half = conjuncts.size() / 2;
    return half == 0
        ? conjuncts.get(0)
        : new And(
            allOf(conjuncts.subList(0, half)), allOf(conjuncts.subList(half, conjuncts.size())));
  }
}
