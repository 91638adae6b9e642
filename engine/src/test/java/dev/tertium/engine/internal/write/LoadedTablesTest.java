package dev.tertium.engine.internal.write;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Answers;
import dev.tertium.engine.Database;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writes to tables that were loaded from JSON, and to JSON columns. */
class LoadedTablesTest {
  private final Database db = Database.inMemory();

  @BeforeEach
  void load() {
    db.register(
        "t",
        JsonLoader.create()
            .loadText(
                """
        {"id":1,"price":1.50,"home":{"zip":10,"lat":0.5},"gone":null}
        {"home":{"zip":20},"id":2}
        {"id":3,"price":2.0}
        """));
  }

  @Test
  void rowsKeepTheirDocumentsThroughUpdatesAndDeletes() {
    db.execute("UPDATE t SET id = 9 WHERE home.zip = 20");
    db.execute("DELETE FROM t WHERE id = 3");
    db.execute("INSERT INTO t (id) VALUES (4)");
    assertRows(
        db,
        "SELECT CAST(t AS TEXT) FROM t WHERE id > 3",
        "{\"home\":{\"zip\":20},\"id\":9};{\"id\":4,\"price\":null,\"home\":null,\"gone\":null}");
    db.execute("DELETE FROM t WHERE id > 3");
    assertRows(
        db,
        "SELECT home.zip, CAST(t AS TEXT) FROM t",
        "10,{\"id\":1,\"price\":1.50,\"home\":{\"zip\":10,\"lat\":0.5},\"gone\":null}");
  }

  @Test
  void aNestedFieldKeepsItsTypeUntilAValueDoesNotFit() {
    db.execute("CREATE UNIQUE INDEX ON t ((home.zip))");
    db.execute("INSERT INTO t (id, home) VALUES (4, JSON '{\"zip\":40,\"new\":true}')");
    assertRows(
        db, "SELECT TYPEOF(home.zip), home.zip, home.new FROM t WHERE id = 4", "BIGINT,40,true");
    assertFails(db, "UPDATE t SET home = JSON '{\"zip\":\"N1\"}'", "23505");
    assertRows(db, "SELECT TYPEOF(home.zip) FROM t WHERE id = 4", "BIGINT");
    db.execute(
        "UPDATE t SET home = JSON '{\"zip\":\"N1\",\"lat\":0.12345678901234567890}' WHERE id = 3");
    assertRows(
        db,
        "SELECT home.zip, CAST(home.lat AS TEXT) FROM t",
        "10,0.5;20,null;\"N1\",0.12345678901234567890;40,null");
    assertFails(db, "INSERT INTO t (home) VALUES (JSON '{\"zip\":10}')", "23505");
  }

  @Test
  void aColumnOfNullsTakesAnyValue() {
    db.execute("INSERT INTO t VALUES (4, 1, NULL, NULL)");
    db.execute("UPDATE t SET gone = id WHERE id > 2");
    assertRows(db, "SELECT gone + 1 FROM t", "null;null;4;5");
  }

  @Test
  void aCopyHasTheSameNestedTypes() {
    db.execute("CREATE TABLE u AS SELECT * FROM t");
    assertRows(db, "SELECT TYPEOF(home.zip), sum(home.zip) FROM u GROUP BY 1", "BIGINT,30");
  }

  @Test
  void aJsonColumnAnswersAlikeOnceItIsTakenApart() {
    db.execute("CREATE TABLE j (id INT, d JSON)");
    db.execute(
        "INSERT INTO j VALUES (1, '{\"b\":1.50,\"a\":1}'), (2, 'null'), (3, NULL), (4, '{\"a\":null}')");
    String sql =
        "SELECT DISTINCT id, CAST(d AS TEXT), d.a, TYPEOF(d.a), CAST(d.b AS TEXT), JSON_EXISTS(d, '$.a') FROM j WHERE id < 5 ORDER BY id";
    String expected = Answers.text(db.query(sql));
    for (int doubling = 0; doubling < 9; doubling++) {
      db.execute("INSERT INTO j SELECT * FROM j");
    }
    assertThat(Answers.text(db.query("EXPLAIN SELECT id FROM j WHERE d.a = 1")))
        .doesNotContain("json_key");
    assertRows(db, sql, expected);
    db.execute("INSERT INTO j VALUES (5, '{\"a\":\"text\"}'), (6, '[{\"a\":2}]')");
    assertRows(db, sql, expected);
    assertRows(db, "SELECT d.a, JSON_VALUE(d, '$.a') FROM j WHERE id > 4", "\"text\",text;null,2");
  }

  @Test
  void registeredArraysAreCopied() {
    long[] values = {1, 2};
    Schema schema = Schema.builder().add("n", SqlType.BIGINT).build();
    db.register("h", Table.of(schema, List.of(Batch.of(schema, Column.ofLongs(values)))));
    values[0] = 100;
    assertRows(db, "SELECT sum(n) FROM h", "3");
  }
}
