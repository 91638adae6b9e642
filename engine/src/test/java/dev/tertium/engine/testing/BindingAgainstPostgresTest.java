package dev.tertium.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.Tertium;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Types, coercion and the forms that the binder spells out, with PostgreSQL as the referee. */
class BindingAgainstPostgresTest {
  private static final Schema SCHEMA =
      Schema.builder()
          .add("i", SqlType.INTEGER)
          .add("n", SqlType.BIGINT)
          .add("x", SqlType.DOUBLE)
          .add("m", SqlType.decimal(6, 2))
          .add("w", SqlType.DECIMAL)
          .add("s", SqlType.VARCHAR)
          .add("p", SqlType.BOOLEAN)
          .add("d", SqlType.DATE)
          .add("t", SqlType.TIMESTAMP)
          .build();
  private static final String TABLE =
      """
      CREATE TABLE operands (id serial, i int, n bigint, x float8, m numeric(6,2), w numeric, s text,
        p boolean, d date, t timestamp);
      INSERT INTO operands (i, n, x, m, w, s, p, d, t) VALUES
        (2, 2, 2, 2, 2.000, '2', true, '2024-01-02', '2024-01-02'),
        (-2, 9007199254740993, -1.5, -1.25, -1.5, 'a', false, '2024-01-03', '2024-01-02 12:00'),
        (1, NULL, 'NaN', 9999.99, 1e30, '', NULL, '1969-12-31', NULL),
        (NULL, -9223372036854775807, 0.1, 0.1, NULL, NULL, true, NULL, '1969-12-31 00:00:01'),
        (46340, 1, NULL, NULL, 0.1, 'b', false, '2024-02-29', '2024-02-29')
      """;
  private static final List<String> NUMBERS =
      List.of("i", "n", "x", "m", "w", "2", "1.5", "-1.255", "'2'", "1e20", "1.5::float8");
  private static final List<String> PAIRED =
      List.of(
          "@ = #",
          "@ < #",
          "@ >= #",
          "@ IS DISTINCT FROM #",
          "@ - #",
          "@ * #",
          "@ / #",
          "COALESCE(@, #)",
          "NULLIF(@, #)",
          "GREATEST(@, #)");
  private static final String FORMS =
      """
      m % 0.3; -m; abs(m); m + 1.005; m * m * m * m; round(m, 1); round(i); sqrt(abs(i)); power(i, 2)
      mod(n, i); n << 1; i & n; CAST(m AS INTEGER); CAST(m AS NUMERIC(5,1)); CAST(m AS NUMERIC(4,1))
      CAST(m AS NUMERIC(30,4)); CAST(NULLIF(x, 'NaN') AS NUMERIC(4,1)); CAST(i AS NUMERIC(12,2)); CAST(m AS TEXT)
      CAST(m AS FLOAT8); CAST(n AS NUMERIC(18,0)); CAST(s AS VARCHAR(1)); CAST(p AS INTEGER); CAST(d AS INTEGER)
      CAST(m AS BOOLEAN); CAST('x' AS INTEGER); CAST('1.239' AS NUMERIC(4,2)); CAST(NULL AS DATE)
      i = '1.5'; i = s; i = p; p = 't'; p < TRUE; s = 'a'; 'a' < 'b'; '1' + '2'; i + '1'; i + s; NOT i
      NOT 'f'; i || n; s || i; m || s; p || s; d || ''; concat(i, p, m, NULL, d); upper(i); length(NULL)
      n = 9007199254740992::float8; n > 9223372036854775808; i <> 1.5; m = 0.1::float8; m <> 0.105
      d = t; d < TIMESTAMP '2024-01-02 12:00'; d >= TIMESTAMP '1969-12-31 00:00:01'; d = '2024-01-02'
      d <> TIMESTAMP '2024-01-02 00:00:01'; t > '2024-01-02'; d + 1; d - d; t - d IS NULL; d - '2024-01-01'
      d + INTERVAL '1' MONTH; t + '1 day'; d + '1'; COALESCE(d, t); NULLIF(d, t); LEAST(d, t, NULL)
      EXTRACT(YEAR FROM d); EXTRACT(SECOND FROM t); EXTRACT(DAY FROM t) / 2; EXTRACT(YEAR FROM t) = 2024
      i IN (1, 2.0, NULL); i IN ('1.5', 2.5, 2); i NOT IN (n, 1); m IN (2, 0.1, 0.105); x IN (2, 0.1, 'NaN')
      s IN ('a', 'b'); s IN (1, 2); '2' IN (i, 3); i + 1 IN (3, n); d IN ('2024-01-02', t); w IN (2, 0.1)
      i = ANY (ARRAY[1, 2]); i > ALL (ARRAY[0, n]); i <> ALL (ARRAY[1, NULL]); i = ANY ('{1, "2" ,NULL}')
      s = ALL ('{}'); s = ANY ('{ a , "",x\\\\,y}'); i = ANY ('{1,'); i < ANY ('{1,,2}')
      i BETWEEN 1 AND n; i + 0 NOT BETWEEN SYMMETRIC n AND m; s BETWEEN 'a' AND NULL
      (i, s) = (2, '2'); (i, n) <> (1, 1); (i, n, s) < (1, 2, 'z'); (i + 1, x) >= (3, m); (i, n) = (1, 2, 3)
      (i, n) IS NULL; (i, n) IS NOT NULL; (i, n) IN ((1, 1), (2, 2)); (i, n) IS DISTINCT FROM (1, NULL)
      (i, p) NOT IN ((1, TRUE), (NULL, FALSE)); (i, n) BETWEEN (1, 0) AND (2, 2)
      p IS NOT TRUE; p IS FALSE; p IS NOT UNKNOWN; i IS TRUE; NULL IS UNKNOWN; 'a' IS NULL
      CASE WHEN p THEN m ELSE 0 END; CASE WHEN p THEN 1.5 ELSE 0.25 END * m; CASE WHEN p THEN i ELSE s END
      CASE i WHEN 2 THEN 'two' WHEN 1.0 THEN NULL ELSE s END; CASE i + 1 WHEN n THEN x ELSE 1 END
      CASE WHEN p THEN NULL END; CASE WHEN i THEN 1 END; CASE s WHEN 1 THEN 1 END; COALESCE(i, 'x')
      COALESCE(m, 0.5) * 2 > 1; CAST(COALESCE(m, 0) AS TEXT); CAST(COALESCE(m, 0.125) AS FLOAT8)
      NULLIF(s, ''); NULLIF(NULL, i); GREATEST(s, 'a', NULL); LEAST(p, TRUE); num_nulls(i, s, NULL); num_nonnulls(n)
      i = ANY ('{1,2}'::int[]); i <> ALL (CAST('{2,3}' AS bigint[])); i = ANY (NULL::int[]); s COLLATE "C" < 'a'
      s = ANY ((ARRAY['a'::varchar, 'b'])::text[]); s LIKE ANY ('{a%,2}'); s LIKE ALL (ARRAY[]::text[])
      (d, INTERVAL '2 days') OVERLAPS (t, INTERVAL '1 hour'); (d, d + 2) OVERLAPS ('2024-01-03', '2024-02-01')
      d < 'today'; t > 'now'; 'tomorrow'::date - 'yesterday'::date; age(t) > INTERVAL '1 day'; t < localtimestamp(0)
      t AT TIME ZONE 'UTC' AT TIME ZONE 'Asia/Tokyo'; t < TIMESTAMP WITH TIME ZONE '2024-01-02 13:00+02'
      to_timestamp('2024-01-02T09:30-02:30', 'YYYY-MM-DD"T"HH24:MITZH:TZM') = t; ||/ 7 + 1; make_interval(1, 2)::text
      to_timestamp('2024-01-02 14:00 +02', 'YYYY-MM-DD HH24:MI OF') = t; make_interval(day => 1) IS NULL
      s LIKE 'a!%' ESCAPE '!'; s NOT ILIKE 'A'; s SIMILAR TO '(a|b)'; i LIKE '1'; nosuch(1); abs(1, 2)
      """;

