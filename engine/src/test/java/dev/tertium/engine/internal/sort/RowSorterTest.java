package dev.tertium.engine.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole and partial sorts on two threads, against the JDK's stable sort. */
class RowSorterTest {
  private static final int ROWS = 80_000;

  @ParameterizedTest
  @CsvSource({
    "tiny, wide, 80000",
    "text, tiny, 80000",
    "text, wide, 50",
    "tiny, text, 30000",
    "short, text, 80000",
    "long, tiny, 9000",
    "wide, long, 1"
  })
  void givesTheWantedRowsInStableOrder(String first, String second, int wanted) {
    Random random = new Random(wanted + first.hashCode());
    List<Vector> columns = List.of(column(first, random), column(second, random));
    List<Plan.Order> orders = new ArrayList<>();
    Comparator<Integer> expected = Comparator.comparingInt(unused -> 0);
    for (Vector column : columns) {
      Plan.Order order =
          new Plan.Order(
              Expr.Literal.TRUE, random.nextBoolean(), wanted > ROWS / 10 && random.nextBoolean());
      orders.add(order);
      Object[] values = IntStream.range(0, ROWS).mapToObj(column::valueAt).toArray();
      Comparator<Object> ascending = Ordering::compareValues;
      Comparator<Object> present = order.descending() ? ascending.reversed() : ascending;
      expected =
          expected.thenComparing(
              row -> values[row],
              order.nullsFirst() ? Comparator.nullsFirst(present) : Comparator.nullsLast(present));
    }
    Threads threads = new Threads(2, ForkJoinPool.commonPool(), () -> {});
    int[] sorted =
        RowSorter.sort(columns, orders, ROWS, wanted, new Memory(Limits.defaults()), threads);
    assertThat(Arrays.copyOf(sorted, wanted))
        .isEqualTo(
            IntStream.range(0, ROWS)
                .boxed()
                .sorted(expected)
                .limit(wanted)
                .mapToInt(row -> row)
                .toArray());
  }

  private static Vector column(String kind, Random random) {
    SqlType type =
        switch (kind) {
          case "tiny", "wide" -> SqlType.BIGINT;
          case "text" -> SqlType.VARCHAR;
          default -> SqlType.DECIMAL;
        };
    VectorBuilder column = new VectorBuilder(type);
    for (int row = 0; row < ROWS; row++) {
      Object value =
          switch (kind) {
            case "tiny" -> (long) random.nextInt(2);
            case "wide" -> random.nextLong() >> random.nextInt(Long.SIZE);
            case "text" -> "shared prefix ".repeat(random.nextInt(2)) + random.nextInt(5_000);
            case "short" -> BigDecimal.valueOf(random.nextInt(2_000) - 1_000, 2);
            default -> BigDecimal.valueOf(random.nextInt(2_000) - 1_000, random.nextInt(3));
          };
      column.append(random.nextInt(20) == 0 ? null : value);
    }
    return column.build();
  }
}
