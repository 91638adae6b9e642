package dev.tertium.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  private String file(String name, String text, Charset charset) throws IOException {
    return Files.writeString(folder.resolve(name), text, charset).toString();
  }

  private String file(String name, String text) throws IOException {
    return file(name, text, StandardCharsets.UTF_8);
  }

  private static Invocation csv(String... arguments) {
    return Invocation.of(
        Stream.concat(Stream.of("query", "--format=csv"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  @Test
  void theExampleReportJoinsFiltersAndClassifies() throws IOException {
    Path examples = Path.of("../examples").toAbsolutePath();
    String sql = Files.readString(examples.resolve("report.sql"));
    String folderInSql = examples.toString().replace("'", "''");
    assertThat(Invocation.of("query", sql.replace("'examples", "'" + folderInSql)).output())
        .isEqualTo(
            """
            name   | city   | orders |  spent | size
            -------+--------+--------+--------+------
            Ada    | Oslo   |      1 |  249.5 | large
            Bruno  | Lisbon |      1 |  18.25 | small
            Chiara | Zürich |      1 |   NULL | NULL
            Deniz  | NULL   |      1 | 130.75 | large
            (4 rows)
            """);
  }

  @Test
  void rowsInsideADocumentArePointedOut() throws IOException {
    String document =
        file("d.json", "{\"bbox\":[1,2,3],\"data\":{\"all rows\":[{\"n\":1},{\"n\":2}]}}");
    String sql = "SELECT sum(n) FROM t";
    String path = "$.data.\"all rows\"";
    assertThat(csv("--table", "t=" + document, sql).err()).contains("--rows '" + path + "'");
    assertThat(Invocation.of("describe", document).err()).contains(path);
    assertThat(csv("--table", "t=" + document, "--rows", path, sql).output()).isEqualTo("sum\n3\n");
    assertThat(csv("--table", "t=" + document, "--rows", "u=" + path, "SELECT 1").err())
        .contains("names no table");
  }

  @Test
  void severalGlobsMakeOneTable() throws IOException {
    file("a1.json", "{\"a\":1}");
    file("b1.json", "{\"a\":2} {\"b\":2}");
    assertThat(Invocation.of("describe", "--format=csv", folder + "/a*", folder + "/b*").output())
        .contains("a,BIGINT,0.0,0.3333,");
  }

  @Test
  void aMisspeltCommandGetsASuggestion() {
    assertThat(Invocation.of("descibe").err()).contains("Did you mean", "describe");
  }

  @Test
  void aScriptRunsFromAFileOrStandardInput() throws IOException {
    String sql = "CREATE TABLE t (a TEXT); INSERT INTO t VALUES ('é');\r\nSELECT a FROM t;";
    assertThat(csv("--file", file("a.sql", "\uFEFF" + sql)).output()).isEqualTo("a\né\n");
    assertThat(csv("--file", file("b.sql", sql, StandardCharsets.UTF_16)).output())
        .isEqualTo("a\né\n");
    assertThat(Invocation.withInput(sql, "query", "--format=csv", "-").output())
        .isEqualTo("a\né\n");
    assertThat(csv("--file", file("c.sql", "\n" + sql, StandardCharsets.ISO_8859_1)).failure(1))
        .contains("UTF-8", "c.sql, line 2");
  }

  @Test
  void standardInputCanBeJoinedToItself() {
    String sql = "SELECT count(*) AS n FROM '-' a JOIN '-' b ON a.k <= b.k";
    assertThat(Invocation.withInput("{\"k\":1}{\"k\":2}", "query", "--format=csv", sql).output())
        .isEqualTo("n\n3\n");
  }

  @Test
  void aRowPathCanBeGivenForOneTable() throws IOException {
    String wrapped = "t=" + file("t.json", "{\"data\":[{\"k\":1},{\"k\":2}]}");
    String plain = "u=" + file("u.json", "{\"k\":2}");
    String sql = "SELECT k FROM t JOIN u USING (k)";
    assertThat(csv("--table", wrapped, "--table", plain, "--rows", "t=$.data", sql).output())
        .isEqualTo("k\n2\n");
  }

  @Test
  void theNullModeAppliesAndWarningsGoToStandardError() {
    assertThat(csv("--null-mode", "oracle", "SELECT '' IS NULL AS n").output())
        .isEqualTo("n\ntrue\n");
    Invocation warned = csv("SELECT 1 = NULL AS n");
    assertThat(warned.output()).isEqualTo("n\n\n");
    assertThat(warned.err()).containsOnlyOnce("NULL_002").contains("column 10");
  }

  @Test
  void badSqlShowsLineColumnAndCaret() {
    assertThat(csv("SELECT 1,\n  2 + FROM t").failure(1))
        .isEqualTo(
            """
            error 42601: syntax error at "FROM": expected an expression (line 2, column 7)
                2 + FROM t
                    ^
            """);
    assertThat(Invocation.withInput("{\"name\":1}", "query", "SELECT nmae FROM '-'").failure(1))
        .contains("42703", "line 1, column 8", "\"name\"", "^");
  }

  @Test
  void aBadFileShowsNameLineAndCauseOrHasItsRecordsSkipped() throws IOException {
    String table = "t=" + file("bad.jsonl", "{\"a\":1}\n{\"a\" 2}\n{\"a\":3}\n");
    assertThat(csv("--table", table, "SELECT a FROM t").failure(1))
        .contains("bad.jsonl, line 2", "colon");
    Invocation skipping = csv("--skip-malformed", "--table", table, "SELECT a FROM t");
    assertThat(skipping.output()).isEqualTo("a\n1\n3\n");
    assertThat(skipping.err()).startsWith("skipped: ").contains("line 2");
    assertThat(Invocation.of("describe", folder + "/absent.json").failure(1))
        .contains("absent.json");
  }

  @Test
  void anotherEncodingMustBeNamed() throws IOException {
    String table = "t=" + file("old.json", "{\"a\":\"é\"}", StandardCharsets.ISO_8859_1);
    assertThat(csv("--table", table, "SELECT a FROM t").failure(1)).contains("line 1", "UTF-8");
    assertThat(csv("--encoding", "latin1", "--table", table, "SELECT a FROM t").output())
        .isEqualTo("a\né\n");
  }

  @Test
  void aLimitCanBeChanged() {
    assertThat(csv("--limit", "sql_nesting=1", "SELECT ((1))").failure(1)).contains("sql_nesting");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "quarry",
        "query",
        "query|;",
        "query|--format|xml|SELECT 1",
        "query|--table|t|SELECT 1",
        "query|--threads|0|SELECT 1",
        "query|--file|a.sql|SELECT 1",
        "describe|--encoding|none|-",
        "describe|--rows|$[|-",
        "import|a.json"
      })
  void badUsageExitsWithTwo(String line) {
    String[] arguments = line.isEmpty() ? new String[0] : line.split("\\|", -1);
    assertThat(Invocation.of(arguments).failure(2)).contains("--help");
  }

  @Test
  void helpAndVersionSucceed() {
    assertThat(Invocation.of("--version").output()).startsWith("tertium ");
    assertThat(Invocation.of("import", "--help").output()).contains("--out");
  }

  @Test
  void explainShowsThePlanItsCountsAndItsBytecode() {
    String rows = "{\"a\":1}{\"a\":5}{}";
    String sql = "SELECT a FROM '-' WHERE a > 2";
    assertThat(Invocation.withInput(rows, "explain", sql).output()).contains("a > 2");
    assertThat(Invocation.withInput(rows, "explain", "--analyze", sql).output())
        .containsIgnoringCase("unknown");
    assertThat(Invocation.withInput(rows, "explain", "--bytecode", sql).output())
        .contains("RETURN");
  }

  @Test
  void describeShowsEachPath() {
    assertThat(
            Invocation.withInput("{\"a\":{\"b\":1}}{}", "describe", "--format=csv", "-").output())
        .startsWith("path,type,null_share,missing_share,encoding\n")
        .contains("a.b,BIGINT,0.0,0.5,");
  }

  @Test
  void importWritesATableFileAndReplacesNothingElse() throws IOException {
    String first = file("1.json", "{\"a\":1}");
    String second = file("2.json", "{\"a\":2,\"b\":[null]}");
    String out = folder.resolve("all.tertium").toString();
    assertThat(Invocation.of("import", first, second, "--out", out).err()).contains("2 rows");
    assertThat(
            Invocation.of("query", "--format=jsonl", "--table=t=" + out, "SELECT t FROM t")
                .output())
        .isEqualTo("{\"t\":{\"a\":1}}\n{\"t\":{\"a\":2,\"b\":[null]}}\n");
    assertThat(Invocation.of("import", first, "--out", second).failure(2)).contains("2.json");
    assertThat(Path.of(second)).content().startsWith("{\"a\":2");
  }

  @Test
  void theProgressBarShowsOnlyOnATerminalAndOnlyForALongLoad() {
    for (boolean terminal : List.of(true, false)) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      Console console =
          new Console(
              InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false, terminal);
      AtomicLong clock = new AtomicLong();
      ProgressBar bar = new ProgressBar(console, clock::get);
      bar.update(1_000_000, 4_000_000);
      clock.set(1_000_000_000);
      bar.update(2_000_000, 4_000_000);
      console.report("done");
      String drawn = "\rloading [" + "#".repeat(15) + " ".repeat(15) + "] 50% 2 MB\033[K\r\033[K";
      assertThat(err.toString(StandardCharsets.UTF_8))
          .isEqualTo((terminal ? drawn : "") + "done\n");
    }
  }
}
