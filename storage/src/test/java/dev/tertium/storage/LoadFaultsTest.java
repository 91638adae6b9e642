package dev.tertium.storage;

import static dev.tertium.storage.Loaded.LOADER;
import static dev.tertium.storage.Loaded.documents;
import static dev.tertium.storage.Loaded.failure;
import static dev.tertium.storage.Loaded.json;
import static dev.tertium.storage.Loaded.lines;
import static dev.tertium.storage.Loaded.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Malformed records, values that do not fit a declared schema, and the limits. */
class LoadFaultsTest {
  private final List<SqlException> skipped = new ArrayList<>();
  private final JsonLoader skipping = LOADER.skipMalformed(skipped::add);

  @Test
  void lookalikesOfJsonAreNamed() {
    Map.of(
            "```json\n{}\n```", "Markdown",
            "<!DOCTYPE html>", "HTML",
            "id,name\n1,Ada", "CSV",
            "{'id': 1}", "double quotes",
            "{\"id\": None}", "true, false and null",
            "{\"id\": .5}", "starts with a digit")
        .forEach(
            (text, cause) ->
                assertThat(failure(() -> LOADER.loadText(text))).hasMessageContaining(cause));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id':2,'new':{'x':[1,}}",
        "{'id':'two','s':'cut",
        "{'id':2.5",
        "{'id':2,",
        "{'id':",
        "{'id':2,'l':[1,",
        "{'id':2,,}",
        "{'id':2 's':'x'}",
        "{'id':02}",
        "{id:2}",
        "{'s':'a'b','o':{'id':9}}",
        "{'s':'\\q'}",
        "{'id':None}",
        "oops: this is a log line",
        "2024-01-01 started",
        "d':2,'o':{'id':9}}"
      })
  void aBadRecordStopsTheLoadOrIsSkipped(String bad) {
    Map<String, JsonLoader> forms =
        Map.of(
            "{'id':1}\nBAD\n{'id':3}\n", LOADER,
            "{'id':1}\r\nBAD\r\n\r\n{'id':3}", LOADER,
            "[{'id':1},\nBAD,\n{'id':3}]", LOADER,
            "{'r':[{'id':1},\n  BAD,\n  {'id':3}\n],'z':0}", LOADER.rows("$.r"));
    forms.forEach(
        (form, loader) -> {
          String text = json(form.replace("BAD", bad));
          SqlException fault = failure(() -> loader.loadText(text));
          assertThat(fault.sqlState()).isEqualTo("22P02");
          assertThat(fault.line()).as(text + "\n" + fault).hasValue(2);
          assertThat(fault.getMessage()).doesNotContain("Feature", "Source");
          skipped.clear();
          Table table = loader.skipMalformed(skipped::add).loadText(text);
          assertThat(documents(table)).as(text).containsExactly(json("{'id':1}"), json("{'id':3}"));
          assertThat(table.schema()).hasToString("[id BIGINT]");
          assertThat(skipped)
              .as(text)
              .extracting(SqlException::getMessage)
              .containsExactly(fault.getMessage());
        });
  }

  @Test
  void theColumnCountsCharacters() {
    assertThat(failure(() -> LOADER.loadText(json("{}\r{'é🌲':1;}"))))
        .hasMessageContaining("(text, line 2, column 8)");
  }

  @Test
  void skipsInPrettyAndMinifiedFiles() {
    String pretty =
        "{\n  'id': 1\n}\n{\n  'id': ?,\n  'l': [\n    {\n      'id': 9\n    }\n  ]\n}\n{\n  'id': 3\n}";
    assertThat(values(skipping.loadText(json(pretty)), "id")).containsExactly(1L, 3L);
    assertThat(values(skipping.loadText(json("[{'id':1},{'id':?,'o':{}},{'id':3}]")), "id"))
        .containsExactly(1L, 3L);
    assertThat(skipped).extracting(fault -> fault.line().orElse(0)).containsExactly(5L, 1L);
  }

  @Test
  void aFileThatIsCutShortKeepsItsWholeRecordsWhenSkipping() {
    String text = json("{'r':[{'id':1},{'id':2,'s':'x'},{'id':3}]}");
    for (int length = text.indexOf('}') + 1; length < text.indexOf(']'); length++) {
      String cut = text.substring(0, length);
      assertThat(failure(() -> LOADER.rows("r").loadText(cut)).sqlState()).isEqualTo("22P02");
      skipped.clear();
      assertThat(skipping.rows("r").loadText(cut).rowCount())
          .isEqualTo(cut.chars().filter(c -> c == '}').count());
      assertThat(skipped).hasSize(1);
    }
  }

  @Test
  void aRecordThatSwallowsTheRestOfAnArrayIsNotSkipped() {
    assertThat(
            failure(() -> skipping.loadText(json("[{'id':1},{'id':[2,{'id':3}},{'id':4}]")))
                .sqlState())
        .isEqualTo("22P02");
  }

  @Test
  void aDocumentIsNeverTakenForARowOfTheOneBefore() {
    String text = json("{'r':[{'id':1},{'id':\n{'r':[{'id':3}]}\n{'r':[]}");
    assertThat(failure(() -> skipping.rows("r").loadText(text)).line()).hasValue(1);
  }

  @Test
  void skipsOneRecordAfterAnotherAtAPath() {
    String text = json("{'r':[\n  {'id':1\n  {'id':'2\n  {'id':3}\n]}");
    assertThat(values(skipping.rows("r").loadText(text), "id")).containsExactly(3L);
    assertThat(skipped).extracting(fault -> fault.line().orElse(0)).containsExactly(2L, 3L);
  }

  @Test
  void faultsInLaterBlocksComeInOrderWithTheirLines() {
    String text = lines(60_000, i -> json(i % 20_000 == 19_999 ? "{'id':}" : "{'id':" + i + "}"));
    assertThat(failure(() -> LOADER.threads(3).loadText(text)).line()).hasValue(20_000);
    assertThat(values(skipping.threads(3).loadText(text), "id"))
        .isEqualTo(LongStream.range(0, 60_000).filter(i -> i % 20_000 != 19_999).boxed().toList());
    assertThat(skipped)
        .extracting(fault -> fault.line().orElse(0))
        .containsExactly(20_000L, 40_000L, 60_000L);
  }

  @Test
  void skipsRecordsWithBadBytes() {
    byte[] bytes =
        json("{'s':'a'}\n{'s':'é'}\né\n{'s':'b'}\n{'s':'é").getBytes(StandardCharsets.ISO_8859_1);
    assertThat(values(skipping.load(new ByteArrayInputStream(bytes), "in"), "s"))
        .containsExactly("a", "b");
    assertThat(skipped).extracting(fault -> fault.line().orElse(0)).containsExactly(2L, 3L, 5L);
  }

  @Test
  void damagedTextGivesATableOrASqlException() {
    Random random = new Random(7);
    RandomDocuments source = new RandomDocuments(7);
    byte[] noise = "{}[]\",:\\/*#\n\r e.-0\u00ff\0".getBytes(StandardCharsets.ISO_8859_1);
    List<String> forms = List.of("A\nB\nA\n", "[A,\nB,A]", "{\"r\":[A,B]}\n{\"r\":A}", "[A]\n1\nB");
    for (int round = 0; round < Integer.getInteger("rounds", 3000); round++) {
      String text =
          forms.get(round % 4).replaceAll("[AB]", Matcher.quoteReplacement(source.next()));
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      for (int i = random.nextInt(3); i >= 0; i--) {
        bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
      }
      int length = random.nextInt(4) == 0 ? random.nextInt(bytes.length) : bytes.length;
      JsonLoader loader = random.nextBoolean() ? skipping : LOADER;
      try {
        Table table =
            (round % 4 == 2 ? loader.rows("r") : loader)
                .load(new ByteArrayInputStream(bytes, 0, length), "in");
        assertThat(documents(table)).hasSize((int) table.rowCount());
      } catch (SqlException e) {
        assertThat(e.file()).hasValue("in");
      }
    }
  }

  private static final Schema DECLARED =
      Schema.builder()
          .addNotNull("id", SqlType.INTEGER)
          .add("price", SqlType.decimal(5, 2))
          .add("at", SqlType.TIMESTAMP)
          .add(Field.of("o", SqlType.VARIANT).withChildren(List.of(Field.of("on", SqlType.DATE))))
          .build();

  @Test
  void aDeclaredSchemaOverridesInference() {
    String row =
        json("{'x':1,'id':7,'price':1.5,'at':'2024-01-15T12:30:00+02:00','o':{'on':'2024-02-29'}}");
    Table table = LOADER.schema(DECLARED).loadText(row + json("{'id':8}"));
    assertThat(table.schema()).isEqualTo(DECLARED);
    assertThat(values(table, "id")).containsExactly(7, 8);
    assertThat(values(table, "price")).containsExactly(new BigDecimal("1.50"), null);
    assertThat(values(table, "at")).containsExactly(LocalDateTime.of(2024, 1, 15, 10, 30), null);
    assertThat(values(table, "o", "on")).containsExactly(LocalDate.of(2024, 2, 29), null);
    assertThat(documents(table).get(0)).isEqualTo(row);
    assertThat(LOADER.schema(DECLARED).loadText("").schema()).isEqualTo(DECLARED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id':'2'}                        | 42804 | $.id
          {'id':2.5}                        | 42804 | $.id
          {'id':3000000000}                 | 42804 | $.id
          {'id':1e999999999}                | 42804 | $.id
          {'id':{}}                         | 42804 | $.id
          {'id':null}                       | 23502 | $.id
          {}                                | 23502 | $.id
          {'id':2,'price':1.234}            | 42804 | $.price
          {'id':2,'at':'noon'}              | 42804 | $.at
          {'id':2,'o':{'on':'2023-02-29'}}  | 42804 | $.o.on
          [2]                               | 42804 | not an object
          """)
  void aValueThatDoesNotFitNamesItsLineAndPath(String row, String state, String path) {
    String text = json("{'id':1}\n" + row + "\n{'id':3}");
    SqlException fault = failure(() -> LOADER.schema(DECLARED).loadText(text));
    assertThat(fault.sqlState()).isEqualTo(state);
    assertThat(fault).hasMessageContainingAll(path, "line 2");
    assertThat(values(skipping.schema(DECLARED).loadText(text), "id")).containsExactly(1, 3);
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON_DEPTH", "JSON_DOCUMENT_SIZE", "JSON_STRING_SIZE", "JSON_NUMBER_SIZE"})
  void aLimitAllowsItsValueAndNoMore(Limit limit) {
    IntFunction<String> row =
        size ->
            switch (limit) {
              case JSON_DEPTH -> "{\"a\":".repeat(size) + 1 + "}".repeat(size);
              case JSON_DOCUMENT_SIZE -> "{\"a\":" + " ".repeat(size - 7) + "1}";
              case JSON_STRING_SIZE -> "{\"a\":\"" + "x".repeat(size) + "\"}";
              default -> "{\"a\":" + "1".repeat(size) + "}";
            };
    Limits limits = Limits.defaults().with(limit, 100);
    for (String form : List.of("{}\nROW\n{}", "[{},\nROW,\n{}]")) {
      assertThat(LOADER.limits(limits).loadText(form.replace("ROW", row.apply(100))).rowCount())
          .isEqualTo(3);
      for (int size : new int[] {101, 200_000}) {
        String text = form.replace("ROW", row.apply(size));
        assertThat(failure(() -> LOADER.limits(limits).loadText(text)))
            .hasMessageContainingAll(limit.name().toLowerCase(Locale.ROOT), "line 2");
        assertThat(skipping.limits(limits).loadText(text).rowCount()).isEqualTo(2);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``       | [        | json_depth
          ``       | {'a':    | json_depth
          {'a':'   | x        | json_string_size
          {'       | x        | json_string_size
          {'a':    | 1        | json_number_size
          {'a':[   | 0,       | json_document_size
          ``       | ` `      | json_document_size
          {}       | ` `      | json_document_size
          ``       | {'a':1}  | query_memory
          """)
  void endlessInputMeetsALimit(String start, String repeated, String limit) {
    byte[] head = json(start).getBytes(StandardCharsets.UTF_8);
    byte[] unit = json(repeated).repeat(1000).getBytes(StandardCharsets.UTF_8);
    InputStream endless =
        new SequenceInputStream(
            Collections.enumeration(
                new AbstractList<InputStream>() {
                  @Override
                  public InputStream get(int index) {
                    return new ByteArrayInputStream(index == 0 ? head : unit);
                  }

                  @Override
                  public int size() {
                    return Integer.MAX_VALUE;
                  }
                }));
    Limits limits =
        Limits.defaults()
            .with(Limit.JSON_DOCUMENT_SIZE, 1 << 20)
            .with(Limit.JSON_STRING_SIZE, 1 << 18)
            .with(Limit.QUERY_MEMORY, 1 << 16);
    assertThat(failure(() -> LOADER.limits(limits).load(endless, "endless")))
        .hasMessageContaining(limit);
  }

  @Test
  void anInterruptEndsTheLoadEvenWhenSkipping() {
    String text = "[" + "1,".repeat(400_000) + "1]";
    JsonLoader interrupting =
        skipping.progress((read, total) -> Thread.currentThread().interrupt());
    try {
      assertThat(failure(() -> interrupting.loadText(text)).sqlState()).isEqualTo("57014");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(skipped).isEmpty();
  }
}
