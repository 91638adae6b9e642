package dev.tertium.compiler.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Expressions;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeSyntaxTest {
  private static Expression parse(String sql) {
    return SqlParser.expression(sql, Limits.defaults());
  }

  @Test
  void longListsAreFlat() {
    assertThat(Expressions.children(parse("a = 0" + " OR a = 1".repeat(4999)))).hasSize(5000);
    assertThat(Expressions.children(parse("CASE" + " WHEN a = 1 THEN 2".repeat(2000) + " END")))
        .hasSize(4000);
    assertThat(Expressions.children(parse("a IN (0" + ", -1".repeat(99_999) + ")")))
        .hasSize(100_001);
  }

  @Test
  void aSumOfAThousandColumnsIsWithinTheDefaultLimit() {
    assertThat(parse("a" + " + a".repeat(999))).isInstanceOf(Expression.Binary.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '('|')'
          '(a OR '|')'
          'f('|')'
          'CASE WHEN '|' THEN 1 END'
          'CAST('|' AS INT)'
          '(SELECT '|')'
          'NOT '|''
          '- '|''
          'a BETWEEN '|' AND b'
          ''|' + a'
          ''|' XOR a'
          ''|' IS NULL'
          ''|'[0]'
          ''|'.a'
          """)
  void nestingParsesUpToTheLimitAndIsRefusedPastIt(String before, String after) {
    assertThat(Shapes.of(parse(before.repeat(80) + "leaf" + after.repeat(80)))).contains("leaf");
    assertThatThrownBy(() -> parse(before.repeat(3000) + "leaf" + after.repeat(3000)))
        .hasMessageContaining("sql_nesting of 200");
  }

  @Test
  void theLimitsCanBeChanged() {
    Limits limits = Limits.defaults().with(Limit.SQL_LENGTH, 10).with(Limit.SQL_NESTING, 2);
    assertThat(Shapes.of(SqlParser.expression("((a))", limits))).isEqualTo("a");
    assertThatThrownBy(() -> SqlParser.expression("(((a)))", limits))
        .hasMessageContaining("sql_nesting");
    assertThatThrownBy(() -> SqlParser.expression("a + b + c + d", limits))
        .hasMessageContaining("sql_length");
    assertThatThrownBy(() -> parse("1e999999999")).hasMessageContaining("decimal_digits");
  }
}
