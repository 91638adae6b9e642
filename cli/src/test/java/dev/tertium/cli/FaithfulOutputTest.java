package dev.tertium.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaithfulOutputTest {
  private static final String AWKWARD =
      """
      {"s":"a,b"} {"s":"say \\"hi\\""} {"s":"two\\r\\nlines"} {"s":""} {"s":null} {"s":" x"}
      """;

  private static String print(String format, String rows, String sql) {
    return Invocation.withInput(rows, "query", "--format", format, sql).output();
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "jsonl"})
  void jsonReadsBackAsTheSameValues(String format) throws IOException {
    String row =
        """
        {"s":"\\u0000\\u001b\\u009b\\"\\\\é🌲","big":123456789012345678901234567890,"d":2e-7,\
        "long":9007199254740993,"exact":0.12345678901234567890123,"n":null,\
        "v":{"":[1e400,0.1,{},[],null,"\\n"]}}""";
    ObjectMapper mapper =
        new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    JsonNode printed = mapper.readTree(print(format, row, "SELECT * FROM '-'"));
    Comparator<JsonNode> byValue =
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.toString().compareTo(b.toString());
    JsonNode object = format.equals("json") ? printed.get(0) : printed;
    assertThat(object.equals(byValue, mapper.readTree(row))).as("%s", printed).isTrue();
  }

  @Test
  void jsonKeepsColumnsOfOneNameApartAndHasAnEmptyForm() {
    assertThat(print("jsonl", "", "SELECT 1 AS a, 2 AS a, 3 AS a_1"))
        .isEqualTo("{\"a\":1,\"a_2\":2,\"a_1\":3}\n");
    assertThat(print("json", "", "SELECT 1 WHERE false")).isEqualTo("[]\n");
  }

  @Test
  void valuesAreSpeltAsInSql() {
    String sql =
        """
        SELECT DATE '2024-02-29' d, TIMESTAMP '2024-01-01 10:30' t, INTERVAL '1 day' i,
               2e23::float a, 1e10::float b, 'NaN'::float c, 1.10 e""";
    assertThat(print("csv", "", sql))
        .endsWith("\n2024-02-29,2024-01-01 10:30:00,1 day,2.0E23,10000000000.0,NaN,1.10\n");
  }

  @Test
  void csvQuotesAndKeepsNullApartFromTheEmptyString() {
    assertThat(print("csv", AWKWARD, "SELECT s, 1 AS \"a,b\" FROM '-'"))
        .isEqualTo(
            "s,\"a,b\"\n\"a,b\",1\n\"say \"\"hi\"\"\",1\n\"two\r\nlines\",1\n\"\",1\n,1\n\" x\",1\n");
  }

  @Test
  void textThatASpreadsheetWouldRunStaysText() {
    String rows = "{\"=k\":\"=1+1\"} {\"=k\":\"@a\"} {\"=k\":\" -2\"} {\"=k\":-2}";
    String sql = "SELECT * FROM '-'";
    assertThat(print("csv", rows, sql)).isEqualTo("'=k\n'=1+1\n'@a\n' -2\n-2\n");
    assertThat(
            Invocation.withInput(rows, "query", "--format=csv", "--no-formula-guard", sql).output())
        .isEqualTo("=k\n=1+1\n@a\n\" -2\"\n-2\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "json", "jsonl", "csv"})
  void controlCharactersDoNotReachATerminal(String format) {
    String rows = "{\"\\u001bk\":\"\\u001b[2J\\u009b\\r\\u202e\",\"v\":[\"\\u007f\"]}";
    assertThat(
            Invocation.run(rows, true, "query", "--format", format, "SELECT * FROM '-'").output())
        .contains("\\u001bk", "\\u001b[2J\\u009b\\r\\u202e", "\\u007f")
        .matches("[ -~\n]*");
  }

  @Test
  void controlCharactersDoNotReachMessages() {
    assertThat(
            Invocation.withInput("{\"s\":\"\\u001b\"}", "query", "SELECT s::int FROM '-'")
                .failure(1))
        .contains("\\u001b")
        .matches("[ -~\n]*");
  }

  @Test
  void aTableAlignsWideCharactersAndKeepsNullApartFromItsName() {
    assertThat(
            print("table", "", "SELECT * FROM (VALUES ('東京', 1), ('NULL', 22), (NULL, 3)) v(s, n)"))
        .isEqualTo(
            """
            s      |  n
            -------+---
            東京   |  1
            "NULL" | 22
            NULL   |  3
            (3 rows)
            """);
  }
}
