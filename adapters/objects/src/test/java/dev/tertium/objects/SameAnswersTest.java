package dev.tertium.objects;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.compiler.Filter;
import dev.tertium.compiler.NullMode;
import dev.tertium.compiler.Projection;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random SQL gives the same answers and errors over objects as over batches. {@code -Dtrees=n} runs
 * n times as much.
 */
class SameAnswersTest {
  enum Size {
    SMALL,
    LARGE,
    HUGE
  }

  record Part(long weight, Optional<String> label) {}

  record Row(
      long id,
      Integer count,
      Double ratio,
      BigDecimal price,
      String name,
      Boolean flag,
      Size size,
      LocalDate day,
      Instant seen,
      Part part) {}

  /** The same columns, behind getters and fields. */
  public static final class Bean {
    public final Part part;
    private final Row row;

    Bean(Row row) {
      this.row = row;
      this.part = row.part();
    }

    public long getId() {
      return row.id();
    }

    public OptionalInt getCount() {
      return row.count() == null ? OptionalInt.empty() : OptionalInt.of(row.count());
    }

    public Optional<Double> getRatio() {
      return Optional.ofNullable(row.ratio());
    }

    public BigDecimal getPrice() {
      return row.price();
    }

    public CharSequence getName() {
      return row.name() == null ? null : CharBuffer.wrap(row.name());
    }

    public Trilean getFlag() {
      return Trilean.of(row.flag());
    }

    public Optional<Size> getSize() {
      return Optional.ofNullable(row.size());
    }

    public LocalDate getDay() {
      return row.day();
    }

    public OffsetDateTime getSeen() {
      return row.seen() == null ? null : row.seen().atOffset(ZoneOffset.ofHours(5));
    }
  }

  private static final List<Field> COLUMNS =
      List.of(
          Field.of("id", SqlType.BIGINT),
          Field.of("count", SqlType.INTEGER),
          Field.of("ratio", SqlType.DOUBLE),
          Field.of("price", SqlType.DECIMAL),
          Field.of("name", SqlType.VARCHAR),
          Field.of("flag", SqlType.BOOLEAN),
          Field.of("size", SqlType.VARCHAR),
          Field.of("day", SqlType.DATE),
          Field.of("seen", SqlType.TIMESTAMP));

  private static final List<Field> PART =
      List.of(Field.of("weight", SqlType.BIGINT), Field.of("label", SqlType.VARCHAR));

  private static final Schema NESTED =
      Schema.of(
          Stream.concat(
                  COLUMNS.stream(), Stream.of(Field.of("part", SqlType.VARIANT).withChildren(PART)))
              .toList());

  /** For the batches, in which {@code part.x} is {@code x} and {@code part} is its weight. */
  private static final Schema FLAT =
      Schema.of(Stream.concat(COLUMNS.stream(), PART.stream()).toList());

  private final Random random = new Random(11);

  @SafeVarargs
  private <T> T pick(T... values) {
    return random.nextInt(6) == 0 ? null : values[random.nextInt(values.length)];
  }

  private Row row() {
    return new Row(
        random.nextInt(8) == 0 ? Long.MAX_VALUE : random.nextInt(7) - 3,
        pick(0, 1, 2, -1, 30, Integer.MIN_VALUE),
        pick(0.0, -0.0, 1.5, 2.0, -1e300, Double.NaN),
        pick(
            BigDecimal.ZERO,
            new BigDecimal("1.50"),
            new BigDecimal("2"),
            new BigDecimal("-12345678901234567890.123")),
        pick("", "a", "ab", "12", "%", "\\", "\uffff", "\ud83d\ude00"),
        pick(true, false),
        pick(Size.values()),
        pick(
            LocalDate.of(2024, 2, 29),
            LocalDate.of(2024, 3, 1),
            LocalDate.of(2024, 1, 31),
            LocalDate.of(1969, 12, 31)),
        pick(
            Instant.parse("2024-02-29T12:00:00.5Z"),
            Instant.parse("2024-02-29T23:59:59Z"),
            Instant.parse("1960-01-01T00:00:00.000001Z")),
        pick(new Part(random.nextInt(4), Optional.ofNullable(pick("a", "z", "")))));
  }

