package dev.tertium.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.engine.Database;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What PostgreSQL cannot referee: the clock, and the syntax that it settles by type. */
class ClocksAndZonesTest {
  private final Database db = Database.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void aStatementReadsTheClockOnce() {
    String same =
        "SELECT now() = 'now' AND now() = localtimestamp AND now() = statement_timestamp() AND current_date + localtime = now() AND current_date = 'today'";
    assertThat(db.query(same).get(0, 0)).isEqualTo(true);
  }

  @Test
  void aZoneNeedsADirectionUnlessItIsUtc() {
    String from = " FROM (VALUES (TIMESTAMP '2024-07-01 12:00')) v(t)";
    assertThat(db.query("SELECT t AT TIME ZONE 'utc'" + from).get(0, 0))
        .isEqualTo(LocalDateTime.of(2024, 7, 1, 12, 0));
    assertThatThrownBy(() -> db.query("SELECT t AT TIME ZONE 'Europe/Oslo'" + from))
        .isInstanceOfSatisfying(
            SqlException.class, e -> assertThat(e.sqlState()).isEqualTo("0A000"))
        .hasMessageContaining("TIMESTAMPTZ");
  }

  @Test
  void aQuestionMarkIsAParameterUnlessAnOperandFollows() {
    Table result =
        db.query(
            "SELECT ?||'b', d ? 'a', d ? ?, d ?? k, d ?| ARRAY[?], ?|1, d #>> ? FROM (VALUES (JSON '{\"a\":1}', 'z')) v(d, k)",
            "a",
            "a",
            "z",
            2,
            List.of("a"));
    assertThat(IntStream.range(0, result.columnCount()).mapToObj(column -> result.get(0, column)))
        .containsExactly("ab", true, true, false, false, 3, "1");
  }

  @Test
  void theTemplateSaysWhetherAnItemIsADateOrANumber() {
    String sql =
        "SELECT to_char(d.at, 'Mon YYYY') || to_char(d.n, '9.99') FROM (VALUES (JSON '{\"at\":\"2024-03-10\",\"n\":1.5}')) v(d)";
    assertThat(db.query(sql).get(0, 0)).isEqualTo("Mar 2024 1.50");
  }
}
