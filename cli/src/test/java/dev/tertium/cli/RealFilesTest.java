package dev.tertium.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.MathContext;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command's answers on public data sets, against DuckDB's. */
class RealFilesTest {
  private static Path data(String name) {
    String shared = System.getProperty("shared.dir");
    assumeTrue(shared != null, "needs -Dshared.dir");
    return Path.of(shared, "data", name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM t WHERE \"Body Mass (g)\" > 4500 AND Sex <> 'MALE'",
        "SELECT * FROM t WHERE NOT (\"Beak Length (mm)\" < 40.3 OR Sex = 'FEMALE')",
        "SELECT Species, Sex FROM t WHERE Sex NOT IN ('MALE', 'FEMALE') OR Sex IS NULL",
        "SELECT * FROM t WHERE Island LIKE '%o%' AND \"Flipper Length (mm)\" BETWEEN 190 AND 200",
        """
        SELECT a.Species, b.Species AS other, COUNT(*) AS n FROM t a LEFT JOIN t b
        ON a."Body Mass (g)" = b."Body Mass (g)" AND a.Sex <> b.Sex GROUP BY 1, 2""",
        """
        SELECT CASE WHEN "Body Mass (g)" >= 5000 THEN 'heavy' WHEN "Body Mass (g)" < 5000
        THEN COALESCE(Sex, 'unsexed') END AS band, COUNT(*) AS n, AVG("Beak Depth (mm)") AS depth
        FROM t GROUP BY 1"""
      })
  void penguins(String sql) throws Exception {
    assertSameRows(data("penguins.json"), "$", "SELECT * FROM read_json(%s)", sql);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, properties.mag FROM t WHERE properties.mag >= 4 AND NOT (properties.felt < 5)",
        "SELECT id FROM t WHERE properties.alert IS NOT NULL OR properties.place LIKE '%Hawaii'",
        """
        SELECT a.id, b.id AS other FROM t a JOIN t b
        ON a.properties.place = b.properties.place AND a.properties.mag > b.properties.mag + 1""",
        """
        SELECT properties.net, geometry.type, MAX(properties.time) AS last,
        SUM(CASE WHEN properties.gap > 90 THEN 1 WHEN properties.gap IS NULL THEN 1000 END) AS gaps
        FROM t GROUP BY 1, 2"""
      })
  void earthquakes(String sql) throws Exception {
    String rows = "SELECT f.* FROM (SELECT unnest(features) AS f FROM read_json(%s))";
    assertSameRows(data("earthquakes.json"), "$.features", rows, sql);
  }

  private static void assertSameRows(Path file, String rowPath, String duckTable, String sql)
      throws IOException, SQLException {
    String printed =
        Invocation.of("query", "--format=json", "--rows", rowPath, "--table", "t=" + file, sql)
            .output();
    ObjectMapper mapper = new ObjectMapper();
    List<List<String>> actual = new ArrayList<>();
    for (JsonNode row : mapper.readTree(printed)) {
      actual.add(row.valueStream().map(RealFilesTest::comparable).toList());
    }
    List<List<String>> expected = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      String literal = "'" + file.toString().replace("'", "''") + "'";
      statement.execute("CREATE TABLE t AS " + duckTable.replace("%s", literal));
      try (ResultSet result = statement.executeQuery(sql)) {
        while (result.next()) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            Object value = result.getObject(i);
            row.add(comparable(value == null ? mapper.nullNode() : mapper.valueToTree(value)));
          }
          expected.add(row);
        }
      }
    }
    assertThat(actual).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
  }

  /** Numbers to 13 digits, since the order of a sum of doubles is each engine's own. */
  private static String comparable(JsonNode value) {
    return value.isNumber()
        ? value.decimalValue().round(new MathContext(13)).stripTrailingZeros().toPlainString()
        : value.toString();
  }
}
