package dev.tertium.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads loaded tables back, and reads JSON with plain Jackson to compare them with. */
final class Loaded {
  static final JsonLoader LOADER = JsonLoader.create();

  private static final ObjectMapper EXACT =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private Loaded() {}

  /** The text of each row's document. */
  static List<String> documents(Table table) {
    List<String> documents = new ArrayList<>();
    for (Batch batch : table.batches()) {
      Vector rows = (Vector) batch.documents();
      for (int row = 0; row < batch.rowCount(); row++) {
        documents.add(rows.objectAt(row).toString());
      }
    }
    return documents;
  }

  /** The values of a column, or of a field nested in it, as {@link Column#get} gives them. */
  static List<@Nullable Object> values(Table table, String... path) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Batch batch : table.batches()) {
      Field field = field(table, path[0]);
      Vector column = (Vector) batch.column(path[0]);
      for (int step = 1; step < path.length; step++) {
        int index = Schema.of(field.children()).indexOf(path[step]);
        column = column.child(index);
        field = field.children().get(index);
      }
      assertThat(column.loaded().type()).isEqualTo(field.type());
      for (int row = 0; row < batch.rowCount(); row++) {
        values.add(column.get(row));
      }
    }
    return values;
  }

  static Field field(Table table, String name) {
    return table.schema().field(table.schema().indexOf(name));
  }

  static long retainedBytes(Table table) {
    return table.batches().stream()
        .mapToLong(batch -> Objects.requireNonNull(Documents.origin(batch)).retainedBytes())
        .sum();
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Turns apostrophes into the quotes that JSON wants. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static JsonNode tree(String text) {
    try {
      return EXACT.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError(text, e);
    }
  }

  static boolean equalByValue(JsonNode left, JsonNode right) {
    return left.equals(
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.equals(b) ? 0 : 1,
        right);
  }

  static SqlException failure(Runnable load) {
    return assertThrows(SqlException.class, load::run);
  }
}
