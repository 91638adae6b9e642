package dev.tertium.spark;

import org.apache.spark.sql.SparkSession;

/** The driver of {@code scripts/cluster}. It fails unless two executors give stock answers. */
public final class ClusterCheck {
  private static final int EXECUTORS = 2;
  private static final int PREDICATES = 12;

  private ClusterCheck() {}

  public static void main(String[] arguments) {
    SparkSession spark = Sessions.builder().getOrCreate();
    try {
      // One file for each source, so that of a query's errors the same one always comes first.
      Samples.create(spark, 1);
      RandomPredicates predicates = new RandomPredicates(7);
      for (int i = 0; i < PREDICATES; i++) {
        spark.conf().set("spark.sql.ansi.enabled", i % 2 == 0);
        String view = Samples.VIEWS.get(i % Samples.VIEWS.size());
        check(spark, "SELECT id, word FROM " + view + " WHERE " + predicates.next());
      }
      spark.table("cached").repartition(8).cache().createOrReplaceTempView("spread");
      Outcome spread =
          check(
              spark, "SELECT word, sum(l) FROM spread WHERE i > 0 OR d < 0 GROUP BY 1 ORDER BY 1");
      if (spread.metric("numCompilations") != EXECUTORS) {
        throw new AssertionError(
            "expected one compilation on each executor, not " + spread.metric("numCompilations"));
      }
      System.out.printf(
          "Spark %s gave its stock answers, and 8 tasks compiled once on each of %d executors.%n",
          spark.version(), EXECUTORS);
    } finally {
      spark.stop();
    }
  }

  private static Outcome check(SparkSession spark, String sql) {
    Outcome outcome = Outcome.compared(spark, sql);
    if (!outcome.ranUnlessEmpty()) {
      throw new AssertionError("Tertium did not run " + sql);
    }
    System.out.printf(
        "same %s: %.80s%n",
        outcome.error() == null ? outcome.rows().size() + " rows" : outcome.error(),
        sql.replace('\n', ' '));
    return outcome;
  }
}
