package dev.tertium.engine.internal.exec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Database;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The division on longs gives the digits and the scale that the one on BigDecimals does. */
class DecimalDivisionTest {
  private static final int ROWS = 400;

  private final Random random = new Random(11);

  private long number(int mostDigits) {
    long limit = (long) Math.pow(10, 1 + random.nextInt(mostDigits));
    long size =
        switch (random.nextInt(6)) {
          case 0 -> limit - 1;
          case 1 -> limit / 10;
          case 2 -> Long.highestOneBit(limit);
          default -> random.nextLong(1, limit);
        };
    return random.nextBoolean() ? size : -size;
  }

  @Test
  void agreesForEveryScale() {
    int quick = 0;
    int trials = 0;
    for (int leftScale = 0; leftScale <= 17; leftScale += 1 + leftScale / 5) {
      for (int rightScale = 0; rightScale <= 17; rightScale += 1 + rightScale / 5) {
        quick += check(leftScale, rightScale, 1 + random.nextInt(17)) ? 1 : 0;
        trials++;
      }
    }
    assertThat(quick).isGreaterThan(trials * 3 / 4);
  }

  /** Returns whether the longs were used. */
  private boolean check(int leftScale, int rightScale, int digits) {
    long[] left =
        LongStream.range(0, ROWS).map(row -> row % 50 == 0 ? 0 : number(digits)).toArray();
    long[] right = LongStream.range(0, ROWS).map(row -> number(digits)).toArray();
    SqlType leftType = SqlType.decimal(18, leftScale);
    SqlType rightType = SqlType.decimal(18, rightScale);
    Schema schema = Schema.builder().add("a", leftType).add("b", rightType).build();
    Batch batch =
        Batch.of(
            schema, Column.ofLongs(leftType, left, null), Column.ofLongs(rightType, right, null));
    try (Database db = Database.inMemory()) {
      db.register("t", Table.of(schema, List.of(batch)));
      Table quotients = db.query("SELECT a / b FROM t");
      BigDecimal sum = BigDecimal.ZERO;
      for (int row = 0; row < ROWS; row++) {
        BigDecimal dividend = BigDecimal.valueOf(left[row], leftScale);
        BigDecimal divisor = BigDecimal.valueOf(right[row], rightScale);
        BigDecimal expected = Decimals.divide(dividend, divisor);
        assertThat(quotients.get(row, 0)).as("%s / %s", dividend, divisor).isEqualTo(expected);
        sum = sum.add(expected);
      }
      assertThat(db.query("SELECT SUM(a / b) FROM t").get(0, 0)).isEqualTo(sum);
      Table plan = db.query("EXPLAIN ANALYZE SELECT a FROM t WHERE a / b > 1");
      return LongStream.range(0, plan.rowCount())
          .anyMatch(row -> String.valueOf(plan.get(row, 0)).contains("wide quotients"));
    }
  }
}
