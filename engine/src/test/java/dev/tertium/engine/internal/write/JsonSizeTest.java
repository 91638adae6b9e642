package dev.tertium.engine.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A declared JSON column is at most a tenth larger than its compact text. */
class JsonSizeTest {
  private static final int ROWS = 2000;

  private final Random random = new Random(3);

  @Test
  void records() {
    assertSmall(
        row ->
            "{\"id\":"
                + row
                + ",\"paid\":true,\"total\":"
                + random.nextInt(1000)
                + ".50,\"by\":{\"key\":\""
                + Long.toHexString(random.nextLong())
                + "\"}}");
  }

  @Test
  void arraysOfNumbers() {
    assertSmall(row -> Arrays.toString(random.ints(30, 0, 10).toArray()).replace(" ", ""));
    assertSmall(row -> Arrays.toString(random.doubles(10).toArray()).replace(" ", ""));
  }

  @Test
  void objectsUsedAsMaps() {
    for (int keys : new int[] {60, 1_000_000}) {
      assertSmall(
          row ->
              random
                  .ints(0, keys)
                  .distinct()
                  .limit(20)
                  .mapToObj(key -> "\"k" + key + "\":" + random.nextInt(1000))
                  .collect(Collectors.joining(",", "{", "}")));
    }
  }

  private static void assertSmall(IntFunction<String> document) {
    VectorBuilder builder = new VectorBuilder(SqlType.JSON);
    long text = 0;
    for (int row = 0; row < ROWS; row++) {
      String json = document.apply(row);
      text += json.length();
      builder.appendObject(JsonValue.parse(json, Limits.defaults()));
    }
    Vector values = builder.build();
    Field whole = Field.of("d", SqlType.JSON);
    for (Field field : List.of(whole, Documents.withChildren(whole, List.of(values)))) {
      assertThat(new Appender().encode(field, values).retainedBytes())
          .isLessThanOrEqualTo(text + text / 10);
    }
    assertSmallAfterEachInsert(values);
  }

  private static void assertSmallAfterEachInsert(Vector values) {
    Schema schema = Schema.builder().add("d", SqlType.JSON).build();
    Appender appender = new Appender();
    Chunks chunks = Chunks.of(List.of());
    long text = 0;
    for (int row = 0; row < ROWS; row++) {
      text += values.objectAt(row).toString().length();
      chunks = appender.append(schema, chunks, List.of(values.slice(row, 1)), 1);
      assertThat(chunks.get(0).columns().get(0).retainedBytes())
          .isLessThanOrEqualTo(text + text / 10);
    }
    for (int row = 0; row < ROWS; row++) {
      assertThat(chunks.get(0).columns().get(0).objectAt(row)).isEqualTo(values.objectAt(row));
    }
  }
}
