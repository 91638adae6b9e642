package dev.tertium.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the queries of {@code cases/}, whose README describes them. */
class CasesTest {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  @TestFactory
  List<DynamicTest> expressions() throws IOException {
    return cases("expressions.jsonl");
  }

  @TestFactory
  List<DynamicTest> json() throws IOException {
    return cases("json.jsonl");
  }

  @TestFactory
  List<DynamicTest> pitfalls() throws IOException {
    return cases("pitfalls.jsonl");
  }

  @TestFactory
  List<DynamicTest> queries() throws IOException {
    return cases("queries.jsonl");
  }

  private static List<DynamicTest> cases(String file) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String line : TestResources.lines("/cases/" + file)) {
      JsonNode test = JSON.readTree(line);
      String name = file + ":" + (tests.size() + 1) + " " + test.path("id").asText();
      tests.add(DynamicTest.dynamicTest(name, () -> run(test)));
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void run(JsonNode test) {
    try (Database db = Database.inMemory()) {
      for (Map.Entry<String, JsonNode> table : test.path("tables").properties()) {
        String text = table.getValue().asText();
        String first = text.substring(0, text.indexOf('\n') + 1);
        String copies = first.repeat(test.path("repeat_first_line").asInt());
        db.register(table.getKey(), JsonLoader.create().loadText(copies + text));
      }
      test.path("setup").forEach(statement -> db.execute(statement.asText()));
      String sql = test.path("sql").asText();
      if (test.has("error")) {
        Answers.assertFails(db, sql, test.path("error").asText());
        return;
      }
      JsonNode actual = rows(db.query(sql));
      assertThat(test.path("expect").equals(CasesTest::compareByValue, actual))
          .as("%s%nexpected %s%nbut gave %s", sql, test.path("expect"), actual)
          .isTrue();
    }
  }

  private static JsonNode rows(Table table) {
    ArrayNode rows = JSON.createArrayNode();
    for (List<Object> values : Answers.rows(table)) {
      ArrayNode row = rows.addArray();
      for (Object value : values) {
        boolean temporal = value instanceof java.time.temporal.Temporal;
        row.add(JSON.<JsonNode>valueToTree(temporal ? value.toString() : value));
      }
    }
    return rows;
  }

  private static int compareByValue(JsonNode left, JsonNode right) {
    if (left.isNumber() && right.isNumber()) {
      return left.decimalValue().compareTo(right.decimalValue());
    }
    return left.equals(right) ? 0 : 1;
  }
}
