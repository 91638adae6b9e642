package dev.tertium.spark;

import dev.tertium.spark.internal.plan.FilterRule;
import org.apache.spark.sql.SparkSessionExtensions;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Makes Spark run filters over Parquet, ORC and cached tables in Tertium. Name this class in {@code
 * spark.sql.extensions}. A session turns it off with {@code spark.tertium.enabled=false}.
 */
public final class TertiumExtensions implements Function1<SparkSessionExtensions, BoxedUnit> {
  /** Called by Spark. */
  public TertiumExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectColumnar(session -> FilterRule.afterTransitions());
    return BoxedUnit.UNIT;
  }
}
