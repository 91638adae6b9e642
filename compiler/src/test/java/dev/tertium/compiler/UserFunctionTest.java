package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class UserFunctionTest {
  private static final Schema SCHEMA = Schema.builder().add("i", SqlType.INTEGER).build();
  private static final Batch BATCH =
      Batch.of(SCHEMA, Column.of(SqlType.INTEGER, Arrays.asList(3, null, 0)));

  private static List<Object> run(String sql, UserFunction function) {
    Tertium tertium = Tertium.builder().function(function).build();
    return Samples.values(tertium.projection(sql, SCHEMA).evaluate(BATCH));
  }

  private static UserFunction.Builder unary() {
    return UserFunction.builder("f", SqlType.INTEGER, SqlType.INTEGER);
  }

  @Test
  void aStaticMethodGetsCoercedArgumentsAndNoNulls() throws NoSuchMethodException {
    UserFunction hypot =
        UserFunction.builder("Hypot", SqlType.DOUBLE, SqlType.DOUBLE, SqlType.DOUBLE)
            .build(Math.class.getMethod("hypot", double.class, double.class));
    assertThat(run("HYPOT(i, 4)", hypot)).containsExactly(5.0, null, 4.0);
  }

  @Test
  void theNullRuleDecidesWhetherTheCodeSeesNull() {
    Function<Integer, Integer> code = i -> i == null ? Integer.valueOf(-1) : i == 0 ? null : i;
    assertThat(run("f(i)", unary().build(code))).containsExactly(3, null, null);
    assertThat(run("f(i)", unary().nullRule(NullRule.CALLED_ON_NULL_INPUT).build(code)))
        .containsExactly(3, -1, null);
  }

  @Test
  void valuesComeAndGoAsHostClasses() {
    UserFunction later =
        UserFunction.builder("later", SqlType.DATE, SqlType.DATE, SqlType.BIGINT)
            .build((LocalDate day, Long weeks) -> day.plusWeeks(weeks));
    assertThat(run("later('2024-01-01', i)", later))
        .containsExactly(LocalDate.of(2024, 1, 22), null, LocalDate.of(2024, 1, 1));
  }

  @Test
  void anExceptionFollowsTheErrorRule() {
    UserFunction inverse = unary().build((Integer i) -> 6 / i);
    assertThat(run("f(i) = 2 OR i = 0", inverse)).containsExactly(true, null, true);
    assertThatThrownBy(() -> run("f(i)", inverse))
        .isInstanceOfSatisfying(
            SqlException.class, e -> assertThat(e.sqlState()).isEqualTo("38000"))
        .hasMessageContaining("row 2");
  }

  @Test
  void aFunctionThatIsNotDeterministicRunsForEachRow() {
    AtomicInteger next = new AtomicInteger();
    UserFunction counter =
        unary().deterministic(false).build((Integer step) -> next.addAndGet(step));
    assertThat(run("f(1)", counter)).containsExactly(1, 2, 3);
  }

  @Test
  void aBadDeclarationFailsAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UserFunction.builder("coalesce", SqlType.INTEGER));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UserFunction.builder("+", SqlType.INTEGER));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> unary().build((Integer a, Integer b) -> a));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> unary().build(Math.class.getMethod("sqrt", double.class)));
  }
}
