package dev.tertium.compiler.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.storage.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          a > 1 IS UNKNOWN ==> (a > 1) IS UNKNOWN
          a = b IS NULL ==> (a = b) IS NULL
          a IS NULL = b ==> (a IS NULL) = b
          a = b IS NULL = c IS NOT TRUE ==> (((a = b) IS NULL) = c) IS NOT TRUE
          a NOT IN (1) IS NULL ==> (NOT (a IN (1))) IS NULL
          a IN (1) = b IN (2) ==> (a IN (1)) = (b IN (2))
          - - a ==> -(-(a))
          + - + a * b ==> (+(-(+a))) * b
          -a::int ==> -(CAST(a AS INTEGER))
          1 << 2 + 3 ==> 1 << (2 + 3)
          a || b + 1 ==> a || (b + 1)
          1 + 2 ^ 3 ==> (1 + 2) ^ 3
          1 | 2 & 3 ^ 4 ==> ((1 | 2) & 3) ^ 4
          ~a + b & c ==> (~(a + b)) & c
          a - b - c * d / e % f ==> (a - b) - (((c * d) / e) % f)
          a -> 'x' ->> 'y' = 'z' ==> ((a -> 'x') ->> 'y') = 'z'
          NOT a = b AND c OR d ==> ((NOT (a = b)) AND c) OR d
          NOT a IS NULL ==> NOT (a IS NULL)
          a = NOT b = c AND d ==> (a = (NOT (b = c))) AND d
          a OR b XOR c AND d XOR e OR f ==> a OR ((b XOR (c AND d)) XOR e) OR f
          a BETWEEN b + 1 AND c = d AND e ==> ((a BETWEEN (b + 1) AND c) = d) AND e
          a NOT BETWEEN ASYMMETRIC b AND c ==> NOT (a BETWEEN b AND c)
          a LIKE b || c ESCAPE d || e = f ==> (a LIKE (b || c) ESCAPE (d || e)) = f
          a <=> b + 1 ==> a IS NOT DISTINCT FROM (b + 1)
          a IS DISTINCT FROM b = c ==> NOT (a IS NOT DISTINCT FROM (b = c))
          a !~* b ==> NOT (a ~* b)
          a !~~* b ==> a NOT ILIKE b
          a<-1 ==> a < (-1)
          a NOTNULL != b ISNULL ==> ((a IS NOT NULL) <> b) IS NULL
          a /* x /* y */ z */ + 1 -- rest ==> a + 1
          DATE '2024-01-01' ==> CAST('2024-01-01' AS DATE)
          timestamp without time zone 'x' ==> 'x'::TIMESTAMP
          double precision '1' ==> '1'::float8
          TRIM(LEADING 'x' FROM a) ==> ltrim(a, 'x')
          TRIM(BOTH FROM a, 'x') ==> btrim(a, 'x')
          TRIM(TRAILING a) ==> rtrim(a)
          SUBSTRING(a FOR 2) ==> substring(a, 1, 2)
          SUBSTRING(a FROM b FOR c) ==> substring(a, b, c)
          POSITION(a || b IN (c)) ==> strpos(c, a || b)
          OVERLAY(a PLACING b FROM 1) ==> overlay(a, b, 1)
          a IN (SELECT 1) ==> a = SOME ((SELECT 1))
          a = ANY (1, 2) ==> a = ANY (ARRAY[1, 2])
          ROW(a, b) ==> (a, b)
          """)
  void meansTheSameAs(String sql, String spelledOut) {
    assertThat(Shapes.expression(sql)).isEqualTo(Shapes.expression(spelledOut));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          (0b1010, 0o52, 0xDEAD_BEEF, 1_000) ==> Row([10 42 3735928559 1000])
          (3.141_592, .5, 1., 1e3, 1.5E-1_0) ==> Row([3.141592d 0.5d 1d 1000d 1.5E-10d])
          -9223372036854775808 ==> -9223372036854775808
          ('it''s', E'\\x41\\303\\251\\u00e9\\'', $$a'b$$) ==> Row(['it's' 'Aéé'' 'a'b'])
          ($t$ $$ $t$, U&'\\0041\\+01F332') ==> Row([' $$ ' 'A🌲'])
          t."a.b".select.end ==> t."a.b".select.end
          (?, :from, ?, $3) ==> Row([Parameter(0) Parameter(from -1) Parameter(1) Parameter(2)])
          d.items[0].price.double() ==> Access(d.items [Index(0) Key(price) Method(double)])
          d[-1][a:b][:2][1:][*] ==> Access(d [Index(-1) Slice(a b) Slice(2) Slice(1) Wildcard()])
          CAST(a > 1 AS INT) ==> Cast(Compare(GREATER a 1) TypeName(INTEGER))
          TRY_CAST(a AS NUMERIC(6, 2)) ==> Cast(a TypeName(DECIMAL(6,2)) lenient)
          a::character varying(3) ==> Cast(a TypeName(VARCHAR 3))
          INTERVAL '1' MONTH ==> IntervalLiteral(1 month)
          EXTRACT(YEAR FROM a) ==> Call(extract ['year' a])
          a IN () ==> InList(a)
          a < ALL (b) ==> Quantified(LESS all a b)
          a BETWEEN SYMMETRIC 1 AND 2 ==> Between(a 1 2 symmetric)
          CASE a WHEN 1 THEN b OR c ELSE d END ==> Case(a [When(1 Or([b c]))] d)
          COUNT(*) FILTER (WHERE a) ==> Call(count star a)
          f(DISTINCT a, b ORDER BY c DESC NULLS LAST) ==> Call(f [a b] distinct [SortKey(c descending false)])
          a IS NOT JSON OBJECT WITH UNIQUE KEYS ==> Not(IsJson(a OBJECT uniqueKeys))
          JSON(a WITH UNIQUE KEYS) ==> JsonParse(a uniqueKeys)
          JSON_ARRAY(a FORMAT JSON, 1 NULL ON NULL) ==> JsonArray([JsonParse(a) 1])
          JSON_OBJECT('a':b, c || d VALUE 2 ABSENT ON NULL) ==> JsonObject([Member('a' b) Member(Binary(|| c d) 2)] absentOnNull)
          JSON_EXISTS(a, b PASSING 1 AS x UNKNOWN ON ERROR) ==> JsonPathCall(EXISTS a b [Passing(1 x)] NONE JsonBehavior(UNKNOWN))
          JSON_VALUE(a, b RETURNING INT DEFAULT 1 ON EMPTY ERROR ON ERROR) ==> JsonPathCall(VALUE a b TypeName(INTEGER) NONE JsonBehavior(DEFAULT 1) JsonBehavior(ERROR))
          JSON_QUERY(a, b WITH CONDITIONAL ARRAY WRAPPER EMPTY OBJECT ON EMPTY) ==> JsonPathCall(QUERY a b CONDITIONAL JsonBehavior(EMPTY_OBJECT))
          """)
  void givesTheTree(String sql, String tree) {
    assertThat(Shapes.expression(sql)).isEqualTo(tree);
  }

  @Test
  void aCachedOutlineTakesItsLiteralsAndPositionsFromEachText() {
    Shapes.expression("a > 1 AND f(b)");
    Expression.And and =
        (Expression.And) SqlParser.expression("other  < 22 AND g(c)", Limits.defaults());
    assertThat(Shapes.of(and)).isEqualTo("And([Compare(LESS other 22) Call(g [c])])");
    assertThat(and.operands()).extracting(Expression::position).containsExactly(7, 16);
  }
}
