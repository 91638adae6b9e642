package dev.tertium.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterPlanTest {
  private final SparkSession spark = Sessions.shared();

  @BeforeEach
  void useAnsiMode() {
    spark.conf().set("spark.sql.ansi.enabled", true);
  }

  private Outcome run(String sql) {
    return Outcome.compared(spark, sql);
  }

  /** Checks that Tertium took the whole filter, and kept some rows without Spark's help. */
  private Outcome taken(String sql) {
    Outcome outcome = run(sql);
    assertThat(outcome.error()).as(sql).isNull();
    assertThat(outcome.named("Filter")).as(sql).isEmpty();
    assertThat(outcome.metric("numOutputRows")).as(sql).isPositive();
    assertThat(outcome.metric("numSparkRows")).as(sql).isZero();
    return outcome;
  }

  @Test
  void passesOnEveryType() {
    taken("SELECT * FROM parquet WHERE id % 3 > 0");
    taken("SELECT * FROM orc WHERE id % 3 > 0");
    taken("SELECT * EXCEPT (part, list, lookup) FROM cached WHERE id % 3 > 0");
  }

  @Test
  void readsOtherCachedTypesAndBatchesOfManyChunks() {
    spark.conf().set("spark.sql.inMemoryColumnarStorage.batchSize", 40_000);
    Dataset<Row> table =
        spark.sql(
            """
            SELECT id, CAST(id % 19000 AS STRING) s, make_ym_interval(0, INT(id)) months,
              make_dt_interval(INT(id)) days, CAST(timestamp_seconds(id) AS TIMESTAMP_NTZ) local,
              IF(id % 2 = 0, 'a', 'A') COLLATE UTF8_LCASE folded
            FROM range(0, 40000, 1, 1)
            """);
    table.cache().createOrReplaceTempView("large");
    spark.conf().set("spark.sql.inMemoryColumnarStorage.batchSize", Samples.BATCH_ROWS);
    taken("SELECT * FROM large WHERE s LIKE '%999' AND local > TIMESTAMP_NTZ'1970-01-01 01:00'");
    assertThat(run("SELECT count(*) FROM large WHERE id > 9 AND folded = 'a'").named("Filter"))
        .hasSize(1);
    table.unpersist();
  }

  @Test
  void readsPlainTextBetweenRowsThatAreGone() {
    for (String view : Samples.VIEWS) {
      taken(
          "SELECT id FROM %s WHERE id %% 3 <> 1 AND (text LIKE '%%b1%%' OR text LIKE '%%2' OR text < 'a')"
              .formatted(view));
    }
  }

  @Test
  void readsFieldsOfStructsInFiles() {
    taken("SELECT id FROM parquet WHERE part.n > 2 OR part.s LIKE 'a%' OR part IS NULL");
    taken("SELECT part FROM orc WHERE part.n > 2 OR part.s IS NULL");
  }

  @Test
  void readsPartitionColumnsAndKeepsFileNames() {
    String path = Sessions.folder().resolve("parts").toString();
    spark
        .sql("SELECT id, id % 2 AS k FROM range(0, 50, 1, 1)")
        .write()
        .partitionBy("k")
        .parquet(path);
    taken("SELECT id, input_file_name() FROM parquet.`%s` WHERE id > 40 OR k = 1".formatted(path));
  }

  @Test
  void readsColumnsThatAFileLacksAndVariants() {
    String path = Sessions.folder().resolve("old").toString();
    spark.sql("SELECT id, parse_json(STRING(id)) v FROM range(0, 200, 1, 1)").write().parquet(path);
    spark
        .read()
        .schema("id BIGINT, v VARIANT, n INT, s STRING, p STRUCT<x: DOUBLE>")
        .parquet(path)
        .createOrReplaceTempView("old");
    taken("SELECT to_json(v), p FROM old WHERE coalesce(n, id) > 150 OR s < 'a' OR p.x < 1");
  }

  @Test
  void explainAndMetricsShowWhatWasTaken() {
    String sql = "SELECT id FROM parquet WHERE length(text) > 4 AND i % 2 = 0";
    Outcome outcome = run(sql);
    assertThat(outcome.filters().get(0).simpleString(99)).contains("% 2").doesNotContain("length");
    assertThat(outcome.named("Filter").get(0).simpleString(99))
        .contains("length")
        .doesNotContain("% 2");
    assertThat(outcome.metric("numInputRows")).isEqualTo(Samples.ROWS);
    assertThat(outcome.metric("numOutputRows"))
        .isBetween(outcome.rows().size() + 1L, Samples.ROWS / 2L);
    assertThat(outcome.metric("numCompilations")).isOne();
    assertThat(spark.sql("EXPLAIN FORMATTED " + sql).first().getString(0))
        .containsPattern("TertiumFilter\nInput \\[3].*\nOutput \\[2].*\nConjuncts : .*% 2");
  }

  @Test
  void turnsFilteredFilesIntoRowsUpToALimitAndInTheCache() {
    Outcome all = taken("SELECT word FROM parquet WHERE id % 5 > 0");
    assertThat(all.named("SelectedToRow").get(0).longMetric("numOutputRows").value())
        .isEqualTo(all.rows().size());
    taken("SELECT max(id) FROM (SELECT id FROM orc WHERE id % 5 > 0 LIMIT 70)");
    Dataset<Row> table = spark.sql("SELECT id, word FROM parquet WHERE id % 7 > 0");
    List<Row> rows = table.collectAsList();
    assertThat(table.select("*").cache().select("*").collectAsList()).isEqualTo(rows);
    table.select("*").unpersist();
  }

  @Test
  void skipsTheCachedBatchesThatSparkWould() {
    assertThat(taken("SELECT id FROM cached WHERE id < 5").metric("numInputRows"))
        .isEqualTo(Samples.BATCH_ROWS);
  }

  @Test
  void servesAggregatesJoinsAndSubqueries() {
    taken("SELECT count(*) FROM cached WHERE i > 0");
    taken(
        "SELECT word, sum(l) FROM cached WHERE d > (SELECT min(f) FROM orc) GROUP BY 1 ORDER BY 1");
    Outcome selfJoin =
        taken(
            """
            WITH t AS (SELECT id FROM parquet WHERE i > 0)
            SELECT /*+ MERGE(a) */ count(*) FROM t a JOIN t b ON a.id = b.id
            """);
    assertThat(selfJoin.named("ReusedExchange")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark.sql.adaptive.enabled", "spark.sql.codegen.wholeStage"})
  void worksWithout(String feature) {
    spark.conf().set(feature, false);
    try {
      taken("SELECT count(word), max(text) FROM cached WHERE i > 0");

    } finally {
      spark.conf().unset(feature);
    }
  }

  @Test
  void readsFilesWhenSparkGivesUpItsGeneratedCode() {
    spark.conf().set("spark.sql.codegen.hugeMethodLimit", 1);
    try {
      taken("SELECT count(word), max(text) FROM orc WHERE i > 0");
    } finally {
      spark.conf().unset("spark.sql.codegen.hugeMethodLimit");
    }
  }

  @Test
  void declinesWhatItCannotSpeedUp() {
    for (String sql :
        List.of(
            "SELECT id FROM parquet WHERE i IS NOT NULL",
            "SELECT list FROM cached WHERE i > 0",
            "SELECT id FROM range(9) WHERE id % 2 = 0",
            "SELECT id FROM parquet WHERE rand(1) < 0.5 AND i % 2 = 0")) {
      assertThat(run(sql).filters()).as(sql).isEmpty();
    }
  }

  @Test
  void raisesSparksErrorsForSparksRows() {
    assertThat(run("SELECT id FROM cached WHERE l_edge + 1 > 0 OR id >= 0").error())
        .isEqualTo("ARITHMETIC_OVERFLOW");
    assertThat(run("SELECT id FROM cached WHERE 10 / i > 1 AND i % 5000 <> 0").error())
        .isEqualTo("DIVIDE_BY_ZERO");
    assertThat(run("SELECT id FROM cached WHERE INT(text) > 0 AND id % 2 = 2").error())
        .isEqualTo("CAST_INVALID_INPUT");
    taken("SELECT id FROM cached WHERE i <> 0 AND 10 / i > 1");
    taken("SELECT id FROM cached WHERE i = 0 OR CASE WHEN l <> 0 THEN 10 / l > 10 / i END");
    assertThat(
            run("SELECT id FROM cached WHERE abs(hash(i)) <> abs(hash(0)) AND 10 / i > 1").error())
        .isNull();
  }

  @Test
  void raisesNoErrorForRowsPastTheLimit() {
    Outcome outcome = run("SELECT id FROM cached WHERE 10 / (id - 9) < 0 LIMIT 3");
    assertThat(outcome.rows()).hasSize(3);
    assertThat(outcome.filters()).hasSize(1);
  }

  @Test
  void leavesTextThatIsNotUtf8ToSpark() {
    Dataset<Row> table = spark.sql("SELECT id, STRING(bytes) s FROM parquet");
    table.cache().createOrReplaceTempView("broken");
    assertThat(run("SELECT id FROM broken WHERE s LIKE 'a_' AND s > 'aé'").metric("numSparkRows"))
        .isPositive();
    table.unpersist();
    assertThat(
            run("SELECT id FROM cached WHERE word < (SELECT STRING(max(bytes)) FROM orc)")
                .metric("numSparkRows"))
        .isPositive();
  }

  @Test
  void refusesASwitchThatIsNotBoolean() {
    spark.conf().set("spark.tertium.enabled", "maybe");
    try {
      assertThatThrownBy(() -> spark.table("cached").count())
          .hasMessageContaining("spark.tertium.enabled must be true or false");
    } finally {
      spark.conf().unset("spark.tertium.enabled");
    }
  }
}
