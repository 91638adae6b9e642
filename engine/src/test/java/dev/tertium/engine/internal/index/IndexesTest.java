package dev.tertium.engine.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Answers;
import dev.tertium.engine.Database;
import dev.tertium.engine.Statement;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Asks the same of a table with indexes and of its twin without. */
class IndexesTest {
  private static final int ROWS = Vector.CHUNK_ROWS + 4000;
  private static final Database DB = Database.inMemory();

  @BeforeAll
  static void fill() {
    Schema schema = Schema.builder().add("i", SqlType.INTEGER).build();
    DB.register(
        "numbers",
        Table.of(
            schema, List.of(Batch.of(schema, Column.ofInts(IntStream.range(0, ROWS).toArray())))));
    DB.executeScript(
        """
        CREATE TABLE plain AS SELECT i AS id, NULLIF(i * 7919 % 5000 - 2500, 0) AS n,
          CASE i % 1000 WHEN 1 THEN 'NaN' WHEN 2 THEN '-0' WHEN 3 THEN 0 ELSE CAST(i AS DOUBLE) / -8 END AS x,
          CASE WHEN i % 999 > 0 THEN 'Name ' || i * 31 % 9000 END AS s, i % 2000 = 0 AS b,
          JSON_OBJECT('k': i % 4000, 'f': i % 4000 * 0.25, 'm': CASE WHEN i % 500 = 0 THEN JSON('"x"') ELSE JSON_SCALAR(i) END) AS d
        FROM numbers;
        CREATE TABLE indexed AS SELECT * FROM plain;
        CREATE UNIQUE INDEX by_id ON indexed (id);
        CREATE INDEX by_n_s ON indexed (n DESC, s);
        CREATE INDEX by_x ON indexed (x);
        CREATE INDEX by_b ON indexed (b);
        CREATE INDEX by_lower ON indexed (lower(s));
        CREATE INDEX by_k ON indexed ((d.k));
        CREATE INDEX by_f ON indexed ((d.f));
        CREATE INDEX by_m ON indexed ((d.m));
        CREATE INDEX by_d ON indexed (d)""");
    for (String table : List.of("plain", "indexed")) {
      // The segments that this search builds must not outlast the changes after it.
      DB.query("SELECT id FROM " + table + " WHERE n = 17 AND s = 'Name 31'");
      DB.execute("UPDATE " + table + " SET n = 17, s = 'Name 31' WHERE id IN (5, 17000)");
      DB.execute("DELETE FROM " + table + " WHERE id % 11 = 0");
      DB.execute("INSERT INTO " + table + " VALUES (-1, 17, 0, 'NAME 31', TRUE, '{\"k\":12}')");
    }
  }

  private static String outcome(String sql) {
    try {
      return Answers.text(DB.query(sql));
    } catch (SqlException e) {
      return e.sqlState();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id = 16385 | by_id
      12 >= id | by_id
      id > 100 AND n = 17 | by_n_s
      n IN (17, -2500, NULL, 17, 2499) | by_n_s
      n BETWEEN -3 AND 3 | by_n_s
      n > 2490 OR n < -2490 OR n IS NULL | by_n_s
      n IS NULL | by_n_s
      n IS NOT DISTINCT FROM 5 | by_n_s
      n > 2495 AND 1 / (id - 4) > -5 | by_n_s
      s = 'Name 31' | by_n_s
      s >= 'Name 88' AND s < 'Name 881' | by_n_s
      s IS NULL | by_n_s
      x = 0 | by_x
      x > 0 | by_x
      b | by_b
      lower(s) = 'name 31' | by_lower
      lower(s) BETWEEN 'name 10' AND 'name 101' | by_lower
      d.k = 12 | by_k
      d.k > 3990 | by_k
      d.f = 2.5 | by_f
      d.f < 1.25 | by_f
      d.m = 'x' | by_m
      d.m < 30 | by_m
      d = '{"k":12}' | by_d
      n > 0 |
      n <> 17 |
      n = 17 OR id % 5000 = 1 |
      n = id |
      n = 17 OR (n = 18 AND 1 / COALESCE(n, 0) = 0) |
      """)
  void anIndexIsUsedWhereItPaysAndChangesNoResult(String condition, @Nullable String index) {
    String sql = "SELECT id FROM indexed WHERE " + condition;
    assertThat(outcome(sql)).isNotEmpty().isEqualTo(outcome(sql.replace("indexed", "plain")));
    String plan = Answers.text(DB.query("EXPLAIN " + sql));
    if (index == null) {
      assertThat(plan).doesNotContain("index:");
    } else {
      assertThat(plan).contains("index: " + index);
    }
  }

  @Test
  void rowsAreFoundWhileTheyArriveOneByOne() {
    try (Database db = Database.inMemory()) {
      db.execute("CREATE TABLE t (k BIGINT PRIMARY KEY)");
      Statement insert = db.prepare("INSERT INTO t VALUES (?)");
      Statement count = db.prepare("SELECT count(*) FROM t WHERE k = ?");
      long[] keys = new Random(1).longs(700).toArray();
      for (int i = 0; i < keys.length; i++) {
        insert.bind(1, keys[i]).execute();
        assertThat(count.bind(1, keys[i % 2 == 0 ? i : i / 3]).query().getLong(0, 0)).isOne();
      }
      assertThat(count.bind(1, 0L).explain(false, false)).contains("index: t_pkey");
    }
  }
}
