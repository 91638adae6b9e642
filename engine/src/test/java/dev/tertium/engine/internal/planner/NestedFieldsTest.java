package dev.tertium.engine.internal.planner;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Answers;
import dev.tertium.engine.Database;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NestedFieldsTest {
  private final Database db = Database.inMemory();

  @BeforeEach
  void load() {
    String rows =
        """
        {"id": 1, "user": {"Name": "Ada", "home": {"zip": 10}}, "items": [{"n": 2}, {"n": 5}]}
        {"id": 2, "user": {"Name": "Bo"}, "items": []}
        {"id": 3, "user": null, "t": {"id": 9, "x": 4}}
        """;
    db.register("t", JsonLoader.create().loadText(rows));
  }

  @Test
  void aNestedFieldKeepsItsTypeThroughDerivedTables() {
    for (String from :
        List.of(
            "t s",
            "(SELECT * FROM t ORDER BY id LIMIT 5) s",
            "(WITH w AS (SELECT * FROM t) SELECT x.* FROM w x JOIN w y ON x.id = y.id) s",
            "(SELECT 1) one LEFT JOIN (SELECT id, t.user FROM t) s ON TRUE")) {
      Table table = db.query("SELECT s.user.name, s.user.home.zip FROM " + from + " ORDER BY id");
      assertThat(table.schema().toString()).as(from).isEqualTo("[Name VARCHAR, zip BIGINT]");
      assertThat(Answers.text(table)).as(from).isEqualTo("Ada,10;Bo,null;null,null");
    }
  }

  @Test
  void aTablesColumnComesBeforeAColumnsKey() {
    assertRows(db, "SELECT t.id, t.t.id, t.x FROM t WHERE id = 3", "3,9,4");
  }

  @Test
  void aTablesNameIsItsRow() {
    assertRows(
        db, "SELECT r FROM t r WHERE id = 2", "{\"id\":2,\"user\":{\"Name\":\"Bo\"},\"items\":[]}");
    assertRows(db, "SELECT s FROM (SELECT 1 AS a, NULL AS b) s", "{\"a\":1,\"b\":null}");
    assertRows(db, "SELECT r FROM (SELECT 1) one LEFT JOIN t r ON id > 3", "null");
    assertRows(
        db,
        "SELECT s FROM t LEFT JOIN (SELECT 1 AS a) s ON id = a ORDER BY id",
        "{\"a\":1};null;null");
  }

  @Test
  void groupingByAnObjectFixesItsFields() {
    assertRows(db, "SELECT t.user.name FROM t GROUP BY t.user ORDER BY 1", "Ada;Bo;null");
    assertFails(db, "SELECT t.user FROM t GROUP BY t.user.name", "42803");
  }

  @Test
  void unnestRepeatsARowForItsElements() {
    assertRows(db, "SELECT id, item.n FROM t, UNNEST(items) item ORDER BY 2", "1,2;1,5");
    assertRows(
        db,
        "SELECT id, at FROM t LEFT JOIN UNNEST(t.items) WITH ORDINALITY u (item, at) ON TRUE ORDER BY 1, 2",
        "1,1;1,2;2,null;3,null");
    assertRows(db, "SELECT o.id FROM t, UNNEST(t.items) i JOIN t o ON o.id = i.n", "2");
    assertRows(
        db, "SELECT (SELECT SUM(i.n) FROM UNNEST(items) i) FROM t ORDER BY id", "7;null;null");
    assertRows(
        db, "SELECT id FROM t WHERE EXISTS (SELECT 1 FROM UNNEST(items) i WHERE i.n > 3)", "1");
    assertRows(db, "SELECT SUM(x) FROM UNNEST('[1, 2, null]') x", "3");
    assertFails(db, "SELECT 1 FROM t, UNNEST(id)", "42883");
  }

  @Test
  void anUnknownNameSuggestsTheNearest() {
    SqlException failure = assertFails(db, "SELECT id,\n  itmes FROM t", "42703");
    assertThat(failure.reason()).contains("did you mean \"items\"");
    assertThat(failure.line()).hasValue(2);
    assertThat(failure.column()).hasValue(3);
  }

  @Test
  void namesThatDifferInCaseAloneAreListed() {
    db.register("u", JsonLoader.create().loadText("{\"Code\": 1, \"CODE\": 2}"));
    assertRows(db, "SELECT Code, CODE FROM u", "1,2");
    assertThat(assertFails(db, "SELECT code FROM u", "42702").reason()).contains("Code", "CODE");
  }
}
