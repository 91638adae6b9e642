package dev.tertium.spark;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;
import org.apache.spark.sql.execution.adaptive.QueryStageExec;
import org.jspecify.annotations.Nullable;

/**
 * What a query gave, and how.
 *
 * @param error the name of Spark's error condition, if it failed
 * @param nodes every node of the plan that ran
 */
record Outcome(List<String> rows, @Nullable String error, List<SparkPlan> nodes) {
  static Outcome of(SparkSession spark, String sql, boolean tertium) {
    spark.conf().set("spark.tertium.enabled", tertium);
    Dataset<Row> query = spark.sql(sql);
    List<String> rows = List.of();
    String error = null;
    try {
      rows =
          query.collectAsList().stream()
              .map(row -> Arrays.deepToString(asJava(row.toSeq()).toArray()))
              .toList();
    } catch (Exception e) {
      error = condition(e);
    }
    List<SparkPlan> nodes = new ArrayList<>();
    collect(query.queryExecution().executedPlan(), nodes);
    return new Outcome(rows, error, nodes);
  }

  /** Runs a query without Tertium and then with it, and fails unless both give the same. */
  static Outcome compared(SparkSession spark, String sql) {
    Outcome stock = of(spark, sql, false);
    Outcome ours = of(spark, sql, true);
    if (!stock.filters().isEmpty()
        || !Objects.equals(stock.error, ours.error)
        || !stock.rows.equals(ours.rows)) {
      throw new AssertionError(
          "%s\nonly stock Spark gave %s\nonly Tertium gave %s\n%s"
              .formatted(sql, stock.without(ours), ours.without(stock), ours.nodes.get(0)));
    }
    return ours;
  }

  private String without(Outcome other) {
    Set<String> others = new HashSet<>(other.rows);
    return error != null
        ? error
        : rows.stream().filter(row -> !others.contains(row)).limit(5).toList().toString();
  }

  private static String condition(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SparkThrowable known && known.getCondition() != null) {
        return known.getCondition();
      }
    }
    throw new AssertionError(failure);
  }

  private static void collect(SparkPlan plan, List<SparkPlan> nodes) {
    nodes.add(plan);
    if (plan instanceof AdaptiveSparkPlanExec adaptive) {
      collect(adaptive.executedPlan(), nodes);
    } else if (plan instanceof QueryStageExec stage) {
      collect(stage.plan(), nodes);
    }
    asJava(plan.children()).forEach(child -> collect(child, nodes));
  }

  List<SparkPlan> named(String name) {
    return nodes.stream().filter(node -> node.nodeName().equals(name)).toList();
  }

  List<SparkPlan> filters() {
    return named("TertiumFilter");
  }

  /** The sum of a metric over Tertium's nodes. */
  long metric(String name) {
    return filters().stream().mapToLong(node -> node.longMetric(name).value()).sum();
  }

  /** Whether Tertium ran, unless Spark's optimiser saw that no row can pass and read nothing. */
  boolean ranUnlessEmpty() {
    return !filters().isEmpty()
        || (rows.isEmpty()
            && nodes.stream()
                .allMatch(node -> node.nodeName().matches("LocalTableScan|EmptyRelation")));
  }
}
