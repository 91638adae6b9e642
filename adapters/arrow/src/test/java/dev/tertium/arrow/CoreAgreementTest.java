package dev.tertium.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.compiler.Filter;
import dev.tertium.compiler.Projection;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.nullbitmap.TruthVector;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.PeriodDuration;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.util.ValueVectorUtility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Over Arrow vectors, an expression gives what the core gives over the same values, errors
 * included.
 */
class CoreAgreementTest extends ArrowFixture {
  private static final Tertium CORE = Tertium.create();

  @ParameterizedTest
  @CsvSource({"0, 10", "3, 30", "65, 0", "130, 100", "700, 20"})
  void everyTypeIsReadAndWrittenInEveryEncoding(int rows, int nullPercent) {
    Sample sample = own(new Sample(allocator, rows, nullPercent));
    for (SampleColumn column : SampleColumn.ALL) {
      for (String form : List.of("", "s.", "coded_")) {
        checkValue(sample, sample.root, sample.batch, form + column.name(), null);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 10", "63, 50", "64, 0", "256, 10", "257, 0", "1000, 10"})
  void randomExpressionsAgree(int rows, int nullPercent) {
    Sample sample = own(new Sample(allocator, rows, nullPercent));
    checkRandom(sample, sample.root, sample.batch, rows, 60);
  }

  @Test
  void slicesAgree() {
    Sample sample = own(new Sample(allocator, 300, 20));
    for (int from : new int[] {1, 8, 67}) {
      VectorSchemaRoot slice = own(sample.root.slice(from, 190));
      checkRandom(sample, slice, sample.slice(from, 190), from + 1000, 25);
    }
  }

  private void checkRandom(
      Sample sample, VectorSchemaRoot root, Batch batch, int seed, int rounds) {
    RandomSql sql = new RandomSql(seed);
    SplittableRandom random = new SplittableRandom(seed);
    Bitmap selection = Bitmap.allocate(batch.rowCount() + 70);
    IntStream.range(0, selection.length())
        .filter(row -> random.nextBoolean())
        .forEach(selection::set);
    int answered = 0;
    for (int round = 0; round < rounds; round++) {
      answered += checkFilter(sample, root, batch, sql.predicate(2), selection) ? 1 : 0;
      if (round % 3 == 0) {
        checkValue(sample, root, batch, sql.value(), round % 2 == 0 ? selection : null);
      }
    }
    assertThat(answered).as("predicates that gave rows and no error").isGreaterThan(rounds * 2 / 3);
  }

  private boolean checkFilter(
      Sample sample, VectorSchemaRoot root, Batch batch, String sql, Bitmap selection) {
    Filter core = CORE.filter(Sample.flattened(sql), batch.schema());
    ArrowFilter filter = sample.compiler().filter(sql);
    agree(sql, () -> filter.select(root, selection), () -> core.select(batch, selection));
    agree(sql, () -> truth(filter, root), () -> core.evaluate(batch));
    return agree(
        sql, () -> indexes(filter, root), () -> core.select(batch).stream().boxed().toList());
  }

  private TruthVector truth(ArrowFilter filter, VectorSchemaRoot root) {
    try (BitVector bits = new BitVector("truth", allocator)) {
      filter.evaluateInto(root, bits);
      return TruthVector.of(
          values(bits).stream().map(value -> Trilean.of((Boolean) value)).toArray(Trilean[]::new));
    }
  }

  private List<Object> indexes(ArrowFilter filter, VectorSchemaRoot root) {
    try (IntVector rows = new IntVector("rows", allocator)) {
      filter.selectInto(root, rows);
      return values(rows);
    }
  }

  private void checkValue(
      Sample sample, VectorSchemaRoot root, Batch batch, String sql, Bitmap selection) {
    Projection core = CORE.projection(Sample.flattened(sql), batch.schema());
    ArrowProjector projector = sample.compiler().projector().add("v", sql).build();
    assertThat(projector.expressions().get(0).type()).isEqualTo(core.type());
    agree(
        sql,
        () -> {
          try (VectorSchemaRoot out = projector.evaluate(root, selection, allocator)) {
            ValueVectorUtility.validate(out);
            return values(out.getVector("v"));
          }
        },
        () -> {
          Column column = core.evaluate(batch, selection);
          return IntStream.range(0, batch.rowCount())
              .filter(row -> selection == null || selection.get(row))
              .mapToObj(column::get)
              .toList();
        });
  }

  /** Returns whether they agree on an answer, and not on an error. */
  private static boolean agree(String sql, Supplier<Object> arrow, Supplier<Object> core) {
    Object expected;
    try {
      expected = core.get();
    } catch (SqlException e) {
      assertThatThrownBy(arrow::get)
          .as(sql)
          .isInstanceOf(SqlException.class)
          .hasMessage(e.getMessage());
      return false;
    }
    assertThat(arrow.get()).as(sql).isEqualTo(expected);
    return true;
  }

  /** Reads a result through Arrow's own getters, into the classes that the core gives. */
  private static List<Object> values(FieldVector vector) {
    return IntStream.range(0, vector.getValueCount())
        .mapToObj(row -> vector.isNull(row) ? null : value(vector, row))
        .toList();
  }

  @SuppressWarnings("JavaPeriodGetDays") // The months are read beside the days.
  private static Object value(FieldVector vector, int row) {
    Object value = vector.getObject(row);
    return switch (vector.getMinorType()) {
      case VARCHAR -> value.toString();
      case DATEDAY -> LocalDate.ofEpochDay((Integer) value);
      case TIMEMICRO -> LocalTime.ofNanoOfDay((Long) value * 1000);
      case INTERVALMONTHDAYNANO -> {
        PeriodDuration span = (PeriodDuration) value;
        yield new Interval(
            (int) span.getPeriod().toTotalMonths(),
            span.getPeriod().getDays(),
            span.getDuration().toNanos() / 1000);
      }
      default -> value;
    };
  }
}
