package dev.tertium.engine.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.engine.testing.Postgres;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Paths and the SQL/JSON functions give PostgreSQL's values and SQLSTATEs. */
class JsonDifferentialTest {
  private static final int ROUNDS = Integer.getInteger("json.rounds", 1000);
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final RandomPaths random = new RandomPaths(Long.getLong("json.seed", 5));
  private final List<String> differences = new ArrayList<>();
  private Connection postgres;
  private int withValues;

  @BeforeEach
  void connect() throws SQLException {
    postgres = Postgres.connect();
  }

  @AfterEach
  void agreeAndClose() throws SQLException {
    postgres.close();
    assertThat(differences.stream().limit(20)).isEmpty();
  }

  @Test
  void paths() throws Exception {
    for (int i = 0; i < 2 * ROUNDS; i++) {
      check("JSON_QUERY(" + arguments() + " WITH WRAPPER ERROR ON ERROR)");
    }
    assertThat(withValues).isGreaterThan(ROUNDS / 2);
  }

  @Test
  void valueWithEveryClause() throws Exception {
    for (int i = 0; i < ROUNDS; i++) {
      String type =
          random.pick(
              "TEXT",
              "TEXT",
              "INT",
              "BIGINT",
              "DECIMAL",
              "DECIMAL(3,1)",
              "FLOAT8",
              "BOOLEAN",
              "JSONB",
              "VARCHAR(2)");
      String[] clauses = {"", "NULL", "ERROR", "DEFAULT '1'", "DEFAULT '0'"};
      check(
          "JSON_VALUE("
              + arguments()
              + " RETURNING "
              + type
              + on("EMPTY", clauses)
              + on("ERROR", clauses)
              + ")");
    }
    assertThat(withValues).isGreaterThan(ROUNDS / 4);
  }

  @Test
  void queryAndExistsWithEveryClause() throws Exception {
    for (int i = 0; i < ROUNDS; i++) {
      String shape =
          random.pick(
              "",
              " WITH WRAPPER",
              " WITH CONDITIONAL WRAPPER",
              " WITHOUT WRAPPER",
              " OMIT QUOTES",
              " KEEP QUOTES");
      String[] clauses = {"", "NULL", "ERROR", "EMPTY ARRAY", "EMPTY OBJECT", "DEFAULT '7'"};
      check(
          "JSON_QUERY(" + arguments() + shape + on("EMPTY", clauses) + on("ERROR", clauses) + ")");
      check(
          "JSON_EXISTS("
              + arguments()
              + on("ERROR", "", "TRUE", "FALSE", "UNKNOWN", "ERROR")
              + ")");
    }
    assertThat(withValues).isGreaterThan(ROUNDS);
  }

  @Test
  void predicatesOperatorsAndConstructors() throws Exception {
    for (int i = 0; i < ROUNDS / 4; i++) {
      String document = random.document();
      String damaged =
          document.replaceFirst(
              random.pick("#", "#", ",", ":", "[\\]}]", "[a-z]"), random.pick("", " ", ","));
      check(
          "'"
              + damaged
              + "' IS "
              + random.pick("", "NOT ")
              + "JSON"
              + random.pick("", " VALUE", " OBJECT", " ARRAY", " SCALAR")
              + random.pick("", " WITH UNIQUE KEYS", " WITHOUT UNIQUE KEYS"));
      check("JSON('" + damaged + "'" + random.pick("", " WITH UNIQUE KEYS") + ")::JSONB");
      check(
          "JSON('"
              + document
              + "')::JSONB::JSON"
              + random.pick(" -> 'a'", " -> 0", " -> -1", "")
              + random.pick(" -> 'b'", " ->> 'a'", " ->> 1"));
      check("'" + document + "'::JSONB = '" + random.document() + "'::JSONB");
      check(
          "JSON_ARRAY("
              + sqlValue()
              + ", "
              + sqlValue()
              + random.pick("", " NULL ON NULL", " ABSENT ON NULL")
              + ")");
      check(
          "JSON_OBJECT('a': "
              + sqlValue()
              + ", "
              + random.pick("'a'", "'b'", "1", "TRUE")
              + " VALUE "
              + sqlValue()
              + random.pick("", " NULL ON NULL", " ABSENT ON NULL")
              + random.pick("", " WITH UNIQUE KEYS")
              + ")");
    }
  }

