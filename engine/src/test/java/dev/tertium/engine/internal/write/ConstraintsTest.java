package dev.tertium.engine.internal.write;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Database;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
  private final Database db = Database.inMemory();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      CREATE TABLE T (a INT) | 42P07
      CREATE TABLE t_pkey (a INT) | 42P07
      CREATE TABLE u (a INT, A INT) | 42701
      CREATE TABLE u (a INT, UNIQUE (a, a)) | 42701
      CREATE TABLE u (a INT, UNIQUE (b)) | 42703
      CREATE TABLE u (a INT PRIMARY KEY, b INT PRIMARY KEY) | 42P16
      CREATE TABLE u (a INT CHECK (a + 1)) | 42804
      CREATE TABLE u (a INT CHECK (a > (SELECT 1))) | 0A000
      CREATE TABLE u (a INT CHECK (a > ?)) | 42P02
      CREATE TABLE u (a INT CHECK (sum(a) > 0)) | 42803
      CREATE TABLE u (a INT CONSTRAINT c CHECK (a > 0) CONSTRAINT c UNIQUE) | 42710
      CREATE TABLE u (a INT DEFAULT 'x') | 22P02
      CREATE TABLE u (a INT, b INT DEFAULT a) | 0A000
      CREATE TABLE u AS SELECT 1 AS a, 2 AS a | 42701
      CREATE TABLE u (a, b) AS SELECT 1 | 42601
      CREATE TABLE u AS SELECT 1 / (id - 2) FROM t | 22012
      CREATE INDEX ON u (a) | 42P01
      CREATE INDEX ON t (nothing) | 42703
      CREATE INDEX t ON t (id) | 42P07
      CREATE INDEX ON t ((now())) | 42P17
      CREATE INDEX ON t ((1 / (id - 2))) | 22012
      CREATE UNIQUE INDEX ON t (n) | 23505
      DROP TABLE t, u | 42P01
      DROP INDEX nothing | 42704
      DROP INDEX t_pkey | 2BP01
      INSERT INTO t VALUES (3, 1, 'x'), (3, 1, 'y') | 23505
      INSERT INTO t VALUES (3, 1, 'x'), (4, 0, 'y') | 23514
      INSERT INTO t VALUES (3, 1, 'x'), (4, 1, 'long') | 22001
      INSERT INTO t VALUES (3, 1, 'x', 4) | 42601
      INSERT INTO t VALUES (3000000000) | 22003
      INSERT INTO t VALUES (TRUE) | 42804
      INSERT INTO t (id, n) VALUES (3) | 42601
      INSERT INTO t (id, id) VALUES (3, 3) | 42701
      INSERT INTO t DEFAULT VALUES | 23502
      UPDATE t SET id = 1 | 23505
      UPDATE t SET id = NULLIF(id, 2) | 23502
      UPDATE t SET n = 2 - id | 23514
      UPDATE t SET s = s + 1 | 42883
      UPDATE t SET s = 'long' | 22001
      UPDATE t SET n = 1, n = 2 | 42601
      UPDATE t SET nothing = 1 | 42703
      DELETE FROM t WHERE 1 / (id - 2) < 0 | 22012
      """)
  void aStatementThatFailsChangesNothing(String sql, String state) {
    db.execute("CREATE TABLE t (id INT PRIMARY KEY, n INT DEFAULT 5 CHECK (n > 0), s VARCHAR(3))");
    db.execute("INSERT INTO t (id, s) VALUES (1, 'a'), (2, NULL)");
    assertFails(db, sql, state);
    assertFails(db, "SELECT * FROM u", "42P01");
    assertFails(db, "INSERT INTO t VALUES (2)", "23505");
    db.execute("INSERT INTO t VALUES (3, DEFAULT, 'abc  '), (4, NULL, DEFAULT)");
    assertRows(db, "SELECT * FROM t", "1,5,a;2,5,null;3,5,abc;4,null,null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      DOUBLE | '0' | '-0' | 1e-300
      DOUBLE | 'NaN' | 'NaN' | 'Infinity'
      DECIMAL | 1.0 | 1.00 | 1.01
      DECIMAL(5, 1) | 1.04 | 1 | 1.05
      INTERVAL | '1 month' | '30 days' | '31 days'
      BOOLEAN | TRUE | 'yes' | FALSE
      TEXT | 'Aa' | 'Aa' | 'BB'
      JSON | '{"a":1,"b":[2]}' | '{"b":[2.0],"a":1}' | 'null'
      """)
  void keysAreEqualByValue(String type, String first, String same, String other) {
    db.execute("CREATE TABLE t (k " + type + " UNIQUE NULLS NOT DISTINCT)");
    db.execute("INSERT INTO t VALUES (" + first + "), (NULL), (" + other + ")");
    assertFails(db, "INSERT INTO t VALUES (" + same + ")", "23505");
    assertFails(db, "INSERT INTO t VALUES (NULL)", "23505");
  }

  @Test
  void keysAreUniqueOnceTheStatementIsDone() {
    db.executeScript("CREATE TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES (1), (2), (3)");
    assertThat(db.execute("UPDATE t SET id = id + 1")).isEqualTo(3);
    db.execute("INSERT INTO t VALUES (1)");
    assertThat(assertFails(db, "INSERT INTO t VALUES (4)", "23505"))
        .hasMessageContaining("\"t_pkey\": (\"id\") = (4)");
  }

  @Test
  void aUniqueIndexCanBeOnAnExpressionAndBeDropped() {
    db.executeScript(
        """
        CREATE TABLE t (s TEXT, d JSON);
        CREATE UNIQUE INDEX by_name ON t (lower(s));
        CREATE UNIQUE INDEX IF NOT EXISTS by_name ON t (s);
        CREATE UNIQUE INDEX ON t ((d.id));
        INSERT INTO t VALUES ('Ada', '{"id":1}'), (NULL, '{}'), (NULL, '{"id":null}'), (NULL, '{"id":"1"}')""");
    assertFails(db, "INSERT INTO t VALUES ('ADA')", "23505");
    assertFails(db, "INSERT INTO t (d) VALUES ('{\"id\":1.0}')", "23505");
    db.executeScript(
        "DROP INDEX by_name; DROP INDEX IF EXISTS by_name; INSERT INTO t VALUES ('ADA')");
    assertRows(db, "SELECT count(*) FROM t", "5");
  }

  @Test
  void uniqueJsonKeysAreCheckedWhereverTextComesFrom() {
    db.executeScript(
        "CREATE TABLE t (d JSON WITH UNIQUE KEYS); INSERT INTO t VALUES ('{\"a\":1}'), (NULL)");
    String repeated = "[{\"a\":1,\"a\":2}]";
    assertFails(() -> db.execute("INSERT INTO t VALUES (?)", repeated), "22030");
    assertFails(db, "INSERT INTO t VALUES ('" + repeated + "'::JSON)", "22030");
    assertFails(db, "INSERT INTO t SELECT '" + repeated + "'", "22030");
    assertFails(db, "UPDATE t SET d = '" + repeated + "'", "22030");
    db.execute("INSERT INTO t SELECT * FROM t");
    db.execute("UPDATE t SET d = JSON_ARRAY(d) WHERE d IS NOT NULL");
    assertRows(db, "SELECT d FROM t", "[{\"a\":1}];null;[{\"a\":1}];null");
  }

  @Test
  void defaultsAreComputedWhenRowsAreWritten() {
    db.executeScript(
        """
        CREATE TABLE t (n INT, r DOUBLE DEFAULT random(), at TIMESTAMP DEFAULT now(), p DECIMAL(4, 2) DEFAULT 1);
        INSERT INTO t (n) VALUES (1), (2);
        UPDATE t SET n = DEFAULT WHERE n = 2""");
    assertRows(
        db, "SELECT count(n), count(DISTINCT r), count(DISTINCT at), sum(p) FROM t", "1,2,1,2.00");
  }

  @Test
  void aCheckKeepsTheModeThatItWasDeclaredIn() {
    db.executeScript(
        "CREATE TABLE t (s TEXT CHECK (s || 'x' <> 'x')); SET null_mode = 'oracle'; INSERT INTO t VALUES (NULL)");
    assertRows(db, "SELECT count(*) FROM t", "1");
  }

  @Test
  void ifExistsAndIfNotExistsPassQuietly() {
    db.executeScript(
        """
        DROP TABLE IF EXISTS t;
        CREATE TABLE IF NOT EXISTS t (x) AS SELECT 1, 'a' AS y;
        CREATE TABLE IF NOT EXISTS t (z INT);
        CREATE TABLE IF NOT EXISTS t AS SELECT 2""");
    assertRows(db, "SELECT x, y FROM t", "1,a");
    db.executeScript("DROP TABLE t; CREATE TABLE t (z INT)");
    assertRows(db, "SELECT count(z) FROM t", "0");
  }
}
