package dev.tertium.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For a longer run, set {@code -Dspark.predicates} and {@code -Dspark.seed}. */
class RandomPredicatesTest {
  private static final int COUNT = Integer.getInteger("spark.predicates", 45);
  private static final long SEED = Long.getLong("spark.seed", 1);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void giveStockSparksAnswers(boolean ansi) {
    SparkSession spark = Sessions.shared();
    spark.conf().set("spark.sql.ansi.enabled", ansi);
    RandomPredicates predicates = new RandomPredicates(2 * SEED + (ansi ? 1 : 0));
    int whole = 0;
    int decided = 0;
    for (int i = 0; i < COUNT; i++) {
      String sql =
          "SELECT id FROM %s WHERE %s"
              .formatted(Samples.VIEWS.get(i % Samples.VIEWS.size()), predicates.next());
      Outcome outcome = Outcome.compared(spark, sql);
      assertThat(outcome.ranUnlessEmpty()).as(sql).isTrue();
      whole += outcome.named("Filter").isEmpty() ? 1 : 0;
      if (outcome.error() == null && !outcome.rows().isEmpty()) {
        assertThat(outcome.metric("numInputRows")).as(sql).isPositive();
        decided += outcome.metric("numSparkRows") == 0 ? 1 : 0;
      }
    }
    assertThat(whole).as("predicates taken whole").isGreaterThan(COUNT / 2);
    assertThat(decided).as("predicates with rows, all decided by Tertium").isGreaterThan(COUNT / 3);
  }
}
