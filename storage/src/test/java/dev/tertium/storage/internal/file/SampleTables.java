package dev.tertium.storage.internal.file;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Interval;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables in the committed files of version 1. Their values must never change. */
final class SampleTables {
  static final String DOCUMENTS =
      """
      {"id":1,"price":1.50,"home":{"zip":"10001","at":{"lat":40.7}},"tags":["a",{"b":null}],"mixed":1,"gone":null}
      {"price":0.30000000000000004,"id":2,"home":{"zip":null},"tags":[],"mixed":"one"}
      {"id":3,"price":7,"home":"none","mixed":{"k":[1,2.0,-0.0]},"exact":123456789012345678901234567890.5}
      {"id":4,"price":null,"home":{"at":{"lat":-1.25},"zip":"\\ud800"},"mixed":true,"rare":"🌲"}
      """
          + "{\"id\":5}\n".repeat(70)
          + IntStream.range(0, 40)
              .mapToObj(i -> "" + i * i)
              .collect(Collectors.joining(",", "{\"tags\":[", ","))
          + IntStream.range(0, 20)
              .mapToObj(i -> "\"k" + i + "\":" + i)
              .collect(Collectors.joining(",", "{", "}]}\n"));

  static final String BARE_VALUES = "1\n\"two\"\n[3]\nnull\n{\"four\":4}\n";

  private record Sample(String name, SqlType type, IntFunction<@Nullable Object> value) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("boolean", SqlType.BOOLEAN, i -> i % 3 == 0),
          new Sample("int8", SqlType.INTEGER, i -> i % 200 - 100),
          new Sample("int16", SqlType.INTEGER, i -> i % 60 * 1000),
          new Sample(
              "int32",
              SqlType.INTEGER,
              i -> i % 2 == 0 ? Integer.MIN_VALUE + i : Integer.MAX_VALUE - i),
          new Sample(
              "int64", SqlType.BIGINT, i -> i % 2 == 0 ? Long.MIN_VALUE + i : Long.MAX_VALUE - i),
          new Sample("top", SqlType.BIGINT, i -> Long.MAX_VALUE - i % 7),
          new Sample("scaled", SqlType.DOUBLE, i -> (i - 5) / 100.0),
          new Sample(
              "double",
              SqlType.DOUBLE,
              i -> new double[] {Double.NaN, -0.0, 1 / 3.0, Double.NEGATIVE_INFINITY}[i % 4]),
          new Sample(
              "short decimal", SqlType.decimal(10, 2), i -> BigDecimal.valueOf(i * 101L - 300, 2)),
          new Sample(
              "long decimal",
              SqlType.decimal(30, 3),
              i -> new BigDecimal("-12345678901234567890123.456").add(BigDecimal.valueOf(i))),
          new Sample("decimal", SqlType.DECIMAL, i -> BigDecimal.valueOf(i * 10L, i % 5)),
          new Sample("text", SqlType.VARCHAR, i -> i == 0 ? "" : "é🌲\ud800\0" + i),
          new Sample("dictionary", SqlType.VARCHAR, i -> i % 2 == 0 ? "\uffff" : "🌲"),
          new Sample("date", SqlType.DATE, i -> LocalDate.of(1969, 12, 30).plusDays(i)),
          new Sample("time", SqlType.TIME, i -> LocalTime.NOON.plusNanos(i * 1_001_000L)),
          new Sample(
              "timestamp",
              SqlType.TIMESTAMP,
              i -> LocalDateTime.of(2024, 2, 29, 0, 0).minusHours(i * 1000L)),
          new Sample("interval", SqlType.INTERVAL, i -> new Interval(i, -i, i * 1000L)),
          new Sample(
              "json",
              SqlType.JSON,
              i ->
                  i == 0
                      ? NullNode.getInstance()
                      : JsonNodeFactory.instance.objectNode().put("k", "v" + i)),
          new Sample("variant", SqlType.VARIANT, i -> TextNode.valueOf("v" + i)),
          new Sample("nulls", SqlType.BIGINT, i -> null),
          new Sample("unknown", SqlType.UNKNOWN, i -> null));

  private SampleTables() {}

  /** A column of every type in every encoding, with NULLs in the rows that pass the test. */
  static Table types(int rows, IntPredicate isNull) {
    Schema.Builder fields = Schema.builder().addNotNull("constant", SqlType.VARCHAR);
    List<Column> columns =
        new ArrayList<>(List.of(new ConstantVector(SqlType.VARCHAR, "same", rows)));
    for (Sample sample : SAMPLES) {
      List<@Nullable Object> values = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        values.add(isNull.test(row) ? null : sample.value().apply(row));
      }
      fields.add(sample.name(), sample.type());
      columns.add(Column.of(sample.type(), values));
    }
    Schema schema = fields.build();
    return Table.of(schema, List.of(Batch.of(schema, rows, columns)));
  }

  static Table types() {
    return types(9, row -> row == 4);
  }

  static Table documents() {
    return JsonLoader.create().loadText(DOCUMENTS);
  }

  /** Everything that can be read from a table, as text: cells, nested fields and whole rows. */
  static List<String> contents(Table table) {
    List<String> rows = new ArrayList<>(List.of(table.schema().toString()));
    for (Batch batch : table.batches()) {
      List<Vector> columns = new ArrayList<>(List.of((Vector) batch.documents()));
      for (int i = 0; i < table.columnCount(); i++) {
        collect(table.schema().field(i), (Vector) batch.column(i), columns);
      }
      for (int row = 0; row < batch.rowCount(); row++) {
        StringJoiner text = new StringJoiner("|");
        for (Vector column : columns) {
          text.add(String.valueOf(column.valueAt(row)));
        }
        rows.add(text.toString());
      }
    }
    return rows;
  }

  private static void collect(Field field, Vector column, List<Vector> columns) {
    columns.add(column.loaded());
    field.children().forEach(child -> collect(child, Documents.child(column, child), columns));
  }
}