  private static Connection postgres;
  private static Batch batch;

  @BeforeAll
  static void copyTable() throws SQLException {
    postgres = Postgres.connect();
    try (Statement statement = postgres.createStatement()) {
      statement.execute(TABLE);
    }
    List<Column> columns = new ArrayList<>();
    for (Field field : SCHEMA.fields()) {
      columns.add(Column.of(field.type(), query(field.name())));
    }
    batch = Batch.of(SCHEMA, columns.get(0).size(), columns);
  }

  @AfterAll
  static void disconnect() throws SQLException {
    postgres.close();
  }

  private static List<Object> query(String sql) throws SQLException {
    List<Object> values = new ArrayList<>();
    try (Statement statement = postgres.createStatement();
        ResultSet rows = statement.executeQuery("SELECT " + sql + " FROM operands ORDER BY id")) {
      while (rows.next()) {
        values.add(
            switch (rows.getMetaData().getColumnTypeName(1)) {
              case "date" -> rows.getObject(1, LocalDate.class);
              case "timestamp" -> rows.getObject(1, LocalDateTime.class);
              default -> rows.getObject(1);
            });
      }
    }
    return values;
  }

  /** Values compare with their class and scale, which checks the result's type too. */
  private static void check(Stream<String> expressions) {
    List<String> differences = new ArrayList<>();
    for (String sql : expressions.toList()) {
      Object expected;
      Object actual;
      try {
        expected = query(sql);
      } catch (SQLException e) {
        expected = e.getSQLState();
      }
      try {
        Column column = Tertium.create().projection(sql, SCHEMA).evaluate(batch);
        actual = IntStream.range(0, column.size()).mapToObj(column::get).toList();
      } catch (SqlException e) {
        actual = e.sqlState();
      }
      if (!actual.equals(expected)) {
        differences.add("\n" + sql + " gives " + actual + ", not " + expected);
      }
    }
    assertThat(differences).isEmpty();
  }

  @Test
  void everyPairOfNumericTypes() {
    List<String> expressions = new ArrayList<>();
    for (String form : PAIRED) {
      for (String left : NUMBERS) {
        NUMBERS.forEach(right -> expressions.add(form.replace("@", left).replace("#", right)));
      }
    }
    check(expressions.stream());
  }

  @Test
  void coercionsListsRowsAndConditionals() {
    check(FORMS.lines().flatMap(line -> Stream.of(line.split("; "))));
  }
}
