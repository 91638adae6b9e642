package dev.tertium.storage.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonValueTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private static JsonValue parse(String text) {
    return JsonValue.parse(text, Limits.defaults());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[null,true,false,0,23,24,-1,127,128,-129,9223372036854775807,-9223372036854775808]",
        "[9223372036854775808,1.50,-0.0,0.1000000000000000055511151231257827,1e+400,1.5e-400]",
        "{\"\":\"\",\"b\":{},\"a\":[[]],\"é🌲\":\"\\ud800 \\udc00\\u0000\\n\\\"\\\\\"}"
      })
  void textComesBackUnchanged(String text) {
    assertThat(parse(text)).hasToString(text);
    assertThat(JsonValue.of(parse(text).toNode(), Limits.defaults())).isEqualTo(parse(text));
  }

  @Test
  void theStoredFormIsTheDocumentedOne() {
    assertThat(HexFormat.of().formatHex(parse("{\"a\":[null,true,5,-2,1.5,\"x\"]}").bytes()))
        .isEqualTo("ad" + "6161" + "8a" + "00" + "02" + "0d" + "21fe" + "42010f" + "6178");
    assertThat(HexFormat.of().formatHex(parse("[" + "0,".repeat(31) + "0]").bytes()))
        .isEqualTo("dc29" + "08".repeat(32) + "00081018" + "00000020" + "01");
  }

  @Test
  void keepsPythonsNumbersWhereTheParserAllowsThem() throws IOException {
    JsonFactory lenient =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser parser = lenient.createParser("[NaN, Infinity, -Infinity, 1e999]")) {
      parser.nextToken();
      JsonValue array = new JsonBuilder(Limits.defaults()).copy(parser).build();
      assertThat(array.elements().stream().sorted().map(JsonValue::toString))
          .containsExactly("-Infinity", "1e+999", "Infinity", "NaN");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 15, 16, 17, 31, 32, 33, 300, 20_000})
  void containersOfEverySizeReachEachItemAndStaySmall(int size) throws IOException {
    Random random = new Random(size);
    List<String> values =
        List.of("1", "24", "-1", "0.5", "1e9", "\"\"", "[]", "\"" + "é".repeat(20) + "\"");
    StringJoiner object = new StringJoiner(",", "{", "}");
    StringJoiner array = new StringJoiner(",", "[", "]");
    for (int i = 0; i < size; i++) {
      String value = values.get(random.nextInt(size % 2 == 0 ? 2 : values.size()));
      object.add("\"" + Integer.toString(random.nextInt(4 * size), 36) + "\":" + value);
      array.add(value);
    }
    for (String text : List.of(object.toString(), array.toString())) {
      JsonNode expected = MAPPER.readTree(text);
      JsonValue value = parse(text);
      assertThat(value.toNode()).isEqualTo(expected);
      assertThat(value.length()).isEqualTo(expected.size());
      assertThat(value.byteSize())
          .isLessThanOrEqualTo(text.getBytes(StandardCharsets.UTF_8).length);
      expected
          .properties()
          .forEach(
              member ->
                  assertThat(value.member(member.getKey()).toNode()).isEqualTo(member.getValue()));
      for (int i = 0; expected.isArray() && i < size; i++) {
        assertThat(value.element(i).toNode()).isEqualTo(expected.get(i));
      }
      assertThat(value.member("no such key")).isNull();
      assertThat(value.element(size)).isNull();
    }
  }

  @Test
  void ordersByKindAndThenByValue() {
    List<JsonValue> ascending =
        Stream.of(
                "null",
                "\"\"",
                "\"\uFFFF\"",
                "\"🌲\"",
                "-1e400",
                "0.5",
                "9007199254740992",
                "9007199254740993",
                "false",
                "true",
                "[]",
                "[1]",
                "[1,2]",
                "[2]",
                "{}",
                "{\"a\":1}",
                "{\"b\":2,\"a\":1}",
                "{\"a\":2}",
                "{\"b\":0}")
            .map(JsonValueTest::parse)
            .toList();
    for (int i = 0; i < ascending.size(); i++) {
      for (int j = 0; j < ascending.size(); j++) {
        assertThat(Integer.signum(ascending.get(i).compareTo(ascending.get(j))))
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }

  @Test
  void spellingAndKeyOrderChangeNeitherEqualityNorHash() {
    JsonValue plain = parse("{\"a\":[100,0,9007199254740993000],\"b\":0.5}");
    JsonValue other = parse("{\"b\":1,\"a\":[1e2,-0.0,9007199254740993.0e3],\"b\":0.50}");
    assertThat(other).isEqualTo(plain).hasSameHashCodeAs(plain);
  }

  @Test
  void eachLimitHoldsJustUnderAndFarOver() {
    assertThat(parse("[".repeat(500) + "]".repeat(500)).length()).isEqualTo(1);
    assertThatThrownBy(() -> parse("[".repeat(1_000_000))).hasMessageContaining("json_depth");
    assertThat(parse("1".repeat(1000)).decimalValue().precision()).isEqualTo(1000);
    assertThatThrownBy(() -> parse("1".repeat(1_000_000))).hasMessageContaining("json_number_size");
    assertThatThrownBy(() -> parse("1e99999999999")).isInstanceOf(SqlException.class);

    Limits small =
        Limits.defaults().with(Limit.JSON_STRING_SIZE, 10).with(Limit.JSON_DOCUMENT_SIZE, 100);
    assertThat(JsonValue.parse("\"0123456789\"", small).stringValue()).hasSize(10);
    assertThatThrownBy(() -> JsonValue.parse("{\"0123456789a\":1}", small))
        .hasMessageContaining("json_string_size");
    assertThatThrownBy(() -> JsonValue.parse("[" + "1,".repeat(1000) + "1]", small))
        .hasMessageContaining("json_document_size");

    JsonValue deepest = parse("[".repeat(500) + "]".repeat(500));
    assertThatThrownBy(() -> new JsonBuilder(Limits.defaults()).startArray().value(deepest))
        .hasMessageContaining("json_depth");
    Limits lifted = Limits.defaults().with(Limit.JSON_DEPTH, Long.MAX_VALUE);
    assertThatThrownBy(() -> JsonValue.parse("[".repeat(1_000_000), lifted))
        .hasMessageContaining("json_depth");
  }
}
