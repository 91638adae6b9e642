package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonPathTest {
  private final JsonNode order;

  JsonPathTest() throws IOException {
    order = new ObjectMapper().readTree("{\"items\":[{\"n\":1},{\"n\":2,\"tag\":null}]}");
  }

  @Test
  void findsItemsAndTellsNullFromMissing() {
    assertThat(JsonPath.compile("$.items[*].n").match(order).items())
        .extracting(JsonNode::asInt)
        .containsExactly(1, 2);
    JsonPath.Match tag = JsonPath.compile("$.items[1].tag").match(order);
    assertThat(tag.exists()).isTrue();
    assertThat(tag.stoppedAt()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "$.other.n, .other,",
    "$.items[7].n, [7],",
    "$.items[0].tag, .tag,",
    "$.items ? (@.n > 2).n, ? (@.n > 2),",
    "strict $.items[*].tag.type(), .tag, 2203A",
    "strict $.items.n, .n, 2203A",
    "$.items[0].abs(), .abs(), 22036"
  })
  void reportsTheStepAtWhichItStopped(String text, String step, String state) {
    JsonPath path = JsonPath.compile(text);
    JsonPath.Match match = path.match(order);
    assertThat(match.exists()).isFalse();
    assertThat(path.steps().get(match.stoppedAt().orElseThrow())).isEqualTo(step);
    assertThat(match.failure().map(SqlException::sqlState).orElse(null)).isEqualTo(state);
  }

  @Test
  void nestingIsBounded() {
    assertThat(JsonPath.compile("$" + "[0]".repeat(199)).match(order).exists()).isTrue();
    assertThat(JsonPath.compile("(".repeat(199) + "$" + ")".repeat(199)).match(order).exists())
        .isTrue();
    for (String repeated : List.of("(", "-", "!(", "$[", "$?(exists(", "1+", "$.a*")) {
      assertThatThrownBy(() -> JsonPath.compile(repeated.repeat(100_000) + "1"))
          .hasMessageContaining("sql_nesting");
    }
    assertThatThrownBy(() -> JsonPath.compile("$" + ".a".repeat(100_000)))
        .hasMessageContaining("sql_nesting");
    assertThatThrownBy(() -> JsonPath.compile("1e99999999")).hasMessageContaining("decimal_digits");
  }

  @Test
  void workIsBoundedEvenInsideAFilter() {
    Limits limits = Limits.defaults().with(Limit.JSON_DOCUMENT_SIZE, 100_000);
    String doubling = "[0,0]".repeat(60);
    for (String text :
        List.of("$" + doubling, "$" + doubling + ".missing", "$ ? (@" + doubling + " > 0)")) {
      assertThatThrownBy(() -> JsonPath.compile(text, limits).match(order))
          .hasMessageContaining("json_document_size");
    }
  }

  @Test
  void anyTextCompilesOrFailsAsSqlException() {
    String[] pieces =
        ("$ @ . * ** [ ] ( ) { } ? , to last 0 1 1e 0x .5 _ \" \\ u \"a\" items n == < && || ! + - / % exists is unknown"
                + " starts with like_regex flag strict decimal( size() datetime( /* */ $x 99999999999")
            .split(" ", -1);
    Random random = new Random(8);
    int ran = 0;
    for (int i = 0; i < Integer.getInteger("json.paths", 30_000); i++) {
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "$" : "");
      for (int length = random.nextInt(7); length >= 0; length--) {
        text.append(pieces[random.nextInt(pieces.length)])
            .append(random.nextInt(3) == 0 ? " " : "");
      }
      try {
        JsonPath.compile(text.toString()).match(order);
        ran++;
      } catch (SqlException e) {
        assertThat(e.sqlState())
            .as("%s", text)
            .isIn("42601", "42704", "0A000", "22003", "22P02", "2201B");
      }
    }
    assertThat(ran).isGreaterThan(100);
  }
}
