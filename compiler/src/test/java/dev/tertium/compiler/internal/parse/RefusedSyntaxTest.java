package dev.tertium.compiler.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusedSyntaxTest {
  /** Each text has a § where the error must point. */
  private static void assertRefused(String marked, String state) {
    SqlException failure =
        assertThrows(
            SqlException.class,
            () -> SqlParser.statement(marked.replace("§", ""), Limits.defaults()));
    assertThat(failure.sqlState()).as(failure.getMessage()).isEqualTo(state);
    assertThat(failure.position()).as(failure.getMessage()).hasValue(marked.indexOf('§'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "§",
        "§SELEC 1",
        "SELECT 1 +§",
        "SELECT a, §FROM t",
        "SELECT a FROM §WHERE b",
        "SELECT a FROM t WHERE b + §ORDER BY c",
        "SELECT a FROM t §GROUP b",
        "SELECT a FROM t WHERE b §WHERE c",
        "SELECT a FROM t ORDER BY a §WHERE c",
        "SELECT a FROM t GROUP BY a §WHERE c",
        "SELECT a FROM t HAVING b §GROUP BY a",
        "SELECT a FROM t LIMIT 1 §ORDER BY a",
        "SELECT a FROM t §DESC",
        "SELECT a §DESC FROM t",
        "SELECT a b §c",
        "SELECT * §AS a",
        "SELECT a FROM t JOIN §u",
        "SELECT a FROM t CROSS JOIN u ON §b",
        "SELECT a FROM t LIMIT 1§, 2",
        "SELECT §a LIMIT 1 UNION SELECT b",
        "(SELECT 1) §WHERE a",
        "SELECT 1 < 2 §< 3",
        "SELECT a §BETWEEN 1",
        "SELECT a IS §b",
        "SELECT §(1",
        "SELECT 1§)",
        "SELECT §CASE WHEN a THEN b",
        "SELECT CASE WHEN a §END",
        "SELECT CASE a §END",
        "SELECT f(a, §)",
        "SELECT §'a",
        "SELECT §\"a",
        "SELECT 1 §/* a",
        "SELECT §`a`",
        "SELECT §1000_",
        "SELECT §1__000",
        "SELECT §0x_FF",
        "SELECT §0b12",
        "SELECT §1e",
        "SELECT §order FROM t",
        "VALUES (1), §(1, 2)",
        "SELECT 1; §SELECT 2",
        "SELECT JSON_VALUE(a, b §TRUE ON ERROR)",
        "CREATE TABLE t (a INT NULL §NOT NULL)",
        "CREATE TABLE t (a§)",
        "CREATE TABLE t§",
        "UPDATE t§",
        "UPDATE t §WHERE a",
        "INSERT INTO t VALUES (1) §WHERE a",
      })
  void malformedTextIsASyntaxError(String marked) {
    assertRefused(marked, SqlStates.SYNTAX_ERROR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "§WITH RECURSIVE u AS (SELECT 1) SELECT 1",
        "WITH u AS (SELECT 1) §DELETE FROM t",
        "SELECT sum(a) §OVER () FROM t",
        "SELECT a §INTO u FROM t",
        "SELECT a FROM t §FOR UPDATE",
        "SELECT a FROM t §TABLESAMPLE system (1)",
        "SELECT a FROM t GROUP BY §ROLLUP (a)",
        "SELECT a FROM t FETCH FIRST 1 §ROWS WITH TIES",
        "SELECT a FROM s§.t",
        "SELECT a FROM §generate_series(1, 2)",
        "SELECT a §&& b",
        "SELECT a COLLATE §\"en_US\"",
        "SELECT a::§uuid",
        "CREATE TABLE t (a int§[])",
        "CREATE TABLE t (a §timestamp(3))",
        "INSERT INTO t VALUES (1) §ON CONFLICT DO NOTHING",
        "INSERT INTO t VALUES (1) §RETURNING a",
        "UPDATE t SET a = 1 FROM §u",
        "UPDATE t SET a = 1 LIMIT §1",
        "DELETE FROM t §USING u",
        "DELETE FROM t ORDER BY §a",
        "TRUNCATE t, §u",
        "CREATE TABLE t (a INT §REFERENCES u)",
        "CREATE INDEX i ON t (a) §WHERE a > 0",
        "§CREATE VIEW v AS SELECT 1",
        "§ALTER TABLE t ADD a INT",
        "§BEGIN",
      })
  void whatIsNotTranslatedIsRefused(String marked) {
    assertRefused(marked, SqlStates.FEATURE_NOT_SUPPORTED);
  }

  @Test
  void theMessageHasAReasonALineAColumnAndACaret() {
    assertThatThrownBy(() -> SqlParser.statement("SELECT a\r\nFROM t WHERE )", Limits.defaults()))
        .hasMessage(
            """
            syntax error at ")": nothing is open for it to close (line 2, column 14)
              FROM t WHERE )
                           ^""");
  }

  @Test
  void randomTokensParseOrGiveAPlacedError() {
    String[] tokens =
        """
        SELECT FROM WHERE GROUP_BY ORDER_BY HAVING LIMIT OFFSET UNION ALL DISTINCT JOIN LEFT ON \
        USING NATURAL CROSS AS WITH VALUES DESC NULLS_FIRST CASE WHEN THEN ELSE END AND OR XOR NOT \
        IS NULL IN BETWEEN LIKE ESCAPE ANY SET FETCH_FIRST ROWS_ONLY a b 1 'x' ? : :: int . , , * - \
        = (a) (a,b) (SELECT_1) () [1] cast json_value"""
            .split(" ", -1);
    List<String> valid =
        List.of(
            "SELECT a , f ( b ORDER_BY a ) FROM t x JOIN u ON a WHERE a GROUP_BY a ORDER_BY a LIMIT 1",
            "WITH u AS ( SELECT 1 ) SELECT CASE a WHEN b THEN 1 END UNION VALUES (a)",
            "UPDATE t SET a = 1 WHERE a BETWEEN 1 AND 2",
            "DELETE FROM t WHERE a",
            "INSERT INTO t (a) SELECT 1",
            "CREATE TABLE t ( a int DEFAULT 1 )",
            "CREATE INDEX i ON t ( a )",
            "DROP TABLE t");
    Random random = new Random(1);
    int refused = 0;
    int rounds = Integer.getInteger("parser.rounds", 2000);
    for (int round = 0; round < rounds; round++) {
      List<String> words = new ArrayList<>(List.of(valid.get(round % valid.size()).split(" ", -1)));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        words.add(1 + random.nextInt(words.size()), tokens[random.nextInt(tokens.length)]);
        if (random.nextBoolean()) {
          words.remove(random.nextInt(words.size()));
        }
      }
      String sql = String.join(" ", words).replace('_', ' ');
      Throwable failure = catchThrowable(() -> SqlParser.statement(sql, Limits.defaults()));
      if (failure != null) {
        assertThat(failure).as(sql).isInstanceOf(SqlException.class);
        assertThat(((SqlException) failure).column()).as(sql).isPresent();
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 2, rounds - 1);
  }
}
