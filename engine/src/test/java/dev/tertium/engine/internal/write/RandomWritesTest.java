package dev.tertium.engine.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Answers;
import dev.tertium.engine.Database;
import dev.tertium.engine.testing.Postgres;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the same random writes here and on PostgreSQL, and compares every outcome. */
class RandomWritesTest {
  private static final String DIGEST =
      "SELECT count(*), sum(id), count(k), sum(id % 97 * k), count(s), sum(id % 89 * length(s)), min(s), max(s) FROM t";

  @ParameterizedTest
  @CsvSource({"1, 20, 250", "2, 40000, 50"})
  void writesAgreeWithPostgres(long seed, int rows, int statements) throws SQLException {
    Random random = new Random(seed + Long.getLong("seed", 0));
    try (Connection referee = Postgres.connect();
        java.sql.Statement theirs = referee.createStatement();
        Database db = Database.inMemory()) {
      theirs.execute(
          "CREATE TABLE numbers AS SELECT i FROM generate_series(0, " + (rows - 1) + ") AS i");
      Schema schema = Schema.builder().add("i", SqlType.INTEGER).build();
      db.register(
          "numbers",
          Table.of(
              schema,
              List.of(Batch.of(schema, Column.ofInts(IntStream.range(0, rows).toArray())))));
      List<String> script =
          new ArrayList<>(
              List.of(
                  "CREATE TABLE t (id INT PRIMARY KEY, k INT DEFAULT 7 CHECK (k >= 0), s TEXT UNIQUE)",
                  "CREATE INDEX ON t (k)",
                  "INSERT INTO t SELECT i, NULLIF(i % 1000, 3), 's' || i FROM numbers"));
      Stream.generate(() -> statement(random, rows)).limit(statements).forEach(script::add);
      for (String sql : script) {
        assertThat(outcome(db, sql)).as(sql).isEqualTo(outcome(theirs, sql));
        String probe = DIGEST + (random.nextBoolean() ? "" : " WHERE " + condition(random, rows));
        assertThat(Answers.text(db.query(probe)))
            .as(sql + "; " + probe)
            .isEqualTo(row(theirs, probe));
      }
    }
  }

  private static String statement(Random random, int rows) {
    int id = random.nextInt(2 * rows);
    String where = " WHERE " + condition(random, rows);
    return switch (random.nextInt(12)) {
      case 0, 1, 2 ->
          "INSERT INTO t VALUES (%d, %d, 's%d')"
              .formatted(id, random.nextInt(10) - 1, random.nextInt(4 * rows));
      case 3 -> "INSERT INTO t (id) VALUES (%d), (%d)".formatted(id, random.nextInt(2 * rows));
      case 4 ->
          "INSERT INTO t SELECT i, i % 5 FROM numbers WHERE i NOT IN (SELECT id FROM t) AND i < "
              + id;
      case 5 -> "UPDATE t SET k = k - 1" + where;
      case 6 -> "UPDATE t SET k = length(s), s = NULL" + where;
      case 7 -> "UPDATE t SET id = " + id + where;
      case 8 -> "UPDATE t AS x SET s = (SELECT 'u' || i FROM numbers WHERE i = x.id)" + where;
      case 9 -> "DELETE FROM t WHERE id % 3 <> " + random.nextInt(3) + " AND id < " + id;
      default -> "DELETE FROM t" + where;
    };
  }

  private static String condition(Random random, int rows) {
    int id = random.nextInt(rows);
    return switch (random.nextInt(6)) {
      case 0 -> "k IS NULL";
      case 1 -> "k = " + random.nextInt(10);
      case 2 -> "s = 's" + id + "'";
      case 3 -> "id BETWEEN " + id + " AND " + (id + random.nextInt(rows / 4));
      default -> "id = " + id;
    };
  }

  private static String outcome(Database db, String sql) {
    try {
      return db.execute(sql) + " rows";
    } catch (SqlException e) {
      return e.sqlState();
    }
  }

  private static String outcome(java.sql.Statement referee, String sql) {
    try {
      return referee.executeUpdate(sql) + " rows";
    } catch (SQLException e) {
      return e.getSQLState();
    }
  }

  private static String row(java.sql.Statement referee, String sql) throws SQLException {
    try (ResultSet result = referee.executeQuery(sql)) {
      assertThat(result.next()).isTrue();
      StringJoiner text = new StringJoiner(",");
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        text.add(result.getString(column));
      }
      return text.toString();
    }
  }
}
