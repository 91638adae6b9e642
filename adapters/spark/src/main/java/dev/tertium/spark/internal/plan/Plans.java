package dev.tertium.spark.internal.plan;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.ScalarSubquery;
import scala.collection.immutable.Seq;

/** Works on the parts of Spark's plans. */
final class Plans {
  private Plans() {}

  static <T> Seq<T> seq(List<T> list) {
    return asScala(list).toList();
  }

  /** Returns where a column stands among others. */
  static int ordinal(Attribute column, Seq<Attribute> columns) {
    List<Attribute> list = asJava(columns);
    int ordinal = 0;
    for (Attribute candidate : list) {
      if (candidate.exprId().equals(column.exprId())) {
        return ordinal;
      }
      ordinal++;
    }
    throw new IllegalStateException(column + " is not among " + list);
  }

  /** Replaces each column with its place in the input, and each scalar subquery as told. */
  static Expression bind(
      Expression expression, Seq<Attribute> input, Function<ScalarSubquery, Expression> values) {
    if (expression instanceof Attribute column) {
      int ordinal = ordinal(column, input);
      return new BoundReference(ordinal, column.dataType(), input.apply(ordinal).nullable());
    }
    return expression instanceof ScalarSubquery subquery
        ? values.apply(subquery)
        : expression.mapChildren(child -> bind(child, input, values));
  }
}
