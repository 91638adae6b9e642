package dev.tertium.engine.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Database;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups whose last rows any thread may take, against a map that is filled row by row. */
class SharedTailTest {
  private static final int ROWS = 10 * Vector.CHUNK_ROWS + 17;
  private static final List<Long> KEYS = new ArrayList<>();
  private static Table table;

  @BeforeAll
  static void fill() {
    Random random = new Random(1);
    for (int row = 0; row < ROWS; row++) {
      // Some keys come only late, some only early and late, and NULL only in the last rows.
      boolean late = row > ROWS * 0.7 && random.nextInt(100) == 0;
      long key =
          late ? 4_900 + random.nextInt(400) : random.nextInt(row < ROWS / 5 ? 5_000 : 4_900);
      KEYS.add(row > ROWS * 0.9 && row % 1_000 == 0 ? null : key * 0x1_0000_0001L);
    }
    Schema schema =
        Schema.builder()
            .add("id", SqlType.BIGINT)
            .add("number", SqlType.BIGINT)
            .add("label", SqlType.VARCHAR)
            .add("one", SqlType.BIGINT)
            .build();
    Batch rows =
        Batch.of(
            schema,
            Column.of(SqlType.BIGINT, LongStream.range(0, ROWS).boxed().toList()),
            Column.of(SqlType.BIGINT, KEYS),
            Column.of(
                SqlType.VARCHAR, KEYS.stream().map(key -> key == null ? null : "k" + key).toList()),
            Column.of(SqlType.BIGINT, Collections.nCopies(ROWS, 1L)));
    table = Table.of(schema, List.of(rows));
  }

  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "3, false", "3, true"})
  void groupsKeepTheirOrderAndTheirRows(int threads, boolean helped) {
    Map<Long, LongSummaryStatistics> groups = new LinkedHashMap<>();
    for (int row = 0; row < ROWS; row++) {
      groups.computeIfAbsent(KEYS.get(row), key -> new LongSummaryStatistics()).accept(row);
    }
    List<List<Object>> expected =
        groups.values().stream()
            .map(
                ids ->
                    List.<Object>of(
                        ids.getMin(),
                        ids.getMax(),
                        ids.getCount(),
                        BigDecimal.valueOf(ids.getSum())))
            .toList();
    Executor executor = helped ? task -> new Thread(task).start() : task -> {};
    try (Database database = Database.builder().threads(threads).executor(executor).build()) {
      database.register("t", table);
      for (String keys : List.of("number", "label", "one, number")) {
        String sql = "SELECT MIN(id), MAX(id), COUNT(*), SUM(id) FROM t GROUP BY " + keys;
        Table result = database.query(sql);
        assertThat(
                LongStream.range(0, result.rowCount())
                    .mapToObj(
                        row -> IntStream.range(0, 4).mapToObj(i -> result.get(row, i)).toList())
                    .toList())
            .as(sql)
            .isEqualTo(expected);
        assertThat(database.prepare(sql).explain(true, false)).contains("shared tail");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUM(CAST(id AS DOUBLE))",
        "STRING_AGG(label, '')",
        "COUNT(DISTINCT id)",
        "MAX(random())"
      })
  void anAggregateThatOrderAffectsHasNoTail(String call) {
    try (Database database = Database.builder().threads(2).build()) {
      database.register("t", table);
      assertThat(
              database.prepare("SELECT " + call + " FROM t GROUP BY number").explain(true, false))
          .contains("Aggregate")
          .doesNotContain("shared tail");
    }
  }
}
