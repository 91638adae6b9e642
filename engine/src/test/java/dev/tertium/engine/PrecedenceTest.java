package dev.tertium.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Expressions;
import dev.tertium.engine.testing.Postgres;
import dev.tertium.storage.Limits;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The parser against PostgreSQL's own, on words and on operators with no parentheses. */
class PrecedenceTest {
  private static final List<String> PREFIXES = List.of("NOT", "-", "+", "~");
  private static final List<String> ARITHMETIC =
      List.of("+", "-", "*", "/", "%", "||", "&", "|", "<<", ">>", "~", "->", "->>");
  private static final List<String> LOGIC =
      List.of(
          "=",
          "<",
          "<>",
          "AND",
          "OR",
          "LIKE",
          "IS DISTINCT FROM",
          "IS NOT DISTINCT FROM",
          "BETWEEN a AND",
          "NOT BETWEEN a + b AND",
          "BETWEEN a = b AND");
  private static final List<String> POSTFIXES =
      List.of("IS NULL", "IS NOT TRUE", "IS UNKNOWN", "ISNULL", "IN (a)", "= ANY (ARRAY[a, b])");

  /** Gives BOOLEAN every operator, so that PostgreSQL can plan any grouping and print it. */
  private static void defineOperators(Statement postgres) throws SQLException {
    postgres.execute(
        """
        CREATE SCHEMA precedence; SET search_path = precedence;
        CREATE TABLE t (a bool, b bool, c bool, d bool, e bool, f bool);
        CREATE FUNCTION one(bool) RETURNS bool LANGUAGE plpgsql AS 'BEGIN RETURN $1; END';
        CREATE FUNCTION two(bool, bool) RETURNS bool LANGUAGE plpgsql AS 'BEGIN RETURN $1; END'""");
    for (String symbol : Stream.concat(ARITHMETIC.stream(), Stream.of("~~")).toList()) {
      postgres.execute(
          "CREATE OPERATOR " + symbol + " (FUNCTION = two, LEFTARG = bool, RIGHTARG = bool)");
    }
    for (String symbol : PREFIXES.subList(1, PREFIXES.size())) {
      postgres.execute("CREATE OPERATOR " + symbol + " (FUNCTION = one, RIGHTARG = bool)");
    }
  }

  @Test
  void operatorsGroupAsInPostgres() throws SQLException {
    Random random = new Random(7);
    int rounds = Integer.getInteger("precedence.rounds", 1500);
    int compared = 0;
    try (Connection connection = Postgres.connect();
        Statement postgres = connection.createStatement()) {
      defineOperators(postgres);
      for (int round = 0; round < rounds; round++) {
        String sql = randomExpression(random);
        String expected = grouping(postgres, sql);
        if (expected != null) {
          String grouped = parenthesized(SqlParser.expression(sql, Limits.defaults()));
          assertThat(grouping(postgres, grouped)).as("%s as %s", sql, grouped).isEqualTo(expected);
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(rounds / 2);
  }

  @Test
  void aKeywordNamesAColumnWhereItDoesInPostgres() throws SQLException {
    try (Connection connection = Postgres.connect();
        Statement postgres = connection.createStatement();
        ResultSet words =
            postgres.executeQuery("SELECT word, catcode IN ('U', 'C') FROM pg_get_keywords()")) {
      while (words.next()) {
        String sql =
            "SELECT @, t.@ AS @ FROM t WHERE @ IN (@) OR @ BETWEEN @ AND @ GROUP BY @ ORDER BY @ DESC"
                .replace("@", words.getString(1));
        Throwable failure = catchThrowable(() -> SqlParser.statement(sql, Limits.defaults()));
        Throwable definition =
            catchThrowable(
                () ->
                    SqlParser.statement(
                        "CREATE TABLE t (" + words.getString(1) + " INT)", Limits.defaults()));
        assertThat(failure == null && definition == null).as(sql).isEqualTo(words.getBoolean(2));
      }
    }
  }

  private static String randomExpression(Random random) {
    StringJoiner sql = new StringJoiner(" ");
    char last = (char) ('b' + random.nextInt(5));
    for (char column = 'a'; column <= last; column++) {
      while (random.nextInt(5) == 0) {
        sql.add(pick(PREFIXES, random));
      }
      sql.add(String.valueOf(column));
      while (random.nextInt(5) == 0) {
        sql.add(pick(POSTFIXES, random));
      }
      if (column < last) {
        sql.add(pick(random.nextBoolean() ? ARITHMETIC : LOGIC, random));
      }
    }
    return sql.toString();
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** How PostgreSQL prints the expression, or null if that is a syntax error. */
  private static @Nullable String grouping(Statement postgres, String sql) throws SQLException {
    try (ResultSet plan = postgres.executeQuery("EXPLAIN VERBOSE SELECT (" + sql + ") FROM t")) {
      assertThat(plan.next()).as("the scan").isTrue();
      assertThat(plan.next()).as("its output").isTrue();
      return plan.getString(1);
    } catch (SQLException e) {
      if (e.getSQLState().equals("42601")) {
        return null;
      }
      throw e;
    }
  }

  private static String parenthesized(Expression node) {
    List<String> parts =
        Expressions.children(node).stream().map(child -> "(" + parenthesized(child) + ")").toList();
    if (node instanceof Expression.Reference reference) {
      return reference.parts().get(0).text();
    } else if (node instanceof Expression.Unary unary) {
      return unary.operator() + parts.get(0);
    } else if (node instanceof Expression.Not) {
      return "NOT " + parts.get(0);
    } else if (node instanceof Expression.Is is) {
      return parts.get(0) + (is.negated() ? " IS NOT " : " IS ") + is.test();
    } else if (node instanceof Expression.Between) {
      return parts.get(0) + " BETWEEN " + parts.get(1) + " AND " + parts.get(2);
    } else if (node instanceof Expression.Array) {
      return "ARRAY" + parts;
    } else if (node instanceof Expression.Binary binary) {
      return String.join(binary.operator(), parts);
    } else if (node instanceof Expression.Compare compare) {
      return String.join(compare.operator().symbol(), parts);
    }
    Map<Class<?>, String> keywords =
        Map.of(
            Expression.And.class, " AND ",
            Expression.Or.class, " OR ",
            Expression.Like.class, " LIKE ",
            Expression.InList.class, " IN ",
            Expression.Quantified.class, " = ANY ",
            Expression.NotDistinct.class, " IS NOT DISTINCT FROM ");
    return String.join(keywords.get(node.getClass()), parts);
  }
}