  @Test
  void operatorsAndFunctionsOfJsonb() throws Exception {
    for (int i = 0; i < ROUNDS / 8; i++) {
      String left = "'" + random.document() + "'::JSONB";
      String right =
          "'"
              + random.pick(
                  random.document(), "{}", "[]", "1", "[1]", "{\"a\":[]}", "{\"b\":{}}", "\"x\"")
              + "'::JSONB";
      String keys =
          random.pick(
              "'{}'",
              "'{a}'",
              "'{b,a}'",
              "'{a,0}'",
              "'{-1}'",
              "'{0,b}'",
              "'{7}'",
              "'{a,-7}'",
              "'{x,NULL}'",
              "ARRAY['é c', 'a']",
              "NULL");
      check(left + random.pick(" @> ", " <@ ", " || ") + right);
      check(left + random.pick(" - 'a'", " - 0", " - -1", " - ARRAY['x', 'b']", " - NULL::TEXT"));
      check(left + " @> jsonb_strip_nulls(" + left + ")");
      check(left + random.pick(" ? 'a'", " ? 'x'"));
      check(left + random.pick(" #> ", " #- ") + keys);
      check("(" + left + " #>> " + keys + ") IS NULL");
      check(random.pick("jsonb_exists_any(", "jsonb_exists_all(") + left + ", " + keys + ")");
      check(
          random.pick("jsonb_set(", "jsonb_insert(")
              + left
              + ", "
              + keys
              + ", "
              + right
              + random.pick(")", ", TRUE)", ", FALSE)"));
      check("jsonb_strip_nulls(" + left + ")");
      check(
          "jsonb_path_"
              + random.pick("exists(", "match(", "query_first(", "query_array(")
              + left
              + ", '"
              + random.path()
              + "', '{\"v\":1}'"
              + random.pick(")", ", TRUE)"));
    }
    assertThat(withValues).isGreaterThan(ROUNDS / 2);
  }

  @Test
  void writtenCases() throws Exception {
    try (InputStream cases = JsonDifferentialTest.class.getResourceAsStream("/json/postgres.sql")) {
      for (String line :
          new String(cases.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        check(line);
      }
    }
  }

  private String sqlValue() {
    return random.pick(
        "NULL",
        "1",
        "-2.50",
        "0.1::FLOAT8",
        "'NaN'::FLOAT8",
        "TRUE",
        "'x\"y'",
        "'[1]'",
        "'[1]'::JSON",
        "'{}' FORMAT JSON",
        "DATE '2024-02-29'",
        "TIMESTAMP '2024-02-29 01:02:03.5'",
        "TIME '01:02'",
        "INTERVAL '1 day'",
        "JSON_SCALAR('s')");
  }

  private String arguments() {
    return "'"
        + random.document()
        + "', '"
        + random.path()
        + "' PASSING "
        + random.pick("1", "2.5", "'x'", "NULL::INT")
        + " AS v";
  }

  private String on(String event, String... behaviors) {
    String behavior = random.pick(behaviors);
    return behavior.isEmpty() ? "" : " " + behavior + " ON " + event;
  }

  private void check(String sql) {
    String expected;
    try (Statement statement = postgres.createStatement()) {
      statement.setEscapeProcessing(false);
      try (ResultSet result = statement.executeQuery("SELECT (" + sql + ")::TEXT")) {
        result.next();
        expected = Objects.requireNonNullElse(result.getString(1), "NULL");
        withValues += result.wasNull() ? 0 : 1;
      }
    } catch (SQLException e) {
      expected = "error " + e.getSQLState();
    }
    String actual = Answers.of(sql);
    if (!expected.equals(actual) && !sameDocument(expected, actual)) {
      differences.add(sql + " gives " + actual + ", not " + expected + "\n");
    }
  }

  /** Arrays and objects may differ in white space and in the order of keys. */
  private static boolean sameDocument(String expected, String actual) {
    try {
      return (expected.startsWith("[") || expected.startsWith("{"))
          && MAPPER.readTree(expected).equals(MAPPER.readTree(actual));
    } catch (JsonProcessingException e) {
      return false;
    }
  }
}
