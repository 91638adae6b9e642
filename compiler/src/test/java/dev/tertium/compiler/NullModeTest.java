package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NullModeTest {
  private static final Schema SCHEMA =
      Schema.builder()
          .add("s", SqlType.VARCHAR)
          .add("i", SqlType.INTEGER)
          .addNotNull("k", SqlType.INTEGER)
          .build();
  private static final Batch BATCH =
      Batch.of(
          SCHEMA,
          Column.ofStrings(new String[] {"10", "", null}),
          Column.of(SqlType.INTEGER, Arrays.asList(1, null, 3)),
          Column.ofInts(new int[] {2, 0, 2}));

  private static String run(Tertium.Builder builder, String sql) {
    try {
      return Samples.values(builder.build().projection(sql, SCHEMA).evaluate(BATCH)).stream()
          .map(value -> value instanceof String ? "<" + value + ">" : String.valueOf(value))
          .collect(Collectors.joining(" "));
    } catch (SqlException e) {
      return e.sqlState();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          EMPTY_STRING_IS_NULL; s IS NULL; false false true; false true true
          EMPTY_STRING_IS_NULL; s || i; <101> null null; <101> null <3>
          EMPTY_STRING_IS_NULL; substr('ab', k + 1); <> <ab> <>; null <ab> null
          EMPTY_STRING_IS_NULL; NVL2('', 1, 2); 1 1 1; 2 2 2
          EMPTY_STRING_IS_NULL; COALESCE(s, 'x'); <10> <> <x>; <10> <x> <x>
          COALESCE_SKIPS_EMPTY; COALESCE(JSON('[]'), JSON('{}'), JSON('1')); [] [] []; 1 1 1
          COERCE_MISMATCHED_TYPES; s > 9; 42883; true null null
          COERCE_MISMATCHED_TYPES; s + 0.5; 42883; 10.5 null null
          COERCE_MISMATCHED_TYPES; s IN (10, 11); 42883; true null null
          COERCE_MISMATCHED_TYPES; i = 'x'; 22P02; null null null
          COERCE_MISMATCHED_TYPES; i < '1.5'; 22P02; true null false
          COERCE_MISMATCHED_TYPES; i = TRUE; 42883; true null false
          COERCE_MISMATCHED_TYPES; i = DATE '2024-01-01'; 42883; null null null
          COERCE_MISMATCHED_TYPES; s IS NOT DISTINCT FROM i; 42883; false false false
          COERCE_MISMATCHED_TYPES; length(i); 42883; 1 null 1
          COERCE_MISMATCHED_TYPES; COALESCE(i, s); 42804; <1> <> <3>
          NON_BOOLEAN_IS_UNKNOWN; i OR k = 0; 42804; null true null
          NON_BOOLEAN_IS_UNKNOWN; CASE WHEN s THEN 1 ELSE 2 END; 42804; 2 2 2
          GREATEST_PROPAGATES_NULL; GREATEST(i, k, -1); 2 0 3; 2 null 3
          GREATEST_PROPAGATES_NULL; LEAST(k, i); 1 0 2; 1 null 2
          """)
  void eachSwitchActsAloneAndInItsModes(NullSwitch choice, String sql, String off, String on) {
    assertThat(run(Tertium.builder().nullSwitch(choice, true), sql)).isEqualTo(on);
    for (NullMode mode : NullMode.values()) {
      assertThat(run(Tertium.builder().nullMode(mode), sql))
          .isEqualTo(mode.switches().contains(choice) ? on : off);
      assertThat(run(Tertium.builder().nullMode(mode).nullSwitch(choice, false), sql))
          .isEqualTo(off);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          IFNULL(i, k) + NVL(NULL, 1); 2 1 4
          DECODE(i, NULL, 'n', 1, 'one'); <one> <n> null
          DECODE(i + 1, 4, 1, 0); 0 0 1
          LNNVL(i > 1); true true false
          IMPLIES(i > 1, k = 0); true true false
          i IN (); false false false
          TRY_CAST(s AS INTEGER); 10 null null
          TRY_CAST(k * 10 AS DECIMAL(2,1)); null 0.0 null
          TRY_CAST(1 / k AS TEXT); 22012
          TYPEOF(NULL) || TYPEOF(i + 1.5); <UNKNOWNDECIMAL> <UNKNOWNDECIMAL> <UNKNOWNDECIMAL>
          CASE WHEN k > 5 THEN CAST('x' AS INTEGER) + 1 / 0 END; null null null
          substr('abc', CAST(k AS BIGINT)); <bc> <abc> <bc>
          '2024-01-0' || k + 1 > DATE '2024-01-02'; true false true
          """)
  void formsBeyondPostgresWorkInEveryMode(String sql, String expected) {
    for (NullMode mode : NullMode.values()) {
      assertThat(run(Tertium.builder().nullMode(mode), sql)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          i = NULL; NULL_002
          CAST(NULL AS INTEGER) <> i; NULL_002
          CASE i WHEN NULL THEN TRUE END; NULL_002
          i IN (1, NULL); NULL_002
          i NOT IN (1, NULL); NULL_003
          k NOT IN (1, i); NULL_003
          k <> ALL (ARRAY[1, NULL]); NULL_003
          i NOT IN (1, k, ?) AND i IS DISTINCT FROM NULL;
          """)
  void warningsAreReportedDroppedOrRaised(String sql, String code) {
    assertThat(Tertium.create().filter(sql, SCHEMA).warnings())
        .extracting(Warning::code)
        .isEqualTo(Stream.ofNullable(code).toList());
    assertThat(
            Tertium.builder().nullMode(NullMode.PERMISSIVE).build().filter(sql, SCHEMA).warnings())
        .isEmpty();
    if (code != null) {
      assertThatThrownBy(() -> Tertium.builder().warningsAsErrors(true).build().filter(sql, SCHEMA))
          .hasMessageContainingAll(code, "^");
    }
  }

  @Test
  void aTraceShowsEachStepAndNamesTheColumnThatDecided() {
    Filter filter = Tertium.create().filter("i + 1 > k OR (s = 'a' AND 1 / k > 0)", SCHEMA);
    assertThat(filter.trace(BATCH, 1))
        .hasToString(
            """
            (i + 1) > k OR (s = 'a' AND (1 / k) > 0) => UNKNOWN
              (i + 1) > k => UNKNOWN
                i + 1 => NULL
                  i => NULL
                k => 0
              s = 'a' AND (1 / k) > 0 => FALSE
                s = 'a' => FALSE
                  s => ''
            UNKNOWN because of NULL in i""");
    assertThat(filter.trace(BATCH, 2).nullColumns()).isEmpty();
    assertThat(filter.trace(BATCH, 2).result().value()).isEqualTo(true);
    Projection between = Tertium.create().projection("i * 2 BETWEEN 1 AND 5", SCHEMA);
    assertThat(between.trace(BATCH, 1).nullColumns()).containsExactly("i");
    assertThat(Tertium.create().projection("1 / k", SCHEMA).trace(BATCH, 1).result().failure())
        .map(SqlException::sqlState)
        .hasValue("22012");
  }
}
