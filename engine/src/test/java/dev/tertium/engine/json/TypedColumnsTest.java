package dev.tertium.engine.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.engine.Database;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A constant path reads its typed column, and gives what it would give from the document. */
class TypedColumnsTest {
  /** The same documents, in a form that has no typed columns. */
  private static final String OPAQUE = "(CASE WHEN id >= 0 THEN d END)";

  private static final List<String> KEYS =
      List.of("i", "f", "big", "s", "b", "mixed", "nothing", "o.i", "either.i", "absent");
  private static final List<String> ITEM_USES =
      List.of(
          "#",
          "TYPEOF(#)",
          "CAST(# AS TEXT)",
          "TRY_CAST(# AS INT)",
          "TRY_CAST(# AS DOUBLE)",
          "TRY_CAST(# AS DECIMAL(20,17))",
          "# / 2",
          "UPPER(#)",
          "# > 1",
          "# = 0.1",
          "# <= 0.1",
          "# = '12'",
          "# <> 'x'",
          "# BETWEEN 1 AND 2.5",
          "# IN (1, 2, 1.5)",
          "# IS NULL",
          "# = TRUE",
          "# >= @.i",
          "# < @.f",
          "# < id",
          "# = CAST(id AS DOUBLE)",
          "#.string()",
          "#.integer()",
          "#.double()",
          "#.number()",
          "#.boolean()",
          "#.date()",
          "#[0]");
  private static final List<String> CLAUSES =
      List.of(
          "",
          "RETURNING INT",
          "RETURNING DOUBLE",
          "RETURNING DECIMAL",
          "RETURNING BOOLEAN",
          "RETURNING VARCHAR(1)",
          "RETURNING BIGINT DEFAULT -1 ON EMPTY DEFAULT -2 ON ERROR",
          "ERROR ON ERROR");

  /** A declared column gets its typed columns once the table has this many rows. */
  private static final int ENOUGH_ROWS = 1024;

  private static Database db;

