package dev.tertium.engine.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.engine.Database;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums whose way of adding changes from chunk to chunk, against sums of BigDecimals. */
class AggregationTest {
  private static final int ROWS = 5 * Vector.CHUNK_ROWS + 17;

  /**
   * The greatest magnitude in each chunk: packed, unpacked often, wide, and overflowing a product.
   */
  private static final long[] MAGNITUDES = {100, 30_000_000, 30_000_000, 100, Long.MAX_VALUE, 100};

  private static final long[] VALUES = new long[ROWS];
  private static Database database;

  @BeforeAll
  static void load() {
    Random random = new Random(1);
    Arrays.setAll(
        VALUES,
        row -> {
          long magnitude = MAGNITUDES[row / Vector.CHUNK_ROWS];
          return (magnitude - random.nextInt(50)) * (row % 3 == 0 ? -1 : 1);
        });
    Schema schema = Schema.builder().add("id", SqlType.BIGINT).add("v", SqlType.BIGINT).build();
    List<Vector> columns =
        List.of(
            new LongVector(SqlType.BIGINT, LongStream.range(0, ROWS).toArray(), 0, ROWS, null),
            new LongVector(SqlType.BIGINT, VALUES, 0, ROWS, null));
    database = Database.inMemory();
    database.register("t", Table.of(schema, List.of(Batch.of(schema, ROWS, columns))));
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void sumsAreExactAndGroupsKeepTheirOrder(int threads) {
    database.execute("SET threads = " + threads);
    for (int groups : new int[] {1, 3, 50_000}) {
      BigDecimal[] sums = new BigDecimal[groups];
      long[] counts = new long[groups];
      Arrays.fill(sums, BigDecimal.ZERO);
      for (int row = 0; row < ROWS; row++) {
        sums[row % groups] = sums[row % groups].add(BigDecimal.valueOf(VALUES[row]));
        counts[row % groups]++;
      }
      String sql =
          "SELECT COUNT(*), SUM(v), SUM(v * 1.25 + 0.5) FROM t"
              + (groups == 1 ? "" : " GROUP BY id % " + groups);
      List<List<Object>> expected =
          IntStream.range(0, groups)
              .mapToObj(
                  group ->
                      List.<Object>of(
                          counts[group],
                          sums[group],
                          sums[group]
                              .multiply(new BigDecimal("1.25"))
                              .add(BigDecimal.valueOf(5 * counts[group], 1))))
              .toList();
      Table result = database.query(sql);
      assertThat(
              LongStream.range(0, result.rowCount())
                  .mapToObj(
                      row -> List.of(result.get(row, 0), result.get(row, 1), result.get(row, 2)))
                  .toList())
          .isEqualTo(expected);
      assertThat(database.prepare(sql).explain(true, false).contains("decimals as longs"))
          .isEqualTo(groups > 1);
    }
  }

  @Test
  void sumsCanBeComparedComputedWithAndSorted() {
    Table result =
        database.query(
            "SELECT id % 40000 AS g, SUM(id * 0.5) + 1 FROM t GROUP BY 1 HAVING SUM(id) < 100000 ORDER BY SUM(id) DESC LIMIT 1");
    assertThat(result.get(0, 0)).isEqualTo(29_999L);
    assertThat(result.get(0, 1)).isEqualTo(new BigDecimal("50000.0"));
  }

  @Test
  void aFailureInsideADecimalSumIsStillReported() {
    assertThatThrownBy(
            () -> database.query("SELECT SUM(1.25 * (7 / (id - 9))) FROM t GROUP BY id % 2"))
        .isInstanceOf(SqlException.class)
        .hasMessageContaining("division by zero");
  }
}
