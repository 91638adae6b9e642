package dev.tertium.engine.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Answers;
import dev.tertium.engine.Database;
import dev.tertium.engine.TestResources;
import dev.tertium.engine.testing.Postgres;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs each line of {@code refereed.sql} here and on PostgreSQL, for the same rows or SQLSTATE. */
class RefereedQueriesTest {
  @Test
  void agreesWithPostgres() throws Exception {
    List<String> differences = new ArrayList<>();
    try (Database db = Database.inMemory();
        Connection postgres = Postgres.connect()) {
      for (String sql : TestResources.lines("/refereed.sql")) {
        if (!sql.isBlank() && !sql.startsWith("--")) {
          String expected = outcome(postgres, sql);
          String actual = outcome(db, sql);
          if (!actual.equals(expected)) {
            differences.add(sql + "\n  expected " + expected + "\n  but gave " + actual + "\n");
          }
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  private static String outcome(Database db, String sql) {
    try {
      var statement = db.prepare(sql);
      if (!statement.returnsRows()) {
        return "wrote " + statement.execute();
      }
      Table table = statement.query();
      return table.schema().fields().stream().map(Field::name).toList() + " " + Answers.rows(table);
    } catch (SqlException e) {
      return e.sqlState();
    }
  }

  private static String outcome(Connection postgres, String sql) {
    try (java.sql.Statement statement = postgres.createStatement()) {
      if (!statement.execute(sql)) {
        return "wrote " + statement.getUpdateCount();
      }
      ResultSet result = statement.getResultSet();
      List<String> names = new ArrayList<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        names.add(result.getMetaData().getColumnLabel(i));
      }
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= names.size(); i++) {
          row.add(result.getObject(i));
        }
        rows.add(row);
      }
      return names + " " + rows;
    } catch (SQLException e) {
      return e.getSQLState();
    }
  }
}
