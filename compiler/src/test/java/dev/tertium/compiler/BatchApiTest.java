package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.TruthVector;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchApiTest {
  private static final Tertium TERTIUM = Tertium.create();
  private static final Schema SCHEMA = Samples.SCHEMA;

  private static Bitmap rowsWhere(Batch batch, IntPredicate test) {
    Bitmap rows = Bitmap.allocate(batch.rowCount());
    IntStream.range(0, batch.rowCount()).filter(test).forEach(rows::set);
    return rows;
  }

  private static IntPredicate above(Batch batch, int bound) {
    Column i = batch.column("i");
    return row -> !i.isNull(row) && i.getInt(row) > bound;
  }

  private static void assertFails(String sqlState, ThrowingCallable action) {
    assertThatThrownBy(action)
        .isInstanceOfSatisfying(
            SqlException.class, e -> assertThat(e.sqlState()).isEqualTo(sqlState));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, 16_383, 16_384, 16_385, 33_000})
  void everyFormAgreesWithARowLoop(int rows) {
    Batch batch = new Samples(rows).batch(rows);
    Bitmap selection = rowsWhere(batch, row -> row % 3 != 0);
    Bitmap trues = rowsWhere(batch, above(batch, 1));
    Bitmap unknown = rowsWhere(batch, batch.column("i")::isNull);
    Filter filter = TERTIUM.filter("i > 1", SCHEMA);
    assertThat(filter.select(batch)).isEqualTo(trues);
    assertThat(filter.count(batch)).isEqualTo(trues.cardinality());
    assertThat(filter.select(batch, selection)).isEqualTo(trues.and(selection));
    assertThat(filter.evaluate(batch).isUnknown()).isEqualTo(unknown);
    assertThat(filter.evaluate(batch, selection).isFalse())
        .isEqualTo(selection.andNot(trues).andNot(unknown));
    Bitmap roomy = Bitmap.allSet(rows + 200);
    filter.selectInto(batch, roomy, roomy);
    assertThat(roomy.stream().toArray()).isEqualTo(trues.stream().toArray());

    for (Field field : SCHEMA.fields()) {
      Projection copy = TERTIUM.projection("CASE WHEN k > 0 THEN " + field.name() + " END", SCHEMA);
      Object[] expected = new Object[rows];
      for (int row = 0; row < rows; row++) {
        expected[row] =
            batch.column("k").getInt(row) > 0 ? batch.column(field.name()).get(row) : null;
      }
      assertThat(Samples.values(copy.evaluate(batch))).isEqualTo(Arrays.asList(expected));
      selection.not().stream().forEach(row -> expected[row] = null);
      assertThat(Samples.values(copy.evaluate(batch, selection)))
          .isEqualTo(Arrays.asList(expected));
      Object[] written = new Object[rows];
      copy.evaluateInto(batch, selection, written);
      assertThat(Arrays.asList(written)).isEqualTo(Arrays.asList(expected));
    }
    int[] ints = new int[rows];
    Bitmap validity = Bitmap.allocate(rows);
    TERTIUM.projection("i", SCHEMA).evaluateInto(batch, null, ints, validity);
    assertThat(Samples.values(Column.ofInts(ints, validity)))
        .isEqualTo(Samples.values(batch.column("i")));
  }

  @Test
  void writingIntoBuffersAllocatesNothing() {
    int rows = 20_000;
    Batch batch = new Samples(1).batch(rows);
    Filter filter = TERTIUM.filter("(i > 1 AND x < 2) OR NOT (k + 1 >= 3)", SCHEMA);
    Projection projection = TERTIUM.projection("COALESCE(n, k * 2)", SCHEMA);
    Bitmap selected = Bitmap.allocate(rows);
    TruthVector truth = TruthVector.allocate(rows);
    Bitmap validity = Bitmap.allocate(rows);
    long[] values = new long[rows];
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 20; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      filter.selectInto(batch, selected);
      filter.evaluateInto(batch, truth);
      projection.evaluateInto(batch, selected, values, validity);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void oneFilterIsRightOnManyThreads() throws Exception {
    Filter filter = TERTIUM.filter("COALESCE(i, k - k) > 1 AND (s || 'x' <> 'x' OR TRUE)", SCHEMA);
    List<Callable<Integer>> tasks = new ArrayList<>();
    for (int thread = 0; thread < 16; thread++) {
      Batch batch = new Samples(thread).batch(500 + thread * 67);
      Bitmap expected = rowsWhere(batch, above(batch, 1));
      tasks.add(
          () -> {
            int wrong = 0;
            for (int round = 0; round < 300; round++) {
              Bitmap found =
                  round % 2 == 0 ? filter.select(batch) : filter.evaluate(batch).isTrue();
              wrong += found.equals(expected) ? 0 : 1;
            }
            return wrong;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
    try {
      for (Future<Integer> wrong : pool.invokeAll(tasks)) {
        assertThat(wrong.get()).isZero();
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aFailureNamesItsRowAndAnUnselectedRowCannotFail() {
    Schema schema = Schema.builder().add("d", SqlType.BIGINT).build();
    long[] divisors = new long[20_000];
    Arrays.fill(divisors, 1);
    divisors[17_000] = 0;
    Batch batch = Batch.of(schema, Column.ofLongs(divisors));
    Filter filter = TERTIUM.filter("1 / d > 0", schema);
    assertThatThrownBy(() -> filter.select(batch))
        .isInstanceOfSatisfying(SqlException.class, e -> assertThat(e.row()).hasValue(17_000));
    Bitmap others = rowsWhere(batch, row -> row != 17_000);
    assertThat(filter.select(batch, others)).isEqualTo(others);
  }

  @Test
  void parametersActAsLiteralsOfTheirValues() {
    Batch batch = new Samples(1).batch(100);
    Bitmap expected = rowsWhere(batch, above(batch, 1));
    Filter named = TERTIUM.filter(":min IS NULL OR i > :min", SCHEMA);
    assertThat(named.parameters()).containsExactly(":min");
    for (Object bound : List.of(1, 1L, 1.5, new BigDecimal("1.25"), "1")) {
      assertThat(named.bind("min", bound).select(batch)).isEqualTo(expected);
    }
    assertThat(named.bind("min", null).count(batch)).isEqualTo(100);
    Filter positional = TERTIUM.filter("i > ? - ?", SCHEMA).bind(1, 3);
    assertThat(positional.bind(2, 2).select(batch)).isEqualTo(expected);
    assertFails("42P02", () -> positional.select(batch));
    assertFails("42P02", () -> named.bind("max", 1));
    assertFails("42883", () -> named.bind("min", true));
    assertFails("42804", () -> named.bind("min", new Object()));
    assertFails("42804", () -> named.bind("min", List.of(1)));
    for (String sql : List.of("i IN (:ids)", "i = ANY (:ids)")) {
      Filter listed = TERTIUM.filter(sql, SCHEMA);
      assertThat(listed.bind("ids", List.of(2, 3, Integer.MAX_VALUE)).select(batch))
          .isEqualTo(expected);
      assertThat(listed.bind("ids", new long[0]).count(batch)).isZero();
    }
  }

  @Test
  void reportsTypeNullabilityAndColumns() {
    Projection sum = TERTIUM.projection("COALESCE(N, k) + k", SCHEMA);
    assertThat(sum.type()).isEqualTo(SqlType.BIGINT);
    assertThat(sum.nullable()).isFalse();
    assertThat(sum.columns()).containsExactly("n", "k");
    assertThat(TERTIUM.projection("m * 1.5", SCHEMA).type()).isEqualTo(SqlType.decimal(8, 3));
    assertThat(TERTIUM.filter("i > 1", SCHEMA).nullable()).isTrue();
    assertThat(TERTIUM.filter("NOT i > 0 + 1", SCHEMA).explain()).startsWith("i <= 1\n");
  }

  @Test
  void aBatchNeedsOnlyTheColumnsThatAreRead() {
    Filter filter = TERTIUM.filter("k > 1", SCHEMA);
    Schema narrow = Schema.builder().add("k", SqlType.INTEGER).build();
    int[] values = {1, 2};
    assertThat(filter.select(Batch.of(narrow, Column.ofInts(values)))).hasToString("01");
    assertFails(
        "23502",
        () -> filter.select(Batch.of(narrow, Column.ofInts(values, Bitmap.of(true, false)))));
    Schema wide = Schema.builder().add("k", SqlType.BIGINT).build();
    assertFails("42804", () -> filter.select(Batch.of(wide, Column.ofLongs(new long[1]))));
    assertFails(
        "42703", () -> TERTIUM.filter("p", SCHEMA).select(Batch.of(narrow, Column.ofInts(values))));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.selectInto(new Samples(1).batch(9), Bitmap.allocate(8)));
  }

  @Test
  void nestedFieldsReadTheirTypedColumns() {
    Table table =
        JsonLoader.create().loadText("{\"o\":{\"a\":{\"n\":4}}}\n{\"o\":{}}\n{\"o\":null}");
    Projection nested = TERTIUM.projection("O.a.N + 1", table.schema());
    assertThat(nested.type()).isEqualTo(SqlType.BIGINT);
    assertThat(nested.columns()).containsExactly("o");
    assertThat(Samples.values(nested.evaluate(table.batches().get(0))))
        .containsExactly(5L, null, null);
  }

  @Test
  void badNamesSayWhereAndWhatIsNear() {
    Schema schema =
        Schema.builder()
            .add("city", SqlType.VARCHAR)
            .add("Id", SqlType.INTEGER)
            .add("ID", SqlType.INTEGER)
            .build();
    assertThatThrownBy(() -> TERTIUM.filter("Id > 1 AND\n ctiy = 'a'", schema))
        .hasMessageContainingAll("did you mean \"city\"", "line 2, column 2", "^");
    assertThatThrownBy(() -> TERTIUM.filter("id > 1", schema))
        .hasMessageContaining("\"Id\" and \"ID\"");
    assertThatThrownBy(() -> TERTIUM.projection("uper(city)", schema))
        .hasMessageContaining("\"upper\"");
    assertFails("42703", () -> TERTIUM.projection("\"City\"", schema));
    assertFails("42803", () -> TERTIUM.projection("sum(Id)", schema));
    assertFails("0A000", () -> TERTIUM.projection("(SELECT 1)", schema));
  }
}
