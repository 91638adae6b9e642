package dev.tertium.engine.internal.exec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.BatchStream;
import dev.tertium.engine.Database;
import dev.tertium.storage.Batch;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random joins, subqueries and aggregates against DuckDB, on tables of several chunks with deleted
 * rows. {@code -Dqueries} and {@code -Dseed} give a longer or another run.
 */
class RandomQueryTest {
  private static final int QUERIES = Integer.getInteger("queries", 180);
  private static final long SEED = Long.getLong("seed", 1);

  private static final Pattern SET_OPERATION =
      Pattern.compile("SELECT l\\..* (UNION|EXCEPT) SELECT l\\.");

  /** What EXPLAIN ANALYZE says of each way to do the work, all of which must have been taken. */
  private static final List<String> STRATEGIES =
      List.of(
          "Hash inner join",
          "Hash left join",
          "Hash right join",
          "Hash full join",
          "Hash semi join",
          "Hash anti join",
          "Hash NULL-aware anti join",
          "Hash mark join",
          "Loop .* join",
          "Subquery scalar for each",
          "Subquery scalar, once",
          "With w",
          "join.*keys: direct;",
          "join.*keys: hash;",
          "join.*keys: perfect hash;",
          "join.*packed: direct;",
          "join.*packed: hash;",
          "join.*packed: pair hash;",
          "join.*keys: text hash",
          "join.*keys: dictionary codes",
          "join.*keys: .* \\+ ",
          "built on all threads",
          "Aggregate.*keys: direct;",
          "Aggregate.*keys: hash;",
          "Aggregate.*keys: text hash",
          "Aggregate.*packed: direct;",
          "Aggregate.*packed: hash;",
          "Aggregate.*decimals as longs",
          "Aggregate.*keys: dictionary codes",
          "Aggregate.*keys: .*object hash",
          "Aggregate.*keys: .* \\+ ",
          "blocks joined in place",
          "blocks of pairs",
          "rows dropped by key bitmap",
          "chunks skipped by key range",
          "Sort.*top \\d",
          "Sort.*full sort",
          "index: ",
          "Union",
          "Intersect",
          "Except",
          "Distinct");