  private static Map<String, Object> map(Row row, boolean asJson) {
    Map<String, Object> map = new HashMap<>();
    Object[] values = {
      row.id(),
      row.count(),
      row.ratio(),
      row.price(),
      row.name(),
      row.flag(),
      row.size(),
      row.day(),
      row.seen()
    };
    for (int i = 0; i < values.length; i++) {
      map.put(
          COLUMNS.get(i).name(),
          asJson && values[i] instanceof Temporal ? values[i].toString() : values[i]);
    }
    if (row.part() != null) {
      Map<String, Object> part = new HashMap<>(Map.of("weight", row.part().weight()));
      row.part().label().ifPresent(label -> part.put("label", label));
      map.put("part", part);
    }
    return map;
  }

  private static Batch batch(Row row) {
    Map<String, Object> values = map(row, false);
    values.put("size", row.size() == null ? null : row.size().name());
    if (row.part() != null) {
      values.put("weight", row.part().weight());
      values.put("label", row.part().label().orElse(null));
    }
    return Batch.of(
        FLAT,
        FLAT.fields().stream()
            .map(
                field ->
                    Column.of(field.type(), Collections.singletonList(values.get(field.name()))))
            .toArray(Column[]::new));
  }

  /** The rows in one of the forms that the adapter takes. */
  private record Form<T>(RowType<T> type, List<T> rows) {}

  @ParameterizedTest
  @EnumSource
  void objectsGiveTheAnswersOfBatches(NullMode mode) {
    random.setSeed(mode.name().hashCode());
    Tertium tertium = Tertium.builder().nullMode(mode).build();
    List<Row> rows = Stream.generate(this::row).limit(30).toList();
    List<Batch> batches = rows.stream().map(SameAnswersTest::batch).toList();
    ObjectMapper mapper =
        new ObjectMapper()
            .configure(
                com.fasterxml.jackson.databind.cfg.JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES,
                false);
    List<Form<?>> forms =
        List.of(
            new Form<>(RowType.of(Row.class), rows),
            new Form<>(RowType.of(Bean.class), rows.stream().map(Bean::new).toList()),
            new Form<>(
                RowType.map(NESTED),
                rows.stream().<Map<String, ?>>map(row -> map(row, false)).toList()),
            new Form<>(
                RowType.json(NESTED),
                rows.stream().<JsonNode>map(row -> mapper.valueToTree(map(row, true))).toList()));
    RandomSql source = new RandomSql(random);
    Set<Object> seen = new HashSet<>();
    int least = 80 * Integer.getInteger("trees", 1);
    // Division by zero is rare, so the draws go on until one has met it.
    for (int i = 0; i < least || (i < 10 * least && !seen.contains(List.of("22012"))); i++) {
      int depth = random.nextInt(5);
      boolean condition = i % 3 != 0;
      String sql =
          condition
              ? source.condition(depth)
              : random.nextBoolean() ? source.number(depth) : source.text(depth);
      String flat = sql.replace("part.", "").replace("part", "weight");
      Form<?> form = forms.get(i % forms.size());
      ObjectSql ours = ObjectSql.of(tertium, sql);
      if (condition) {
        Filter filter = tertium.filter(flat, FLAT);
        compare(
            ours,
            form,
            type -> ours.predicate(type)::test,
            batches,
            batch -> filter.count(batch) == 1);
        seen.addAll(
            compare(ours, form, ours::truth, batches, batch -> filter.evaluate(batch).get(0)));
      } else {
        Projection projection = tertium.projection(flat, FLAT);
        assertThat(ours.type(form.type())).as(sql).isEqualTo(projection.type());
        compare(
            ours,
            form,
            type -> ours.function(type, Object.class),
            batches,
            batch -> projection.evaluate(batch).get(0));
      }
    }
    assertThat(seen).contains(Trilean.TRUE, Trilean.FALSE, Trilean.UNKNOWN, List.of("22012"));
  }

  private static <T> List<Object> compare(
      ObjectSql sql,
      Form<T> form,
      Function<RowType<T>, Function<T, ?>> compile,
      List<Batch> batches,
      Function<Batch, Object> core) {
    Function<T, ?> compiled = compile.apply(form.type());
    List<Object> expected = batches.stream().map(batch -> outcome(core, batch)).toList();
    assertThat(form.rows().stream().map(row -> outcome(compiled, row)).toList())
        .as("%s over %s", sql, form.rows().get(0).getClass())
        .isEqualTo(expected);
    return expected;
  }

  private static <T> Object outcome(Function<T, ?> code, T row) {
    try {
      return code.apply(row);
    } catch (SqlException e) {
      return List.of(e.sqlState());
    }
  }
}
