package dev.tertium.engine.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.engine.Answers;
import dev.tertium.engine.Database;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.exec.Execution;
import dev.tertium.engine.internal.exec.Resources;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.testing.Postgres;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.Vector;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Compares random joins, subqueries and aggregates with PostgreSQL. {@code -Dqueries.scale=n} runs
 * n times as many, and {@code -Dqueries.seed} others.
 */
class RandomQueriesTest {
  private static final int SCALE = Integer.getInteger("queries.scale", 1);
  private static final List<String> SMALL_TABLES = List.of("a", "b", "c", "a", "b", "c", "empty");
  private static final int BIG_ROWS = 2 * Vector.CHUNK_ROWS + 1000;

  private final Random random = new Random(Long.getLong("queries.seed", 1));
  private final Database db = Database.builder().threads(2).build();
  private Connection postgres;

  @BeforeEach
  void createTables() throws SQLException {
    postgres = Postgres.connect();
    create("a", 14, 6, true);
    create("b", 9, 8, true);
    create("c", 6, 4, false);
    create("empty", 0, 1, true);
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
    postgres.close();
  }

  @Test
  void smallTables() throws SQLException {
    RandomQueries queries = new RandomQueries(random, this::smallTable, 3);
    for (int i = 0; i < 400 * SCALE; i++) {
      compare(queries.query(i % 4 == 0 ? 2 : 1));
    }
  }

  @Test
  void tablesOfSeveralChunksWithAndWithoutIndexes() throws SQLException {
    create("big", BIG_ROWS, 5000, true);
    db.execute("CREATE TABLE indexed AS SELECT * FROM big");
    db.executeScript("CREATE UNIQUE INDEX ON indexed (id); CREATE INDEX ON indexed (k, v)");
    onPostgres("CREATE INDEX ON big (k)");
    List<String> queries =
        new ArrayList<>(
            List.of(
                "SELECT x.id, y.v FROM big x FULL JOIN big y ON x.id = y.k AND x.v < y.v",
                "SELECT id, (SELECT COUNT(v) FROM big y WHERE y.k = x.id) FROM big x",
                "SELECT id, v FROM big x WHERE v NOT IN (SELECT v FROM big y WHERE y.k = x.k)",
                "SELECT s, SUM(v) FROM big WHERE id IN (SELECT k + 1 FROM big WHERE v = 2) GROUP BY s",
                "SELECT x.id, y.id FROM big x, a, big y WHERE x.k = a.id AND y.id = x.k AND y.k < 900"));
    while (queries.size() < 30 * SCALE) {
      // One use of the big table keeps the referee's nested loops short.
      Supplier<String> tables = () -> random.nextInt(3) == 0 ? "big" : smallTable();
      String sql = new RandomQueries(random, tables, 2).query(1);
      if (sql.contains("big")
          && sql.indexOf("big") == sql.lastIndexOf("big")
          && sql.length() < 500) {
        queries.add(sql);
      }
    }
    for (String sql : queries) {
      List<String> expected = compare(sql);
      assertSameRows(sql, expected, List.of(db.query(sql.replace("big", "indexed"))));
    }
  }

  private String smallTable() {
    return SMALL_TABLES.get(random.nextInt(SMALL_TABLES.size()));
  }

  private void create(String name, int rows, int keys, boolean nulls) throws SQLException {
    String notNull = nulls ? "" : " NOT NULL";
    String primary = rows < BIG_ROWS ? " PRIMARY KEY" : "";
    String create =
        "CREATE TABLE %s (id INT%s, k INT%s, v INT%s, s TEXT)"
            .formatted(name, primary, notNull, notNull);
    db.execute(create);
    onPostgres(create);
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < rows; id++) {
      lines.add(
          "{\"id\":%s,\"k\":%s,\"v\":%s,\"s\":%s}"
              .formatted(
                  id,
                  orNull(random.nextInt(keys), nulls),
                  orNull(random.nextInt(5), nulls),
                  orNull("\"s" + random.nextInt(4) + "\"", true)));
    }
    if (rows > 0) {
      String json = "[" + String.join(",", lines) + "]";
      db.register("loaded", JsonLoader.create().loadText(json));
      db.execute("INSERT INTO " + name + " SELECT id, k, v, s FROM loaded");
      onPostgres(
          "INSERT INTO %s SELECT * FROM json_populate_recordset(NULL::%s, '%s'); ANALYZE %s"
              .formatted(name, name, json, name));
    }
  }

  private Object orNull(Object value, boolean nulls) {
    return nulls && random.nextInt(6) == 0 ? "null" : value;
  }

  private void onPostgres(String sql) throws SQLException {
    try (java.sql.Statement statement = postgres.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Checks both plans that a query can get, and returns the right rows. */
  private List<String> compare(String sql) throws SQLException {
    List<String> expected = new ArrayList<>();
    try (java.sql.Statement statement = postgres.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        expected.add(rows.getString(1) + "," + rows.getString(2));
      }
    }
    Collections.sort(expected);
    try {
      assertSameRows(sql, expected, List.of(db.query(sql), withoutSpeculation(sql)));
    } catch (RuntimeException e) {
      throw new AssertionError(sql, e);
    }
    return expected;
  }

  private Table withoutSpeculation(String sql) {
    Catalog catalog = Catalog.EMPTY;
    for (String name : List.of("a", "b", "c", "empty", "big")) {
      if (sql.contains(" " + name)) {
        catalog = catalog.with(StoredTable.of(name, db.query("SELECT * FROM " + name)));
      }
    }
    Binder binder = new Binder(Settings.DEFAULTS, Parameters.NONE, Scope.EMPTY);
    var select =
        (dev.tertium.compiler.internal.syntax.Statement.Select)
            SqlParser.statement(sql, Limits.defaults());
    PlannedQuery query =
        new Planner(catalog, file -> null, binder, new Speculation(false))
            .query(select.query(), List.of());
    assertThat(query.speculative()).isFalse();
    return Execution.collect(
        query.plan(), query.schema(), query.parameters(), Resources.of(Limits.defaults()));
  }

  private static void assertSameRows(String sql, List<String> expected, List<Table> results) {
    for (Table result : results) {
      List<String> actual =
          Answers.rows(result).stream().map(row -> row.get(0) + "," + row.get(1)).sorted().toList();
      assertThat(actual).as(sql).isEqualTo(expected);
    }
  }
}