  @Test
  void agreesWithDuckDb(@TempDir Path folder) throws IOException, SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Database plain = Database.inMemory();
        Database indexed = Database.inMemory()) {
      createTables(folder, duck, plain, indexed);
      RandomQueries queries = new RandomQueries(SEED);
      Set<String> operators = new HashSet<>();
      int setOperations = 0;

      for (int i = 0; i < QUERIES; i++) {
        String sql = queries.next();
        List<String> expected = inOrder(sql, rows(duck, sql));
        plain.execute("SET threads = " + (1 + i % 2));
        indexed.execute("SET threads = " + (2 - i % 2));
        assertSame(sql, inOrder(sql, rows(plain.query(sql).batches().iterator())), expected);
        try (BatchStream stream = indexed.prepare(sql).stream()) {
          assertSame(sql, inOrder(sql, rows(stream)), expected);
        }
        if (SET_OPERATION.matcher(sql).lookingAt()) {
          // Under a LIMIT the rows stream, and else they are grouped.
          assertSame(
              sql,
              rows(plain.query(sql + " LIMIT 1000000").batches().iterator()),
              rows(plain.query(sql).batches().iterator()));
          setOperations++;
        }
        String analyzed = indexed.prepare(sql).explain(true, false);
        // An operator and its details become one line.
        analyzed.replaceAll("\n *- (.*)", " $1;").lines().forEach(operators::add);
      }
      assertThat(setOperations).isPositive();
      operators.removeIf(line -> line.contains("never run"));
      assertThat(STRATEGIES)
          .filteredOn(
              strategy -> operators.stream().noneMatch(Pattern.compile(strategy).asPredicate()))
          .as("strategies that no query used")
          .isEmpty();
    }
  }

  /** The keys start out distinct, and some come again later. */
  @Test
  void tablesThatAllThreadsBuildAgreeWithDuckDb(@TempDir Path folder)
      throws IOException, SQLException {
    Map<String, String> keys =
        Map.of(
            "l.id = r.id", "direct",
            "l.wide = r.wide", "hash",
            "l.near IS NOT DISTINCT FROM r.near", "hash",
            "l.label = r.label", "text hash",
            "l.id = r.id AND l.tiny IS NOT DISTINCT FROM r.tiny", "packed: direct",
            "l.wide = r.wide AND l.amount = r.amount", "packed: pair hash");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        java.sql.Statement peer = duck.createStatement();
        Database ours = Database.inMemory();
        Database unused = Database.inMemory()) {
      createTables(folder, duck, ours, unused);
      String columns =
          "SELECT id, wide, tiny, amount, name || id AS label,"
              + " CASE WHEN id % 9000 <> 8000 THEN id * 1000003 END AS near FROM ";
      for (String create :
          List.of(
              "CREATE TABLE once AS " + columns + "big",
              "CREATE TABLE twice AS "
                  + columns
                  + "big UNION ALL "
                  + columns
                  + "big WHERE id > 30000",
              "CREATE TABLE probes AS "
                  + columns
                  + "big WHERE id % 3 > 0 UNION ALL "
                  + columns
                  + "mid")) {
        peer.execute(create);
        ours.execute(create);
      }
      for (String on : new TreeSet<>(keys.keySet())) {
        for (String from :
            List.of(
                "l.id, r.id, r.label FROM probes l FULL JOIN once r ON " + on,
                "l.id, r.id, r.amount FROM probes l FULL JOIN twice r ON " + on,
                "l.id FROM probes l WHERE NOT EXISTS (SELECT 1 FROM twice r WHERE " + on + ")")) {
          String sql = "SELECT " + from;
          ours.execute("SET threads = 1");
          List<String> alone = rows(ours.query(sql).batches().iterator());
          ours.execute("SET threads = 3");
          assertSame(sql, rows(ours.query(sql).batches().iterator()), alone);
          assertSame(sql, inOrder(sql, alone), inOrder(sql, rows(duck, sql)));
          assertThat(ours.prepare(sql).explain(true, false))
              .contains("built on all threads", keys.get(on));
        }
      }
    }
  }

  private static void createTables(Path folder, Connection duck, Database plain, Database indexed)
      throws IOException, SQLException {
    try (java.sql.Statement peer = duck.createStatement()) {
      peer.execute("SET threads = 1");
      for (String table : RandomTables.SIZES.keySet()) {
        Path file = RandomTables.write(folder, table, SEED);
        peer.execute("CREATE TABLE " + table + " (" + RandomTables.COLUMNS + ")");
        peer.execute("COPY " + table + " FROM '" + file + "' (FORMAT json)");
        plain.load(table, file);
        indexed.load(table, file);
        for (String column : List.of("id", "dense", "name", "tiny")) {
          indexed.execute(
              "CREATE INDEX " + table + "_" + column + " ON " + table + " (" + column + ")");
        }
      }
      String delete = "DELETE FROM big WHERE id > 20000 AND id % 11 = 3";
      peer.execute(delete);
      plain.execute(delete);
      indexed.execute(delete);
    }
  }

  /** Shows the first difference only, since results can be long. */
  private static void assertSame(String sql, List<String> actual, List<String> expected) {
    int at = Arrays.mismatch(actual.toArray(), expected.toArray());
    if (at >= 0) {
      assertThat(actual.stream().skip(at).limit(3).toList())
          .as("from row %d of %s", at, sql)
          .isEqualTo(expected.stream().skip(at).limit(3).toList());
    }
  }

  private static List<String> inOrder(String sql, List<String> rows) {
    return sql.startsWith("SELECT l.id, l.") && sql.contains(" NULLS ")
        ? rows
        : rows.stream().sorted().toList();
  }

  private static List<String> rows(Connection duck, String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (java.sql.Statement statement = duck.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= columns; column++) {
          row.add(text(result.getObject(column)));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }

  private static List<String> rows(Iterator<Batch> batches) {
    List<String> rows = new ArrayList<>();
    while (batches.hasNext()) {
      Batch batch = batches.next();
      for (int index = 0; index < batch.rowCount(); index++) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 0; column < batch.schema().size(); column++) {
          row.add(text(batch.column(column).get(index)));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }

  /** Whole numbers exactly, and fractions as floats, since DuckDB averages integers as DOUBLE. */
  private static String text(@Nullable Object value) {
    if (!(value instanceof Double || value instanceof BigDecimal)) {
      return String.valueOf(value);
    }
    BigDecimal number = value instanceof Double real ? new BigDecimal(real) : (BigDecimal) value;
    BigInteger whole = number.toBigInteger();
    return number.compareTo(new BigDecimal(whole)) == 0
        ? whole.toString()
        : Float.toString((float) number.doubleValue());
  }
}
