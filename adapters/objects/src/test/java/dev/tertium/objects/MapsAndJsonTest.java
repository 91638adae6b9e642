package dev.tertium.objects;

import static dev.tertium.objects.Shop.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.compiler.Tertium;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MapsAndJsonTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final String DOCUMENT =
      """
      {"age": 41, "ratio": 0.25, "Name": "Ada", "none": null, "born": "1983-04-05", "ok": true, "big": 12345678901234567890,
       "address": {"city": "Oslo", "floor": null, "aB": 1, "Ab": 2}, "tags": ["x", {"y": 2}]}""";

  /** Keys are read from the host's tree. They must mean what accessors on a VARIANT column do. */
  @Test
  void keysWithNoSchemaActAsAccessorsDo() throws IOException {
    JsonNode node = MAPPER.readTree(DOCUMENT);
    Map<String, ?> map =
        MAPPER.readValue(
            DOCUMENT, new com.fasterxml.jackson.core.type.TypeReference<Map<String, Object>>() {});
    Schema schema = Schema.builder().add("d", SqlType.VARIANT).build();
    Batch batch = Batch.of(schema, Column.of(SqlType.VARIANT, List.of(node)));
    for (String sql :
        List.of(
            "d.age > 40",
            "d.age + d.ratio",
            "d.name = 'Ada'",
            "d.\"name\"",
            "d.none IS NULL",
            "d.missing.x",
            "d.born < DATE '2000-01-01'",
            "d.ok AND TRUE",
            "d.big + 1",
            "d.address.city || '!'",
            "d.address.floor",
            "d.address.aB",
            "d.address",
            "d.tags[1].y",
            "d.tags.y",
            "d.age.x",
            "d.name > 1",
            "UPPER(d.age)",
            "JSON_EXISTS(d, '$.none')",
            "d.age IN (1, 41)")) {
      Object expected = Tertium.create().projection(sql, schema).evaluate(batch).get(0);
      assertThat(value(sql, RowType.json().as("d"), node)).as(sql).isEqualTo(expected);
      assertThat(value(sql, RowType.map().as("d"), map)).as(sql).isEqualTo(expected);
    }
    assertThat(ObjectSql.of("age > 40 AND address.city = 'Oslo'").predicate(JsonNode.class))
        .accepts(node)
        .rejects(MAPPER.readTree("[1]"));
    assertFails("42702", "ambiguous", () -> value("address.ab", RowType.json(), node));
    assertFails("42702", "ambiguous", () -> value("address.ab", RowType.map(), map));
    Function<JsonNode, Object> strict =
        ObjectSql.of(Tertium.builder().strictJsonPaths(true).build(), "address.zip")
            .function(JsonNode.class, Object.class);
    assertFails("2203A", "zip", () -> assertThat(strict.apply(node)).isNull());
  }

  @Test
  void mapsHoldRecordsEnumsAndOptionals() {
    Map<String, ?> row =
        Map.of(
            "order",
            PAID,
            "maybe",
            Optional.of(3),
            "byYear",
            new TreeMap<>(Map.of(2024, "x")),
            "day",
            LocalDate.of(2024, 5, 1));
    assertThat(
            value(
                "\"order\".customer.name = 'Bo' AND \"order\".status = 'PAID' AND maybe = 3",
                RowType.map(),
                row))
        .isEqualTo(true);
    assertThat(value("byYear.\"2024\" = 'x' AND day = DATE '2024-05-01'", RowType.map(), row))
        .isEqualTo(true);
  }

  @Test
  void aSchemaTypesAndChecksValues() throws IOException {
    Schema schema =
        Schema.builder()
            .add("n", SqlType.INTEGER)
            .add("price", SqlType.decimal(6, 2))
            .addNotNull("id", SqlType.BIGINT)
            .add("doc", SqlType.JSON)
            .add("day", SqlType.DATE)
            .build();
    RowType<Map<String, ?>> maps = RowType.map(schema);
    assertThat(value("price * N", maps, Map.of("n", 2L, "price", 1.5)))
        .isEqualTo(new BigDecimal("3.00"));
    assertFails(
        "42804", "column \"n\": a java.lang.String", () -> value("n", maps, Map.of("n", "2")));
    assertFails("22003", "column \"n\"", () -> value("n", maps, Map.of("n", 1L << 40)));
    assertFails(
        "22003",
        "column \"n\"",
        () -> value("n", RowType.json(schema), MAPPER.readTree("{\"n\": 1.5}")));
    assertFails("22007", "column \"day\"", () -> value("day", maps, Map.of("day", "soon")));
    assertFails("23502", "NULL_001", () -> value("id", maps, Map.of()));
    assertFails("42703", "\"other\" does not exist", () -> value("other", maps, Map.of()));
    assertThat(value("n > 1 AND price > 5", maps, Map.of("n", "two", "price", 1))).isEqualTo(false);
    assertThat(value("doc IS NULL", RowType.json(schema), MAPPER.readTree("{\"doc\": null}")))
        .isEqualTo(false);
    assertThat(value("doc.a + 1", maps, Map.of("doc", "{\"a\": 1}")))
        .isEqualTo(new BigDecimal("2"));
    assertThat(value("doc.a + 1", maps, Map.of("doc", Map.of("a", 1))))
        .isEqualTo(new BigDecimal("2"));
  }
}
