package dev.tertium.storage;

import static dev.tertium.storage.Loaded.LOADER;
import static dev.tertium.storage.Loaded.documents;
import static dev.tertium.storage.Loaded.failure;
import static dev.tertium.storage.Loaded.json;
import static dev.tertium.storage.Loaded.lines;
import static dev.tertium.storage.Loaded.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives the same table however it was saved, or a message that names the cause. */
class LoadedFormsTest {
  private static final String FIRST = json("{'id':1,'s':'café'}");
  private static final String SECOND = json("{'id':2,'s':'🌲'}");
  private static final String CLEAN = FIRST + "\n" + SECOND + "\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A\nB",
        "A\r\nB\r\n",
        "A\rB\r",
        "\n\n  A \n\t\n B\n\n",
        "AB",
        "\uFEFFA\n\uFEFFB\n",
        "A\nB\n\u001A",
        "\u001EA\n\u001EB\n",
        "A,\nB,\n",
        "A ,\nB",
        "// note\nA # more\n/* }\n{ */B",
        "[A,B]",
        "\uFEFF [\r\n  A,\r\n  B,\r\n]\r\n",
        "/* [] [] */ [A, // ]\nB]\u001A",
        "{\n  'id': 1,\n  's': 'caf\\u00e9',\n}\n{\n  'id': 2,\n  's': '\\ud83c\\udf32'\n}"
      })
  void readsTheForm(String form) {
    assertClean(LOADER.loadText(json(form).replace("B", SECOND).replace("A", FIRST)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void tellsTheEncoding(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + CLEAN).getBytes(Charset.forName(encoding));
      assertClean(load(LOADER, bytes));
      assertClean(load(LOADER, gzip(bytes)));
      assertClean(LOADER.load(byteByByte(bytes), "pipe"));
    }
  }

  @Test
  void longTextsInOtherEncodingsCrossEveryBuffer() {
    String text = lines(20_000, i -> json("{'s':'" + "🌲é€".repeat(i % 3) + "'}"));
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      assertThat(documents(load(LOADER, text.getBytes(charset)))).isEqualTo(text.lines().toList());
    }
  }

  @Test
  void aLegacyEncodingMustBeNamed() {
    Charset legacy = Charset.forName("windows-1252");
    byte[] bytes = json("{'s':'tea'}\r\n{'s':'café €'}").getBytes(legacy);
    SqlException fault = failure(() -> load(LOADER, bytes));
    assertThat(fault.sqlState()).isEqualTo("22021");
    assertThat(fault).hasMessageContainingAll("0xE9", "--encoding", "(in.json, line 2, column 10)");
    assertThat(values(load(LOADER.encoding(legacy), bytes), "s")).containsExactly("tea", "café €");
    assertThat(failure(() -> load(LOADER.encoding(StandardCharsets.US_ASCII), bytes)))
        .hasMessageContainingAll("US-ASCII", "line 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c080", "e08080", "eda080", "f4908080", "f0808080", "80", "e282"})
  void refusesWhatIsNotUtf8(String hex) {
    byte[] bytes = HexFormat.of().parseHex("0a22" + hex + "22");
    assertThat(failure(() -> load(LOADER, bytes))).hasMessageContainingAll("UTF-8", "line 2");
  }

  @Test
  void textMayHoldALoneSurrogate() {
    assertThat(values(LOADER.loadText("[\"a\uD800\"]"), "value")).containsExactly("a\uD800");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n", "\uFEFF", "// nothing", "[]", "[\n]\n"})
  void anEmptyFileIsAnEmptyTable(String text) {
    assertThat(LOADER.loadText(text).rowCount()).isZero();
  }

  @Test
  void linesOfArraysAndScalarsAreRows() {
    assertThat(documents(LOADER.loadText("[1,2]\n[3]\n"))).containsExactly("[1,2]", "[3]");
    assertThat(documents(LOADER.loadText("1\n2.5 3\r\ntrue\n\"x\"")))
        .containsExactly("1", "2.5", "3", "true", "\"x\"");
  }

  @Test
  void arraysTooLongToBeRowsNeedARowPath() {
    String text = "[" + ("\"" + "x".repeat(100_000) + "\",").repeat(45) + "]\n[\"y\"]";
    assertThat(failure(() -> LOADER.loadText(text)))
        .hasMessageContainingAll("row path $", "line 2");
    assertThat(LOADER.rows("$").loadText(text).rowCount()).isEqualTo(46);
  }

  @Test
  void readsNumbersAsPythonWritesThem() {
    assertThat(values(LOADER.loadText("[NaN, Infinity, -Infinity, 1E2, -0.0, 1e-07]"), "value"))
        .containsExactly(
            Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 100.0, -0.0, 1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          $.data          | {'meta':{'data':[0]},'data':[A,B],'end':'x'}
          data            | {'data':[A]} {'other':1} {'data':null}, {'data':B}
          $.a."b.c"[*]    | {'a':{'b':{'c':[0]},'b.c':[A,B]}}
          $['a'][1]       | {'a':[[0],[A,B],[0]]}
          $[*].items      | [{'items':[A]},7,{'items':[B]}]
          $.*             | {'x':A,'y':B}
          $               | [A] [B]
          """)
  void findsRowsAtAPath(String path, String form) {
    assertClean(LOADER.rows(path).loadText(json(form).replace("B", SECOND).replace("A", FIRST)));
  }

  @Test
  void aRowPathMustBeValidAndLeadSomewhere() {
    assertThat(failure(() -> LOADER.rows("$.a[")).sqlState()).isEqualTo("42601");
    assertThat(failure(() -> LOADER.rows("$.rows").loadText(CLEAN))).hasMessageContaining("$.rows");
  }

  @Test
  void aCommentMaySpanTheCutBetweenTwoBlocks() {
    String row = json("{'a':1}\n");
    Table table = LOADER.loadText(row.repeat(16_380) + "/*\n" + row.repeat(10) + "*/\n" + row);
    assertThat(table.rowCount()).isEqualTo(16_381);
  }

  @Test
  void globsFindFilesInOddFolders(@TempDir Path temporary) throws IOException {
    Path folder = Files.createDirectories(temporary.resolve("my data [2024] {x}/sub"));
    Files.writeString(folder.resolveSibling("a.json"), FIRST);
    Files.write(
        folder.resolve("b.json"), gzip(("[" + SECOND + "]").getBytes(StandardCharsets.UTF_8)));
    Files.writeString(folder.resolve("._b.json"), "not JSON");
    Table table = LOADER.loadGlob(folder.getParent() + "/**/*.json");
    assertClean(table);
    assertThat(table.batches()).hasSize(1);
    assertThat(documents(LOADER.loadGlob(folder + "/b.json"))).containsExactly(SECOND);
    assertThat(failure(() -> LOADER.loadGlob(folder + "/*.csv")).sqlState()).isEqualTo("58P01");
    assertThat(failure(() -> LOADER.load(folder.resolve("c.json"))).sqlState()).isEqualTo("58P01");
    assertThat(failure(() -> LOADER.load(folder))).hasMessageContaining("folder");
  }

  @Test
  void gzipMayHaveManyMembersButMustBeWhole() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(gzip(FIRST.getBytes(StandardCharsets.UTF_8)));
    members.write(gzip(SECOND.getBytes(StandardCharsets.UTF_8)));
    byte[] bytes = members.toByteArray();
    assertClean(LOADER.load(byteByByte(bytes), "pipe"));
    assertClean(load(LOADER, Arrays.copyOf(bytes, bytes.length + 100)));
    members.write(FIRST.getBytes(StandardCharsets.UTF_8));
    assertThat(failure(() -> load(LOADER, members.toByteArray()))).hasMessageContaining("gzip");
    assertThat(failure(() -> load(LOADER, Arrays.copyOf(bytes, bytes.length - 3))))
        .hasMessageContaining("gzip");
  }

  @Test
  void otherFormatsAreNamed() {
    assertThat(failure(() -> LOADER.loadText("PK\003\004...."))).hasMessageContaining("zip");
    assertThat(failure(() -> LOADER.loadText("\"id\",\"s\"\n1,\"x\"\n")))
        .hasMessageContaining("line 1");
  }

  @Test
  void progressRisesToTheSizeOfTheFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("rows.jsonl"), CLEAN.repeat(20_000));
    long size = Files.size(file);
    List<Long> seen = new ArrayList<>();
    LOADER.progress((read, total) -> seen.add(total == size ? read : -1)).load(file);
    assertThat(seen).hasSizeGreaterThan(2).isSorted().doesNotContain(-1L).endsWith(size);
  }

  @Test
  void theCallerIsOneOfTheThreads() {
    List<Runnable> lent = new ArrayList<>();
    Table table = LOADER.threads(3).executor(lent::add).loadText("{}\n".repeat(200_000));
    assertThat(table.rowCount()).isEqualTo(200_000);
    assertThat(lent).hasSize(2);
  }

  @Test
  void loadsEvenIfTheExecutorRunsNothing() {
    List<Runnable> queued = new ArrayList<>();
    Table table = LOADER.threads(2).executor(queued::add).loadText(CLEAN.repeat(20_000));
    assertThat(table.rowCount()).isEqualTo(40_000);
    assertThat(queued).as("one thread beside the caller").hasSize(1);
  }

  private static void assertClean(Table table) {
    assertThat(table.schema()).hasToString("[id BIGINT, s VARCHAR]");
    assertThat(documents(table)).containsExactly(FIRST, SECOND);
  }

  private static Table load(JsonLoader loader, byte[] bytes) {
    return loader.load(new ByteArrayInputStream(bytes), "in.json");
  }

  private static InputStream byteByByte(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] out, int at, int length) {
        return super.read(out, at, Math.min(length, 1));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
