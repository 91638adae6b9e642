package dev.tertium.engine.limits;

import static dev.tertium.engine.limits.Trial.TIME_OUT;
import static dev.tertium.engine.limits.Trial.filter;
import static dev.tertium.engine.limits.Trial.numbered;
import static dev.tertium.engine.limits.Trial.sql;
import static dev.tertium.storage.Limit.DECIMAL_DIGITS;
import static dev.tertium.storage.Limit.QUERY_MEMORY;
import static dev.tertium.storage.Limit.REGEX_SIZE;
import static dev.tertium.storage.Limit.SQL_NESTING;
import static dev.tertium.storage.Limit.STRING_SIZE;

import dev.tertium.compiler.Tertium;
import java.util.List;

/** Short SQL that asks for large values, much memory or much time. */
final class ValueTrials {
  private static final String TEXT = "repeat('a', 1000000)";
  private static final String NEAR_MISS = "repeat('a', 500000) || 'b'";

  private ValueTrials() {}

  static List<Trial> all() {
    return List.of(
        sql(20_000, "SELECT length(repeat('9', 20000)::numeric::text)"),
        sql(DECIMAL_DIGITS, "SELECT repeat('9', 2000000)::numeric"),
        sql(DECIMAL_DIGITS, "SELECT 1e999999999"),
        sql(DECIMAL_DIGITS, "SELECT power(9.9, 999999999)"),
        sql(DECIMAL_DIGITS, "SELECT '1e999999999'::json::numeric"),
        sql(DECIMAL_DIGITS, "SELECT (a * 1e15000) * 1e15000 FROM one"),
        filter(
            "too many digits in a filter", DECIMAL_DIGITS, () -> "a < 1" + "0".repeat(3_000_000)),
        sql(20_000_000, "SELECT length(repeat('ab', 10000000 * a::int)) FROM one"),
        sql(STRING_SIZE, "SELECT repeat('ab', 2000000000)"),
        sql(STRING_SIZE, "SELECT lpad(s, 2000000000, 'x') FROM big"),
        sql(STRING_SIZE, "SELECT format('%2000000000s', 'a')"),
        sql(STRING_SIZE, "SELECT replace(" + TEXT + ", 'a', " + TEXT + ")"),
        sql(STRING_SIZE, "SELECT regexp_replace(repeat('a', 1000), 'a', " + TEXT + ", 'g')"),
        sql(STRING_SIZE, "SELECT string_agg(repeat(s, 1000), ',') FROM big"),
        filter("too long a string in a filter", STRING_SIZE, () -> "repeat(s, 2000000000) = 'a'"),
        sql(false, "SELECT 'ab' ~ repeat('[ab]', 4999)"),
        sql(REGEX_SIZE, "SELECT 'a' ~ " + TEXT),
        sql(REGEX_SIZE, "SELECT 'a' ~ '((a{255}){255}){255}'"),
        sql(SQL_NESTING, "SELECT 'a' ~ (repeat('(', 5000) || repeat(')', 5000))"),
        sql(0, "SELECT x.a, y.a FROM big x, big y WHERE x.a < 600"),
        sql(QUERY_MEMORY, "SELECT * FROM big x, big y"),
        sql(QUERY_MEMORY, "SELECT x.a FROM big x, big y ORDER BY x.a + y.a"),
        sql(QUERY_MEMORY, "INSERT INTO big SELECT x.a, y.s FROM big x, big y"),
        sql(QUERY_MEMORY, "SELECT repeat(s, 100000) FROM big"),
        sql(QUERY_MEMORY, "SELECT lpad(s, 10000000, chr(35486)) FROM big"),
        sql(QUERY_MEMORY, "SELECT 'a' LIKE repeat('%a', 9000000)"),
        sql(QUERY_MEMORY, "UPDATE big SET s = repeat('x', 19000000)"),
        sql(
            "large constants",
            QUERY_MEMORY,
            () -> "SELECT 1" + numbered(100, ", repeat('x#', 4000000)")),
        sql(
            "many sums",
            QUERY_MEMORY,
            () -> "SELECT 1" + numbered(5000, ", sum(a + #)") + " FROM big"),
        Trial.of(
            "large strings in a filter",
            QUERY_MEMORY,
            () ->
                Tertium.create()
                    .filter("length(repeat(s, 100000)) > 5", Trial.SCHEMA)
                    .count(Trial.BATCH)),
        sql(false, "SELECT " + TEXT + " LIKE repeat('%a', 50000) || 'b'"),
        sql(false, "SELECT " + TEXT + " LIKE '%' || " + NEAR_MISS + " || '%'"),
        sql(false, "SELECT repeat('a', 50000) ~ '(a*)*(a|aa)+b'"),
        sql(500_001, "SELECT strpos(" + TEXT + " || 'b', " + NEAR_MISS + ")"),
        sql(500_002, "SELECT length(replace(" + TEXT + " || 'bc', " + NEAR_MISS + ", 'x'))"),
        sql("c", "SELECT split_part(" + TEXT + " || 'bc', " + NEAR_MISS + ", 2)"),
        sql("c", "SELECT btrim(repeat('b', 500000) || 'c', " + NEAR_MISS + ")"),
        sql("c", "SELECT translate(repeat('b', 500000) || 'a', " + NEAR_MISS + ", 'c')"),
        sql(
            1,
            "SELECT count(DISTINCT c) FROM (SELECT repeat('x', 10000000) AS c FROM big) x HAVING max(c) > 'a'"),
        sql(
            TIME_OUT,
            "SELECT ('[' || repeat('1,', 100000) || '2]')::json @> ('[' || repeat('2,', 100000) || '2]')::json"),
        sql(TIME_OUT, "SELECT sum(strpos(repeat('x', 10000000), s)) FROM big"),
        sql(TIME_OUT, "SELECT sum(factorial(5000 + a % 2)) FROM big"),
        sql(TIME_OUT, "SELECT count(*) FROM big x, big y, big z WHERE x.a + y.a + z.a < 0"),
        sql(TIME_OUT, "SELECT " + TEXT + " LIKE '%' || repeat('a_', 100000) || 'b%'"),
        sql(TIME_OUT, "SELECT regexp_replace(" + TEXT + ", 'a*b|a', 'x', 'g')"),
        sql(TIME_OUT, "SELECT count(*) FROM big WHERE repeat(s, 500) ~ '(s[0-9]*){200}x'"),
        sql(
            "slow logarithms",
            TIME_OUT,
            () -> "SELECT sum(ln(a + 0." + "1".repeat(900) + ")) FROM big"),
        sql(
            "a stop is no error to hide",
            TIME_OUT,
            () ->
                "SELECT JSON_EXISTS('[1]', '$"
                    + "[0,0]".repeat(60)
                    + " ? (@ > 1)' FALSE ON ERROR)"));
  }
}
