package dev.tertium.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Reads and checks what a database answers. */
public final class Answers {
  private Answers() {}

  public static List<List<Object>> rows(Table table) {
    List<List<Object>> rows = new ArrayList<>();
    for (long row = 0; row < table.rowCount(); row++) {
      List<Object> values = new ArrayList<>();
      for (int column = 0; column < table.columnCount(); column++) {
        values.add(table.get(row, column));
      }
      rows.add(values);
    }
    return rows;
  }

  /** Values joined by commas, and rows by semicolons. */
  public static String text(Table table) {
    return rows(table).stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(",")))
        .collect(Collectors.joining(";"));
  }

  public static void assertRows(Database db, String sql, String expected) {
    assertThat(text(db.query(sql))).as(sql).isEqualTo(expected);
  }

  public static SqlException assertFails(Database db, String sql, String sqlState) {
    return assertFails(() -> db.execute(sql), sqlState);
  }

  public static SqlException assertFails(Runnable action, String sqlState) {
    SqlException failure =
        org.junit.jupiter.api.Assertions.assertThrows(SqlException.class, action::run);
    assertThat(failure.sqlState()).as(failure.getMessage()).isEqualTo(sqlState);
    return failure;
  }
}
