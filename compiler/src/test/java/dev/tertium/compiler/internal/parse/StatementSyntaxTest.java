package dev.tertium.compiler.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.storage.Limits;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT DISTINCT *, t.*, a b, c AS from FROM t ==> Select(distinct [AllColumns() AllColumns(t) Output(a b) Output(c from)] [t])
          SELECT ALL a FROM t WHERE b GROUP BY (c, d), e HAVING f ==> Select([a] [t] b [c d e] f)
          SELECT a FROM 'f.json' x, UNNEST(x.b) WITH ORDINALITY AS u(c, d) ==> Select([a] [File(f.json Alias(x)) Unnest(x.b ordinality Alias(u [c d]))])
          SELECT a FROM t LEFT JOIN u JOIN v ON b ON c, w ==> Select([a] [Join(LEFT t Join(INNER u v b) c) w])
          SELECT a FROM t FULL OUTER JOIN u USING (b, c), v NATURAL RIGHT JOIN w ==> Select([a] [Join(FULL t u [b c]) Join(RIGHT v w natural)])
          SELECT a FROM t CROSS JOIN ((u NATURAL INNER JOIN v)) ==> Select([a] [Join(CROSS t Join(INNER u v natural))])
          SELECT a FROM ((SELECT 1) x JOIN LATERAL (VALUES (1), (2)) y(b) ON c) ==> Select([a] [Join(INNER Derived(Select([1]) Alias(x)) Derived(Values([[1] [2]]) lateral Alias(y [b])) c)])
          SELECT 1 UNION ALL SELECT 2 INTERSECT SELECT 3 EXCEPT SELECT 4 ==> SetOperation(EXCEPT SetOperation(UNION all Select([1]) SetOperation(INTERSECT Select([2]) Select([3]))) Select([4]))
          (SELECT 1 LIMIT 2) UNION VALUES (3) LIMIT 4 ==> Ordered(SetOperation(UNION Ordered(Select([1]) 2) Values([[3]])) 4)
          SELECT 1 UNION SELECT 2 ORDER BY 1 DESC OFFSET 3 ROWS FETCH FIRST ROW ONLY ==> Ordered(SetOperation(UNION Select([1]) Select([2])) [SortKey(1 descending)] 1 3)
          SELECT a OFFSET 1 LIMIT ALL ==> Ordered(Select([a]) 1)
          SELECT a ORDER BY a NULLS FIRST, b FETCH NEXT 2 ROWS ONLY; ==> Ordered(Select([a]) [SortKey(a nullsFirst) SortKey(b)] 2)
          WITH u(a) AS (SELECT 1), v AS MATERIALIZED (VALUES (2)) SELECT a FROM u LIMIT 1 ==> With([Definition(u [a] Select([1])) Definition(v Values([[2]]))] Ordered(Select([a] [u]) 1))
          SELECT ((SELECT 1) + 2), ((SELECT 1) UNION SELECT 2) ==> Select([Binary(+ ScalarQuery(Select([1])) 2) ScalarQuery(SetOperation(UNION Select([1]) Select([2])))])
          """)
  void givesTheQuery(String sql, String tree) {
    assertThat(Shapes.statement(sql)).isEqualTo("Select(" + tree + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          INSERT INTO t (a, b) VALUES (1, DEFAULT) ==> Insert(t [a b] Values([[1 Default()]]))
          INSERT INTO t (SELECT 1) ==> Insert(t Select([1]))
          INSERT INTO t DEFAULT VALUES ==> Insert(t)
          UPDATE t x SET a = b = c OR d, set = 1 WHERE e ==> Update(t x [Assignment(a Or([Compare(EQUAL b c) d])) Assignment(set 1)] e)
          DELETE FROM t AS x WHERE a ==> Delete(t x a)
          TRUNCATE t ==> Delete(t)
          CREATE TABLE t (a INT DEFAULT -1 NOT NULL PRIMARY KEY, key JSON WITH UNIQUE KEYS) ==> CreateTable(t [ColumnDefinition(a TypeName(INTEGER) notNull -1 -1) ColumnDefinition(key TypeName(JSON uniqueKeys))] [PrimaryKey([a])])
          CREATE TABLE t (a TEXT UNIQUE CONSTRAINT c CHECK ( a<>b ), UNIQUE (a) NULLS NOT DISTINCT) ==> CreateTable(t [ColumnDefinition(a TypeName(VARCHAR))] [Unique([a] nullsDistinct) Check(c Compare(NOT_EQUAL a b) a<>b) Unique([a])])
          CREATE TABLE IF NOT EXISTS t (a) AS SELECT 1 AS b ==> CreateTableAs(t ifNotExists [a] Select([Output(1 b)]))
          CREATE UNIQUE INDEX i ON t (a DESC, (d.b)) NULLS NOT DISTINCT ==> CreateIndex(i t [SortKey(a descending) SortKey(d.b)] [a (d.b)] unique)
          CREATE INDEX ON t USING btree (a) ==> CreateIndex(t [SortKey(a)] [a] nullsDistinct)
          DROP TABLE IF EXISTS t, u CASCADE ==> DropTable([t u] ifExists)
          DROP INDEX i ==> DropIndex([i])
          SET null_mode TO 'oracle' ==> SetOption(null_mode oracle)
          RESET threads ==> SetOption(threads)
          EXPLAIN ANALYZE SELECT 1 ==> Explain(Select(Select([1])) analyze)
          EXPLAIN (ANALYZE off, BYTECODE) (SELECT 1) ==> Explain(Select(Select([1])) bytecode)
          """)
  void givesTheStatement(String sql, String tree) {
    assertThat(Shapes.statement(sql)).isEqualTo(tree);
  }

  @Test
  void everyUnreservedKeywordOfJsqlParserCanBeAName() {
    String sql = "SELECT @, -@ @ FROM @ @ JOIN u ON @ WHERE @ = t.@ GROUP BY @ ORDER BY @, @ DESC";
    String tree = Shapes.statement(sql.replace('@', '$').replace("$", "placeholder"));
    List<String> words =
        Stream.concat(
                Stream.of(net.sf.jsqlparser.parser.CCJSqlParserConstants.tokenImage)
                    .filter(image -> image.matches("\"[A-Z_]+\"|<K_[A-Z_]+>"))
                    .map(image -> image.replaceAll("^<K_|[\">]", "").toLowerCase(Locale.ROOT)),
                Stream.of("date", "text", "int", "timestamp"))
            // PostgreSQL needs AS before these two as labels, and BETWEEN is an operator there.
            .filter(word -> !ReservedWords.contains(word) && !word.equals("between"))
            .toList();
    assertThat(words).hasSizeGreaterThan(300);
    for (String word : words) {
      assertThat(Shapes.statement(sql.replace("@", word)))
          .isEqualTo(tree.replace("placeholder", word));
    }
  }

  @Test
  void aScriptNumbersTheParametersOfEachStatementFromZero() {
    assertThat(Shapes.of(SqlParser.script(";SELECT ?, ';';; SELECT ? -- ;", Limits.defaults())))
        .isEqualTo("[Select(Select([Parameter(0) ';'])) Select(Select([Parameter(0)]))]");
  }
}
