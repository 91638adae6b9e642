package dev.tertium.spark.internal.run;

import dev.tertium.compiler.Filter;
import dev.tertium.compiler.SqlExpression;
import dev.tertium.spark.internal.translate.SourceColumn;
import dev.tertium.spark.internal.translate.SparkFunctions;
import dev.tertium.spark.internal.translate.Translation;
import dev.tertium.spark.internal.translate.Translator;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Conjuncts that are compiled together. A conjunct that reads another column starts another stage,
 * so that the column is decoded only for the rows that are left.
 *
 * @param doubt selects the rows that Spark must decide, on which {@code filter} must not run
 */
public record Stage(
    List<SourceColumn> inputs, Schema schema, Filter filter, @Nullable Filter doubt) {
  /** Whether a conjunct is within Tertium's limits, such as that on nesting. */
  public static boolean compiles(Translation conjunct) {
    try {
      of(List.of(conjunct));
      return true;
    } catch (SqlException e) {
      return false;
    }
  }

  static List<Stage> compile(List<Expression> conjuncts) {
    List<Stage> stages = new ArrayList<>();
    List<Translation> group = new ArrayList<>();
    Set<List<Integer>> read = new HashSet<>();
    for (Expression conjunct : conjuncts) {
      Translation next = Translator.translate(conjunct);
      if (next == null) {
        // A subquery has given a value that Tertium cannot hold.
        next = new Translation(List.of(), SqlExpression.literal(true), SqlExpression.literal(true));
      }
      boolean readsMore = read.addAll(next.inputs().stream().map(SourceColumn::path).toList());
      if (!group.isEmpty() && (readsMore || next.doubt() != null)) {
        stages.add(of(group));
        group.clear();
      }
      group.add(next);
    }
    stages.add(of(group));
    return List.copyOf(stages);
  }

  /** Only the first of a group may have doubts. */
  private static Stage of(List<Translation> group) {
    List<SourceColumn> inputs =
        group.stream().flatMap(part -> part.inputs().stream()).distinct().toList();
    Schema schema = SourceColumn.schema(inputs);
    SqlExpression all = SqlExpression.allOf(group.stream().map(Translation::condition).toList());
    SqlExpression doubt = group.get(0).doubt();
    return new Stage(
        inputs,
        schema,
        SparkFunctions.TERTIUM.filter(all, schema),
        doubt == null ? null : SparkFunctions.TERTIUM.filter(doubt, schema));
  }
}
