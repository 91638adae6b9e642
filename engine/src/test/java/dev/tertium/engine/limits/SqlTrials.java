package dev.tertium.engine.limits;

import static dev.tertium.engine.limits.Trial.filter;
import static dev.tertium.engine.limits.Trial.nested;
import static dev.tertium.engine.limits.Trial.numbered;
import static dev.tertium.engine.limits.Trial.sql;
import static dev.tertium.storage.Limit.EXPRESSION_SIZE;
import static dev.tertium.storage.Limit.QUERY_MEMORY;
import static dev.tertium.storage.Limit.SQL_LENGTH;
import static dev.tertium.storage.Limit.SQL_NESTING;

import dev.tertium.compiler.SqlExpression;
import dev.tertium.compiler.Tertium;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Long and deep SQL, as text and through the builder. */
final class SqlTrials {
  private static final int LENGTH = 16 << 20;
  private static final SqlExpression A = SqlExpression.column("a");

  private static final String DOUBLING =
      nested(40, "(SELECT a + a AS a FROM ", "(SELECT NULLIF(a, 0) AS a FROM one) x", ") x");

  private SqlTrials() {}

  static List<Trial> all() {
    List<Trial> trials =
        new ArrayList<>(
            List.of(
                filter("longest filter", 1, () -> "a = 1" + " ".repeat(LENGTH - 5)),
                filter("too long a filter", SQL_LENGTH, () -> "a = 1" + " ".repeat(4 * LENGTH)),
                sql("longest statement", 1, () -> "SELECT 1" + " ".repeat(LENGTH - 8)),
                sql("too long a statement", SQL_LENGTH, () -> "SELECT 1" + " ".repeat(4 * LENGTH)),
                filter("long IN list", 63, () -> "a IN (1" + numbered(100_000, ",#") + ")"),
                filter(
                    "millions of tokens",
                    QUERY_MEMORY,
                    () -> "a IN (1" + ",1".repeat(8_000_000) + ")"),
                sql(
                    "too many operands",
                    QUERY_MEMORY,
                    () -> "SELECT json_array(a" + ",a".repeat(300_000) + ") FROM one"),
                filter("long OR", 63, () -> "a < 0" + numbered(10_000, " OR a = #")),
                filter(
                    "large expression",
                    63,
                    () ->
                        "COALESCE(NULL"
                            + numbered(Integer.getInteger("terms", 1000), ", a + #")
                            + ") > 1"),
                filter(
                    "too large an expression",
                    EXPRESSION_SIZE,
                    () -> "COALESCE(NULL" + numbered(70_000, ", a + #") + ") > 1"),
                sql(
                    "many group keys",
                    1,
                    () -> "SELECT a FROM one GROUP BY a" + numbered(3000, ", a + #")),
                sql(
                    "doubling projections",
                    1,
                    () -> "SELECT a FROM one WHERE a NOT IN (SELECT a FROM " + DOUBLING + ")"),
                sql(
                    "doubling projections, correlated",
                    true,
                    () ->
                        "SELECT EXISTS (SELECT 1 FROM " + DOUBLING + " WHERE a > y.a) FROM one y"),
                sql(
                    "doubling projections of a correlated value",
                    1L << 40,
                    () ->
                        "SELECT (SELECT a FROM "
                            + nested(40, "(SELECT a + a AS a FROM ", "one WHERE a = y.a", ") x")
                            + ") FROM one y"),
                Trial.of(
                    "doubling builder", SQL_LENGTH, () -> built(60, value -> value.plus(value)))));
    deep(trials, "parentheses", 199, n -> "SELECT " + nested(n, "(", "a", ")") + " FROM one");
    deep(trials, "calls", 199, n -> "SELECT " + nested(n, "abs(", "a", ")") + " FROM one");
    deep(trials, "NULLIF", 199, n -> "SELECT " + nested(n, "NULLIF(", "a", ", 5)") + " FROM one");
    deep(
        trials,
        "CASE",
        190,
        n -> "SELECT " + nested(n, "CASE WHEN a > 0 THEN ", "a", " END") + " FROM one");
    deep(trials, "casts", 190, n -> "SELECT a" + "::text::int".repeat(n) + " FROM one");
    deep(trials, "operators", 1190, n -> "SELECT a" + " * a".repeat(n) + " FROM one");
    deep(
        trials,
        "scalar subqueries",
        95,
        n -> "SELECT " + nested(n, "(SELECT ", "x.a", " FROM one)") + " FROM one x");
    deep(
        trials,
        "derived tables",
        190,
        n -> "SELECT * FROM " + nested(n, "(SELECT * FROM ", "one", ") x"));
    deep(
        trials,
        "NOT IN",
        90,
        n ->
            "SELECT a FROM one WHERE "
                + nested(n, "a NOT IN (SELECT a FROM one WHERE ", "TRUE", ")"));
    deep(
        trials, "subqueries in a row", 600, n -> "SELECT 1" + numbered(n, ", (SELECT # FROM one)"));
    deep(
        trials,
        "set operations",
        290,
        n -> "SELECT 1" + " EXCEPT SELECT 2 UNION SELECT 1".repeat(n));
    deep(trials, "cross joins", 500, n -> "SELECT count(*) FROM one" + numbered(n, ", one o#"));
    deep(
        trials,
        "outer joins",
        290,
        n -> "SELECT count(*) FROM one" + numbered(n, " LEFT JOIN one o# ON o#.a = one.a"));
    deep(
        trials,
        "WITH",
        150,
        n ->
            "WITH c1 AS (SELECT a FROM one)"
                + IntStream.range(1, n)
                    .mapToObj(i -> ", c" + (i + 1) + " AS (SELECT a + a - a AS a FROM c" + i + ")")
                    .collect(Collectors.joining())
                + " SELECT a FROM c"
                + n);
    trials.addAll(
        List.of(
            filter("deepest filter", 1, () -> nested(198, "abs(", "a", ")") + " = 1"),
            filter(
                "too deep a filter", SQL_NESTING, () -> nested(100_000, "abs(", "a", ")") + " = 1"),
            Trial.of(
                "deepest builder", 1, () -> built(198, value -> SqlExpression.call("abs", value))),
            Trial.of(
                "too deep a builder", SQL_NESTING, () -> built(100_000, SqlExpression::negate)),
            Trial.of(
                "longest builder chain",
                1,
                () -> built(1150, value -> value.times(SqlExpression.literal(1)))),
            Trial.of(
                "too long a builder chain",
                SQL_NESTING,
                () -> built(100_000, value -> value.plus(A)))));
    return trials;
  }

  /** A query that gives 1 at this depth, and is refused at twenty times it. */
  private static void deep(List<Trial> trials, String name, int depth, IntFunction<String> query) {
    trials.add(sql(name + " near the limit", 1, () -> query.apply(depth)));
    trials.add(sql(name + " past the limit", SQL_NESTING, () -> query.apply(20 * depth)));
  }

  private static long built(int depth, UnaryOperator<SqlExpression> wrap) {
    SqlExpression value = A;
    for (int i = 0; i < depth; i++) {
      value = wrap.apply(value);
    }
    return Trial.count(
        Tertium.create().filter(value.equalTo(SqlExpression.literal(1)), Trial.SCHEMA));
  }
}
