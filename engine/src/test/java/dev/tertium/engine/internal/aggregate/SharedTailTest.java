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
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups whose later rows any thread may take, against a map that is filled row by row. */
class SharedTailTest {
  private static final int ROWS = 24 * Vector.CHUNK_ROWS + 17;
  private static final String SHARED = "shared tail";
  private static final String GIVEN_UP = "tail given up";

  /** How the keys lie, which rows are grouped, and what two threads then make of the tail. */
  private enum Layout {
    /** Some keys come only late, some only early and late, and NULL only in the last rows. */
    EVEN(1, SHARED) {
      @Override
      int key(int row, Random random) {
        boolean late = row > ROWS * 0.7 && random.nextInt(100) == 0;
        return late ? 4_900 + random.nextInt(400) : random.nextInt(row < ROWS / 5 ? 5_000 : 4_900);
      }
    },
    /** A filter leaves the first head too few rows. */
    FILTERED(4, GIVEN_UP, SHARED) {
      @Override
      int key(int row, Random random) {
        return random.nextInt(3_700);
      }
    },
    SORTED(1, GIVEN_UP) {
      @Override
      int key(int row, Random random) {
        return row / 100;
      }
    },
    /** Other keys take over in the middle of the tail. */
    SHIFTING(1, GIVEN_UP) {
      @Override
      int key(int row, Random random) {
        return random.nextInt(3_000) + (row > ROWS / 2 ? 2_000 : 0);
      }
    };

    final int everyNth;

    @SuppressWarnings("ImmutableEnumChecker") // From List.of.
    final List<String> notes;

    Layout(int everyNth, String... notes) {
      this.everyNth = everyNth;
      this.notes = List.of(notes);
    }

    abstract int key(int row, Random random);

    List<Long> keys() {
      Random random = new Random(1);
      return IntStream.range(0, ROWS)
          .mapToObj(
              row ->
                  row > ROWS * 0.9 && row % 1_000 == 0 ? null : key(row, random) * 0x1_0000_0001L)
          .toList();
    }
  }

  private static Table table(List<Long> keys) {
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
            Column.of(SqlType.BIGINT, keys),
            Column.of(
                SqlType.VARCHAR, keys.stream().map(key -> key == null ? null : "k" + key).toList()),
            Column.of(SqlType.BIGINT, Collections.nCopies(ROWS, 1L)));
    return Table.of(schema, List.of(rows));
  }

  private static List<List<Object>> expected(List<Long> keys, int everyNth) {
    Map<Long, LongSummaryStatistics> groups = new LinkedHashMap<>();
    for (int row = 0; row < ROWS; row += everyNth) {
      groups.computeIfAbsent(keys.get(row), key -> new LongSummaryStatistics()).accept(row);
    }
    return groups.values().stream()
        .map(
            ids ->
                List.<Object>of(
                    ids.getMin(), ids.getMax(), ids.getCount(), BigDecimal.valueOf(ids.getSum())))
        .toList();
  }

  private static List<List<Object>> rows(Table result) {
    return LongStream.range(0, result.rowCount())
        .mapToObj(row -> IntStream.range(0, 4).mapToObj(i -> result.get(row, i)).toList())
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void groupsKeepTheirOrderAndTheirRows(Layout layout) {
    List<Long> values = layout.keys();
    Table table = table(values);
    List<List<Object>> expected = expected(values, layout.everyNth);
    String where = layout.everyNth == 1 ? "" : " WHERE id % " + layout.everyNth + " < 1";
    for (Executor executor : List.<Executor>of(task -> new Thread(task).start(), task -> {})) {
      try (Database database = Database.builder().executor(executor).build()) {
        database.register("t", table);
        for (int threads : new int[] {2, 3, 5}) {
          database.execute("SET threads = " + threads);
          for (String keys : List.of("number", "label", "one, number")) {
            String sql =
                "SELECT MIN(id), MAX(id), COUNT(*), SUM(id) FROM t" + where + " GROUP BY " + keys;
            assertThat(rows(database.query(sql))).as(sql).isEqualTo(expected);
            if (threads == 2 || layout != Layout.FILTERED) {
              assertThat(database.prepare(sql).explain(true, false))
                  .as("%s on %d threads", sql, threads)
                  .contains(layout.notes);
            }
          }
        }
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
      database.register("t", table(Layout.EVEN.keys()));
      assertThat(
              database.prepare("SELECT " + call + " FROM t GROUP BY number").explain(true, false))
          .contains("Aggregate")
          .doesNotContain(SHARED, GIVEN_UP);
    }
  }
}
