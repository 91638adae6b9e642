package dev.tertium.storage;

import static dev.tertium.storage.Loaded.LOADER;
import static dev.tertium.storage.Loaded.documents;
import static dev.tertium.storage.Loaded.field;
import static dev.tertium.storage.Loaded.json;
import static dev.tertium.storage.Loaded.lines;
import static dev.tertium.storage.Loaded.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.load.Glob;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types come from every row, and no value is lost or changed. */
class LoadedValuesTest {
  private static final int PAST_A_CHUNK = Vector.CHUNK_ROWS + 100;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1                       | -9223372036854775808     | BIGINT
          1                       | 9223372036854775807      | BIGINT
          1                       | 9223372036854775808      | DECIMAL
          1                       | 0.5                      | DOUBLE
          9007199254740992        | 0.5                      | DOUBLE
          9007199254740993        | 0.5                      | DECIMAL
          0.10000000000000001     | 1.50                     | DOUBLE
          0.10000000000000001     | 0.100000000000000001     | DECIMAL
          1.5                     | 1.500000000000000000000  | DOUBLE
          1.5                     | 1.7976931348623157e+308  | DOUBLE
          1.5                     | 1.8e+308                 | DECIMAL
          1.5                     | 5e-324                   | DOUBLE
          1.5                     | 1.2345e-323              | DECIMAL
          1.5                     | 1e+999999                | VARIANT
          1                       | -Infinity                | DOUBLE
          9007199254740993        | NaN                      | VARIANT
          -0.0                    | 0.0                      | DOUBLE
          "1911-06-15"            | "0042"                   | VARCHAR
          3                       | "0042"                   | VARIANT
          true                    | false                    | BOOLEAN
          true                    | 1                        | VARIANT
          null                    | null                     | UNKNOWN
          null                    | 7                        | BIGINT
          []                      | {}                       | VARIANT
          {"k":1}                 | 2.50                     | VARIANT
          """)
  void typeHoldsBothValuesWhereverTheyStand(String early, String late, String type) {
    String first = "{\"v\":" + early + "}";
    String second = "{\"v\":" + late + "}";
    for (String between : List.of("", (first + "\n").repeat(PAST_A_CHUNK), "{}\n".repeat(100))) {
      Table table = LOADER.loadText(first + "\n" + between + second);
      Vector last = (Vector) table.batches().get(table.batches().size() - 1).documents();
      assertThat(field(table, "v").type()).hasToString(type);
      assertThat(((Vector) table.batches().get(0).documents()).objectAt(0)).hasToString(first);
      assertThat(last.objectAt(last.size() - 1)).hasToString(second);
      assertValue(table.get(0, 0), early);
      assertValue(table.get(table.rowCount() - 1, 0), late);
    }
  }

  private static void assertValue(@Nullable Object value, String text) {
    if (value instanceof Double number) {
      assertThat(number).isEqualTo(Double.valueOf(text));
    } else if (value instanceof BigDecimal number) {
      assertThat(number).isEqualByComparingTo(text);
    } else if (value instanceof JsonNode node && node.isBigDecimal()) {
      assertThat(node.decimalValue()).isEqualByComparingTo(text);
    } else if (value instanceof JsonNode node && node.isDouble()) {
      assertThat(node.numberValue()).isEqualTo(Double.valueOf(text));
    } else {
      assertThat(value instanceof String ? "\"" + value + '"' : "" + value).isEqualTo(text);
    }
  }

  @Test
  void laterChunksLeaveEarlierOnesAsTheyWere() {
    Random random = new Random(3);
    String text =
        lines(
            4 * Vector.CHUNK_ROWS + 10,
            row -> {
              String changing =
                  List.of("7", "0.25", "\"t" + row + "\"", "[" + row + "]", "{\"k\":1}")
                      .get(row / Vector.CHUNK_ROWS);
              return "{\"wide\":"
                  + random.nextLong()
                  + ",\"o\":{\"text\":\""
                  + random.nextInt()
                  + "\",\"list\":["
                  + row
                  + "]},\"v\":"
                  + changing
                  + "}";
            });
    for (int threads = 1; threads <= 2; threads++) {
      assertThat(documents(LOADER.threads(threads).loadText(text)))
          .isEqualTo(text.lines().toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024-02-29,true",
    "0001-01-01,true",
    "+12024-01-31,true",
    "2023-02-29,false",
    "2024-13-01,false",
    "2024-1-011,false",
    "2024/01/01,false",
    "2024-01-0x,false"
  })
  void declaredDatesAreReadAsTheJdkReadsThem(String date, boolean valid) {
    JsonLoader loader = LOADER.schema(Schema.of(List.of(Field.of("d", SqlType.DATE))));
    String text = "{\"d\":\"" + date + "\"}";
    if (valid) {
      assertThat(loader.loadText(text).get(0, 0)).isEqualTo(LocalDate.parse(date));
    } else {
      assertThat(Loaded.failure(() -> loader.loadText(text))).hasMessageContaining("DATE");
    }
  }

  @Test
  void declaredValuesThatRepeatAreEachTheirOwn() {
    Random random = new Random(7);
    List<Object> dates = new ArrayList<>();
    List<Object> amounts = new ArrayList<>();
    for (int row = 0; row < PAST_A_CHUNK; row++) {
      dates.add(row % 11 == 0 ? null : LocalDate.ofEpochDay(random.nextInt(6000)));
      // Some of these round to one double, and some differ only in their zeros.
      BigDecimal base = BigDecimal.valueOf(random.nextBoolean() ? 0 : 9_000_000_000_000L);
      BigDecimal amount = base.add(BigDecimal.valueOf(random.nextInt(300), 3 + random.nextInt(2)));
      amounts.add(row % 13 == 0 ? null : amount);
    }
    Schema schema =
        Schema.builder().add("d", SqlType.DATE).add("n", SqlType.decimal(18, 4)).build();
    String text =
        lines(
            PAST_A_CHUNK,
            row ->
                json("{'d':%s,'n':%s}")
                    .formatted(
                        dates.get(row) == null ? null : json("'" + dates.get(row) + "'"),
                        amounts.get(row)));

    Table table = LOADER.schema(schema).loadText(text);

    amounts.replaceAll(amount -> amount == null ? null : ((BigDecimal) amount).setScale(4));
    assertThat(values(table, "d")).isEqualTo(dates);
    assertThat(values(table, "n")).isEqualTo(amounts);
  }

  @Test
  void randomDocumentsComeBackAsTheyWereWritten() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 25); seed++) {
      RandomDocuments random = new RandomDocuments(seed);
      String text = lines(seed % 25 == 0 ? PAST_A_CHUNK : 1 + seed % 25 * 10, i -> random.next());
      Table table = LOADER.loadText(text);
      assertThat(documents(table)).as("seed " + seed).isEqualTo(text.lines().toList());
      assertFields(
          table, table.schema().fields(), List.of(), text.lines().map(Loaded::tree).toList());
    }
  }

  private static void assertFields(
      Table table, List<Field> fields, List<String> path, List<JsonNode> parents) {
    assertThat(fields.stream().map(Field::name).collect(Collectors.toSet()))
        .isEqualTo(
            parents.stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet()));
    ObjectMapper mapper = new ObjectMapper();
    for (Field field : fields) {
      List<String> steps = Stream.concat(path.stream(), Stream.of(field.name())).toList();
      List<JsonNode> expected = parents.stream().map(parent -> parent.path(field.name())).toList();
      List<@Nullable Object> actual = values(table, steps.toArray(String[]::new));
      for (int row = 0; row < expected.size(); row++) {
        JsonNode item = expected.get(row);
        Object value = actual.get(row);
        boolean same =
            value == null
                ? item.isNull() || item.isMissingNode()
                : value instanceof Double number
                    ? item.isNumber() && number == item.doubleValue()
                    : Loaded.equalByValue(
                        item, value instanceof JsonNode node ? node : mapper.valueToTree(value));
        assertThat(same).as(() -> steps + " is " + value + ", not " + item).isTrue();
      }
      assertFields(table, field.children(), steps, expected);
    }
  }

  @Test
  void doublesAreTheNearestAndKeepTheirDigits() {
    RandomDocuments random = new RandomDocuments(1);
    Random exponents = new Random(1);
    List<String> numbers =
        IntStream.range(0, 10_000)
            .mapToObj(
                i ->
                    random.decimal(13 + i % 5)
                        + (i % 3 > 0 ? "" : "e" + (exponents.nextInt(500) - 250)))
            .toList();
    Table table = LOADER.loadText(String.join("\n", numbers));
    assertThat(values(table, "value")).isEqualTo(numbers.stream().map(Double::valueOf).toList());
    assertThat(
            documents(table).stream()
                .map(text -> new BigDecimal(text).stripTrailingZeros())
                .toList())
        .isEqualTo(
            numbers.stream().map(text -> new BigDecimal(text).stripTrailingZeros()).toList());
  }

  @Test
  void realFilesComeBack() throws IOException {
    assertRows(
        LOADER.load(data("penguins.json")), Loaded.tree(Files.readString(data("penguins.json"))));
    Path quakes = data("earthquakes.json");
    JsonNode whole = Loaded.tree(Files.readString(quakes));
    assertRows(LOADER.load(quakes), List.of(whole));
    Table features = LOADER.rows("$.features").load(quakes);
    assertRows(features, whole.get("features"));
    assertThat(Loaded.retainedBytes(features)).isLessThan(Files.size(quakes));
  }

  @Test
  void everyValidDocumentComesBackAsAField() throws IOException {
    List<String> rows = new ArrayList<>();
    for (Path file : Glob.expand(data("valid-json") + "/*.json")) {
      String row = "{\"v\":" + Files.readString(file) + "}";
      assertRows(LOADER.loadText(row), List.of(Loaded.tree(row)));
      rows.add(row);
    }
    assertThat(rows).hasSizeGreaterThan(90);
    assertRows(LOADER.loadText(String.join("\n", rows)), rows.stream().map(Loaded::tree).toList());
  }

  private static Path data(String name) {
    String shared = System.getProperty("shared.dir");
    assumeTrue(shared != null, "shared.dir is not set");
    return Path.of(Objects.requireNonNull(shared), "data", name);
  }

  private static void assertRows(Table table, Iterable<JsonNode> expected) {
    assertThat(documents(table).stream().map(Loaded::tree).toList())
        .usingElementComparator((left, right) -> Loaded.equalByValue(left, right) ? 0 : 1)
        .containsExactlyElementsOf(expected);
  }

  @Test
  void aLateKeyBecomesAColumn() {
    Table table = LOADER.loadText(json("{'a':1}\n".repeat(30_000) + "{'a':2,'late':'kept'}"));
    assertThat(table.schema()).hasToString("[a BIGINT, late VARCHAR]");
    assertThat(table.get(0, 1)).isNull();
    assertThat(table.get(30_000, 1)).isEqualTo("kept");
  }

  @Test
  void aRepeatedKeyKeepsItsLastValueAndOnlyItsType() {
    Table table = LOADER.loadText(json("{'a':{'x':'s'},'b':1,'a':{'y':2}} {'b':'s','b':2}"));
    assertThat(table.schema()).hasToString("[a VARIANT [y BIGINT], b BIGINT]");
    assertThat(documents(table)).containsExactly(json("{'b':1,'a':{'y':2}}"), json("{'b':2}"));
  }

  @Test
  void rowsThatAreNotObjectsFormOneColumn() {
    assertThat(values(LOADER.loadText("[1,null,3]"), "value")).containsExactly(1L, null, 3L);
    Table mixed = LOADER.loadText(json("[{'a':1},'x',null]"));
    assertThat(mixed.schema()).hasToString("[value VARIANT [a BIGINT]]");
    assertThat(values(mixed, "value", "a")).containsExactly(1L, null, null);
    assertThat(documents(mixed)).containsExactly(json("{'a':1}"), json("'x'"), "null");
    Table withNull = LOADER.loadText(json("[{'a':1},null]"));
    assertThat(values(withNull, "a")).containsExactly(1L, null);
    assertThat(documents(withNull)).containsExactly(json("{'a':1}"), "null");
  }

  @Test
  void mapsCostMemoryInProportionToTheirText() {
    int rows = Integer.getInteger("keys", 60_000) / 2;
    String text = lines(rows, i -> json("{'id':" + i + ",'m':{'k" + i + "':1,'j" + i + "':'x'}}"));
    Table table = LOADER.loadText(text);
    assertThat(table.schema()).hasToString("[id BIGINT, m VARIANT]");
    assertThat(documents(table)).isEqualTo(text.lines().toList());
    assertThat(Loaded.retainedBytes(table)).isLessThan(text.length());
  }

  @Test
  void thousandsOfKeysAreColumnsAndTheOthersStayInTheirRows() {
    String text = lines(PAST_A_CHUNK, i -> json("{'id':" + i + ",'key" + i + "':" + i + "}"));
    Table table = LOADER.loadText(text + json("{'key7':0.5}"));
    assertThat(table.columnCount()).isEqualTo(10_000);
    assertThat(field(table, "key9000").type()).isEqualTo(SqlType.BIGINT);
    assertThat(values(table, "key9000")).filteredOn(Objects::nonNull).containsExactly(9000L);
    assertThat(values(table, "key7")).filteredOn(Objects::nonNull).containsExactly(7.0, 0.5);
    assertThat(documents(table).subList(0, PAST_A_CHUNK)).isEqualTo(text.lines().toList());
    assertThat(Loaded.retainedBytes(table)).isLessThan(text.length());
  }

  @Test
  void chunksAreFullAndShareADictionaryOnAnyNumberOfThreads() {
    String text =
        lines(
            2 * PAST_A_CHUNK, i -> json("{'n':" + i + ",'s':'c" + (i % 7 + i / 10_000) + "'}\r\n"));
    for (int threads : new int[] {1, 3}) {
      Table table = LOADER.threads(threads).loadText(text);
      assertThat(table.batches()).extracting(Batch::rowCount).containsExactly(16_384, 16_384, 200);
      assertThat(values(table, "n"))
          .isEqualTo(LongStream.range(0, table.rowCount()).boxed().toList());
      assertThat(
              table.batches().stream()
                  .map(batch -> ((DictionaryVector) batch.column("s")).entries())
                  .distinct())
          .hasSize(1);
    }
  }

  @Test
  void dictionariesStaySortedAsTheyGrowAndStartAgain() {
    Random random = new Random(2);
    Encoder encoder = new Encoder();
    List<String> prefixes = List.of("", "é", "🌲", "\uFFFD");
    for (int round = 0; round < 40; round++) {
      int first = round / 4 * 150;
      List<String> texts =
          random
              .ints(1000, first, first + 1 + random.nextInt(300))
              .mapToObj(i -> prefixes.get(i % 4) + i)
              .toList();
      DictionaryVector chunk =
          (DictionaryVector) encoder.encode((Vector) Column.of(SqlType.VARCHAR, texts));
      Vector entries = chunk.entries();
      assertThat(IntStream.range(0, 1000).mapToObj(chunk::getString).toList()).isEqualTo(texts);
      assertThat(IntStream.range(0, entries.size()).mapToObj(entries::getString).toList())
          .doesNotHaveDuplicates()
          .isSortedAccordingTo(
              Comparator.comparing(text -> text.codePoints().toArray(), Arrays::compare));
    }
  }

  @Test
  void nodesLoadAsTheirTextDoes() {
    RandomDocuments random = new RandomDocuments(3);
    String text = lines(200, i -> random.next());
    List<JsonNode> nodes = text.lines().map(Loaded::tree).toList();
    assertRows(LOADER.loadNodes(nodes), nodes);
  }

  @Test
  void describesEachPath() {
    Table table =
        LOADER.loadText(json("{'a':1,'o':{'x y':'s'}} {'a':null,'o':{}} {'a':2} {'a':3,'o':null}"));
    assertThat(documents(table.describe()))
        .containsExactly(
            json(
                "{'path':'a','type':'BIGINT','null_share':0.25,'missing_share':0,'encoding':'int8'}"),
            json(
                "{'path':'o','type':'VARIANT','null_share':0.25,'missing_share':0.25,'encoding':'document'}"),
            json(
                "{'path':'o.\\'x y\\'','type':'VARCHAR','null_share':0,'missing_share':0.75,'encoding':'sparse'}"));
  }

  @Test
  void declaredJsonColumnsKeepTheirValuesAndShowTypedFields() {
    RandomDocuments random = new RandomDocuments(5);
    List<String> texts = lines(1000, i -> i % 50 == 0 ? "null" : random.next()).lines().toList();
    VectorBuilder column = new VectorBuilder(SqlType.JSON);
    texts.forEach(text -> column.append(JsonValue.parse(text, Limits.defaults())));
    column.appendNull();
    Vector stored = new Encoder().encode(column.build());
    assertThat(IntStream.range(0, 1000).mapToObj(row -> stored.objectAt(row).toString()).toList())
        .isEqualTo(texts);
    assertThat(stored.firstNull()).isEqualTo(1000);
    assertThat(stored.retainedBytes()).isLessThan(String.join("", texts).length() * 11L / 10);

    Table loaded = LOADER.loadText(String.join("\n", texts));
    Field typed = Documents.withChildren(Field.of("doc", SqlType.JSON), List.of(stored));
    assertThat(typed.children()).hasSameSizeAs(loaded.schema().fields());
    for (Field child : typed.children()) {
      Vector values = Documents.child(stored, child);
      assertThat(child.type()).isEqualTo(field(loaded, child.name()).type());
      assertThat(IntStream.range(0, 1000).mapToObj(values::get).toList())
          .isEqualTo(values(loaded, child.name()));
    }
  }

  @Test
  void aChangedColumnShowsInItsRowsDocument() {
    Table table = LOADER.loadText(json("{'a':1.50,'b':1} {'b':2} {'a':null,'b':3}"));
    Batch batch = table.batches().get(0);
    List<Vector> columns =
        List.of(
            (Vector) Column.of(SqlType.DOUBLE, Arrays.asList(1.5, null, 7.25)),
            (Vector) batch.column("b"));
    Batch changed = Documents.batch(table.schema(), columns, 3, Documents.origin(batch));
    assertThat(documents(Table.of(table.schema(), List.of(changed))))
        .containsExactly(json("{'a':1.50,'b':1}"), json("{'b':2}"), json("{'a':7.25,'b':3}"));
  }
}
