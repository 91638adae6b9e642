package dev.tertium.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups over many chunks, where tables are sized ahead and threads take several stripes each. */
class LargeGroupsTest {
  private static final int ROWS = 150_000;

  @ParameterizedTest
  @CsvSource({"7, 1", "7, 3", "9000, 2", "40000, 1", "40000, 2", "1000000, 3"})
  void groupsComeInTheirOrderWithTheirTotals(int keys, int threads) {
    Random random = new Random(keys);
    Map<Long, LongSummaryStatistics> groups = new LinkedHashMap<>();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < ROWS; row++) {
      Long key = random.nextInt(10) == 0 ? null : random.nextInt(keys) * 1_000_000_007L;
      int value = random.nextInt(1000) - 500;
      groups.computeIfAbsent(key, unseen -> new LongSummaryStatistics()).accept(value);
      text.append("{\"k\":").append(key).append(",\"v\":").append(value).append("}\n");
    }
    try (Database db = Database.builder().threads(threads).build()) {
      db.register("t", JsonLoader.create().loadText(text.toString()));
      Table result =
          db.query(
              "SELECT k, COUNT(*), SUM(v), MIN(v), SUM(v * 1.0), SUM(CAST(v AS DOUBLE)) FROM t GROUP BY k");
      assertThat(result.rowCount()).isEqualTo(groups.size());
      long row = 0;
      for (Map.Entry<Long, LongSummaryStatistics> group : groups.entrySet()) {
        LongSummaryStatistics values = group.getValue();
        long sum = values.getSum();
        List<Object> actual = new ArrayList<>();
        for (int column = 0; column < result.columnCount(); column++) {
          actual.add(result.get(row, column));
        }
        assertThat(actual)
            .isEqualTo(
                Arrays.asList(
                    group.getKey(),
                    values.getCount(),
                    BigDecimal.valueOf(sum),
                    values.getMin(),
                    BigDecimal.valueOf(10 * sum, 1),
                    (double) sum));
        row++;
      }
    }
  }
}