  @BeforeAll
  static void fill() {
    RandomPaths random = new RandomPaths(11);
    StringJoiner rows = new StringJoiner(", ");
    StringBuilder lines = new StringBuilder();
    for (int id = 0; id < ENOUGH_ROWS; id++) {
      StringJoiner document = new StringJoiner(",", "{", "}");
      String[][] fields = {
        {"i", "1", "2", "12", "-7", "3000000000", "9007199254740993"},
        {"f", "0.1", "0.10000000000000001", "1.50", "2", "2.5", "-0.0", "9007199254740992"},
        {"big", "0.1", "1.50", "12345678901234567890.5", "1"},
        {
          "s",
          "\"x\"",
          "\"12\"",
          "\"1.5\"",
          "\"yes\"",
          "\"2024-01-02\"",
          "\"\"",
          "\"NaN\"",
          "\"today\""
        },
        {"b", "true", "false"},
        {"mixed", "1", "\"12\"", "true", "[2]", "{}"},
        {"nothing", "null"},
        {"o", "{\"i\":1}", "{\"i\":5}", "{}", "3"},
        {"either", "{\"i\":1}", "[{\"i\":2}]", "[{\"i\":2},{\"i\":3}]"}
      };
      for (String[] field : fields) {
        String value = random.pick(Arrays.copyOfRange(field, 1, field.length));
        String chosen = random.pick(value, value, value, value, "null", "");
        if (!chosen.isEmpty()) {
          document.add("\"" + field[0] + "\":" + chosen);
        }
      }
      rows.add("(" + id + ", '" + document + "')");
      lines.append("{\"id\":").append(id).append(",\"d\":").append(document).append("}\n");
    }
    db = Database.inMemory();
    db.register("loaded", JsonLoader.create().loadText(lines.toString()));
    db.execute("CREATE TABLE declared (id INT, d JSON)");
    db.execute("INSERT INTO declared VALUES " + rows);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @Test
  void accessorsOfADeclaredColumn() {
    for (String use : ITEM_USES) {
      agree(db, "declared", KEYS.stream().map(key -> use.replace("#", "@." + key)).toList());
    }
    agree(
        db,
        "declared",
        List.of(
            "@ ->> 'i'",
            "@ ->> 'f'",
            "@ -> 'o' ->> 'i'",
            "@ -> 'o' -> 'i'",
            "@ -> 'nothing'",
            "@.I"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"declared", "loaded"})
  void jsonValue(String table) {
    for (String clause : CLAUSES) {
      List<String> keys = clause.startsWith("ERROR") ? List.of("i", "s", "o.i") : KEYS;
      agree(
          db,
          table,
          keys.stream().map(key -> "JSON_VALUE(@, '$." + key + "' " + clause + ")").toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "declared WHERE d.o.i > 1",
        "declared WHERE d.s = '12' OR d.i BETWEEN 1 AND 5 OR d.i IN (7, 8)",
        "declared WHERE d.f.double() > 1",
        "declared WHERE d -> 'o' ->> 'i' = '1'",
        "declared WHERE JSON_VALUE(d, '$.o.i' RETURNING BIGINT) > 1",
        "loaded WHERE JSON_VALUE(d, '$.f' RETURNING DOUBLE) > 1",
        "loaded WHERE JSON_VALUE(d, 'strict $.either.i' RETURNING BIGINT) > 1",
        "loaded WHERE d.o.i.bigint() > 1"
      })
  void noDocumentIsRead(String query) {
    String plan = db.prepare("SELECT id FROM " + query).explain(false, false);
    assertThat(plan).doesNotContainIgnoringCase("json").doesNotContain("VARIANT");
  }

  @Test
  void laterRowsOfOtherShapesAreSeen() {
    try (Database changing = Database.inMemory()) {
      changing.execute("CREATE TABLE t (id INT, d JSON)");
      changing.execute(
          "INSERT INTO t VALUES "
              + String.join(", ", Collections.nCopies(ENOUGH_ROWS, "(0, '{\"o\":{\"n\":1}}')")));
      assertThat(changing.prepare("SELECT d.o.n > 1 FROM t").explain(false, false))
          .doesNotContain("json");
      for (String later :
          List.of(
              "{\"o\":{\"n\":2.0}}",
              "{\"o\":[{\"n\":3}]}",
              "[{\"o\":{\"n\":4}}]",
              "{\"o\":{\"N\":5}}",
              "{\"o\":{\"n\":\"six\"}}")) {
        changing.execute("INSERT INTO t VALUES (2, ?)", later);
        agree(
            changing,
            "t",
            List.of("@.o.n", "CAST(@.o.n AS TEXT)", "@.o.n > 1", "JSON_VALUE(@, '$.o.n')"));
      }
    }
  }

  @Test
  void strictModeKeepsTheTypeOfALoadedField() {
    try (Database strict = Database.inMemory()) {
      strict.register(
          "t",
          JsonLoader.create()
              .loadText(
                  "{\"id\":1,\"o\":{\"n\":7}} {\"id\":2,\"o\":{\"n\":null}} {\"id\":3,\"o\":{}}"));
      strict.execute("SET json_path_mode = 'strict'");
      Table halves = strict.query("SELECT o.n / 2 FROM t WHERE id < 3 ORDER BY id");
      assertThat(Arrays.asList(halves.get(0, 0), halves.get(1, 0))).containsExactly(3L, null);
      assertThatThrownBy(() -> strict.query("SELECT o.n FROM t"))
          .isInstanceOfSatisfying(
              SqlException.class, e -> assertThat(e.sqlState()).isEqualTo("2203A"))
          .hasMessageContaining(".n");
    }
  }

  /** In each expression, {@code @} stands for the document. */
  private static void agree(Database database, String table, List<String> expressions) {
    String query =
        "SELECT "
            + String.join(", ", expressions)
            + " FROM "
            + table
            + " WHERE id < 150 ORDER BY id";
    Table direct = database.query(query.replace("@", "d"));
    Table general = database.query(query.replace("@", OPAQUE));
    for (int column = 0; column < expressions.size(); column++) {
      for (long row = 0; row < general.rowCount(); row++) {
        assertThat(direct.get(row, column))
            .as("%s in row %d of %s", expressions.get(column), row, table)
            .isEqualTo(general.get(row, column));
      }
    }
  }
}
