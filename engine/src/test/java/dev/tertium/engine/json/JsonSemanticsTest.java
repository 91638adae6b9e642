package dev.tertium.engine.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.bind.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What PostgreSQL has no answer for: accessors, VARIANT, JSON_SET and the path modes. */
class JsonSemanticsTest {
  private static final String DOCUMENT =
      """
      JSON('{"n": 5, "x": 7.50, "s": "five", "digits": "10", "yes": true, "gone": null, "userName": "u",
        "k": 1, "K": 2, "ab": 1, "AB": 2, "day": "2024-02-01", "m": [[1, 2], [3], 4],
        "items": [{"p": "1.5"}, {"p": null}, {}, {"p": 2}], "none": []}')""";

  private static String answer(String sql, Settings settings) {
    return Answers.of(sql.replace("#", "(" + DOCUMENT + ")"), settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          (#).gone => NULL
          (#).s[0] => NULL
          (#).items.p => NULL
          (#).username => "u"
          (#)."username" => NULL
          (#).K => 2
          (#).aB => error 42702
          (#)['s'] => "five"
          (#).m[0][-1] => 2
          (#).m[(#).k] => [3]
          (#).m[-4] => NULL
          (#).m[1:] => [[3],4]
          (#).m[-9:0] => [[1,2]]
          (#).m[2:1] => []
          (#).m[*][0] => [1,3]
          (#).m[0:1][*] => [1,2,3]
          (#).none[*].p => []
          (#).n[*] => NULL
          (#).items[*].p => ["1.5",null,2]
          (#).items[*].p.double() => [1.5,2]
          (#).items[*].p.size() => 3
          (#).x.floor() + (#).x.ceiling() + (#).x.integer() => 23
          (#).x.decimal(2, 1) => 7.5
          (#).s.number() => NULL
          (#).digits.bigint().string() => 10
          (#).m.string() => NULL
          (#).m.type() => array
          (#).day.date() + 1 => 2024-02-02
          (#).n.sum() => error 42883
          TYPEOF((#).n) || TYPEOF((#).n.double()) || TYPEOF(# -> 'n') => VARIANTDOUBLEJSON
          (#).n / 2 = 2.5 => true
          (#).x + 1 => 8.50
          (#).digits + 1 => NULL
          UPPER((#).s) => FIVE
          UPPER((#).n) => NULL
          (#).s LIKE 'f%' => true
          CAST((#).digits AS INT) => 10
          CAST((#).s AS INT) => error 22P02
          TRY_CAST((#).m AS INT) => NULL
          CAST((#).m AS TEXT) => [[1,2],[3],4]
          (#).yes AND TRUE => true
          (#).n AND TRUE => NULL
          (#).n = '5' AND (#).digits = '10' AND (#).s = 'five' AND (#).none = '[]' => true
          (#).digits = 10 => false
          (#).digits <> 10 => true
          (#).digits < 10 => NULL
          (#).digits < '9' AND (#).n < '10' => true
          (#).s = '"five"' => false
          (#).n IN ('x', 5.0) => true
          (#).n NOT IN (1, NULL) => NULL
          (#).x BETWEEN 7 AND 7.5 => true
          (#).gone IS NOT DISTINCT FROM (#).other => true
          (#).day > DATE '2024-01-31' => true
          (#).n = DATE '2024-01-31' => false
          (#).n > DATE '2024-01-31' => NULL
          (# -> 'gone') = 'null' => true
          (#) = 'five' => error 22P02
          COALESCE((#).gone, 'none') => "none"
          4 = ANY((#).m) => true
          '1.5' = ANY((#).items[*].p) => true
          3 = ANY((#).items[*].p) => NULL
          NULL::INT > ALL((#).none) => true
          JSON_SET('{"a":1,"b":2}', '$.a', 'x') => {"a":"x","b":2}
          JSON_SET('{"a":1}', '$.b', NULL) => {"a":1,"b":null}
          JSON_SET('{"a":[1,2]}', '$.a[last]', JSON('[]')) => {"a":[1,[]]}
          JSON_SET('[1]', '$[5]', 2) => [1,2]
          JSON_SET('{"a":1}', '$.a.b', 2, TRUE) => {"a":1}
          JSON_SET('{}', '$.a.b.c', 2, TRUE) => {"a":{"b":{"c":2}}}
          JSON_SET('{}', '$.a[0]', 2, TRUE) => {}
          JSON_SET('{}', 'strict $.a.b', 2) => error 2203A
          JSON_SET('1', '$', 2) => 2
          JSON_SET('[]', '$[*]', 2) => error 22023
          JSON_SET(NULL, '$.a', 2) => NULL
          CAST('{"a":1,"a":2}' AS JSON) => {"a":2}
          JSON_VALUE('1', 1) => error 42804
          JSON_VALUE('1e999999999', '$' RETURNING DECIMAL ERROR ON ERROR) => error 22003
          JSON('[1e999999999]')[0] > 1 => true
          JSON_VALUE('"1"', '$.datetime("YYYY")') => error 0A000
          """)
  void lax(String sql, String expected) {
    assertThat(answer(sql, Settings.DEFAULTS)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          (#).gone => NULL
          (#).other => error 2203A
          (#).gone.a => error 2203A
          (#).items[*].p => error 2203A
          (#).m[3] => error 22033
          (#).m[1:3] => error 22033
          (#).n[0] => error 22039
          (#).n.size() => error 22039
          (#).s.number() => error 22036
          (#).m[0:1][0] => [1,3]
          (# -> 'other') => NULL
          JSON_VALUE(#, '$.other' ERROR ON ERROR) => error 2203A
          JSON_VALUE(#, 'lax $.other' ERROR ON ERROR) => NULL
          """)
  void strict(String sql, String expected) {
    assertThat(answer(sql, Settings.DEFAULTS.withStrictJsonPaths(true))).isEqualTo(expected);
  }
}
