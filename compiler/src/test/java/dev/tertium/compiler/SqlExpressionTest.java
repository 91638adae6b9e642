package dev.tertium.compiler;

import static dev.tertium.compiler.SqlExpression.allOf;
import static dev.tertium.compiler.SqlExpression.call;
import static dev.tertium.compiler.SqlExpression.caseWhen;
import static dev.tertium.compiler.SqlExpression.column;
import static dev.tertium.compiler.SqlExpression.literal;
import static dev.tertium.compiler.SqlExpression.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.storage.Batch;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqlExpressionTest {
  private static final Tertium TERTIUM = Tertium.create();
  private static final Batch BATCH = new Samples(1).batch(200);

  private static void assertMeans(String sql, SqlExpression built) {
    Projection expected = TERTIUM.projection(sql, Samples.SCHEMA);
    Projection actual = TERTIUM.projection(built, Samples.SCHEMA);
    assertThat(actual.type()).as(sql).isEqualTo(expected.type());
    assertThat(Samples.values(actual.evaluate(BATCH)))
        .as(sql)
        .isEqualTo(Samples.values(expected.evaluate(BATCH)));
  }

  @Test
  void aTreeMeansWhatItsSqlMeans() {
    SqlExpression i = column("i");
    SqlExpression k = column("k");
    SqlExpression p = column("p");
    SqlExpression s = column("s");
    SqlExpression two = literal(2);
    assertMeans(
        "i < k OR i >= 2 AND NOT p", i.lessThan(k).or(i.greaterThanOrEqualTo(two).and(p.not())));
    assertMeans("i <= k XOR i > 2", i.lessThanOrEqualTo(k).xor(i.greaterThan(two)));
    assertMeans("(i = k) <> p", i.equalTo(k).notEqualTo(p));
    assertMeans("p IS TRUE <=> (i IS NULL)", p.isTrue().isNotDistinctFrom(i.isNull()));
    assertMeans("p IS FALSE AND s IS NOT NULL", p.isFalse().and(s.isNotNull()));
    assertMeans(
        "-((k + 2) * k - 2) / 2 % 2",
        k.plus(two).times(k).minus(two).negate().dividedBy(two).modulo(two));
    assertMeans("k BETWEEN i AND 2", k.between(i, two));
    assertMeans("i IN (2, k, NULL)", i.in(List.of(two, k, literal(null))));
    assertMeans("s LIKE 'a%'", s.like(literal("a%")));
    assertMeans("s LIKE 'aa%' ESCAPE 'a'", s.like(literal("aa%"), 'a'));
    assertMeans("s ILIKE 'A_'", s.ilike(literal("A_")));
    assertMeans("upper(s) || k", call("||", call("UPPER", s), k));
    assertMeans(
        "COALESCE(m, 1.50)", call("coalesce", column("m"), literal(new BigDecimal("1.50"))));
    assertMeans("CASE WHEN p THEN k END", caseWhen(List.of(p), List.of(k), literal(null)));
    assertMeans("TRY_CAST(n AS INTEGER)", column("n").tryCast(SqlType.INTEGER));
    assertMeans("CAST(k AS DOUBLE)", k.cast(SqlType.DOUBLE));
    assertMeans("DATE '2024-02-28' + k", literal(LocalDate.of(2024, 2, 28)).plus(k));
    assertMeans("CAST(NULL AS BIGINT)", literal(SqlType.BIGINT, null));
    assertMeans("TRUE", allOf(List.of()));
    assertThat(
            TERTIUM
                .filter(k.greaterThan(parameter("min")), Samples.SCHEMA)
                .bind("min", 2)
                .select(BATCH))
        .isEqualTo(TERTIUM.filter("k > 2", Samples.SCHEMA).select(BATCH));
  }

  @Test
  void longChainsAreFineButDeepOrExplosiveTreesHitALimit() {
    SqlExpression chain = literal(false);
    SqlExpression deep = column("p");
    SqlExpression doubled = column("k");
    for (int n = 0; n < 1000; n++) {
      chain = chain.or(column("k").equalTo(literal(n + 3)));
      deep = deep.not();
      doubled = n < 100 ? doubled.plus(doubled) : doubled;
    }
    assertMeans("k >= 3", chain);
    for (SqlExpression tooBig : List.of(deep, doubled)) {
      assertThatThrownBy(() -> TERTIUM.projection(tooBig, Samples.SCHEMA))
          .isInstanceOfSatisfying(
              SqlException.class, e -> assertThat(e.sqlState()).startsWith("54"));
    }
  }
}
