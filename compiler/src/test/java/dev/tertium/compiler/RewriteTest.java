package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.tertium.compiler.internal.batch.Analysis;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.ExprText;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.nullbitmap.TruthVector;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RewriteTest {
  private static final Tertium TERTIUM = Tertium.create();
  private static final int ROUNDS = Integer.getInteger("rewrite.rounds", 1500);

  private static Analysis analyze(String sql) {
    return Analysis.of(
        new Analysis.Source(
            Settings.DEFAULTS,
            sql,
            SqlParser.expression(sql, Limits.defaults()),
            Samples.SCHEMA,
            false),
        Parameters.NONE);
  }

  private static Evaluator evaluator(Analysis analysis, Batch batch, int row) {
    Map<Integer, Object> values = new HashMap<>();
    analysis.inputs().forEach(in -> values.put(in.input().index(), in.in(batch).valueAt(row)));
    return new Evaluator(Limits.defaults(), new Object[0], values::get, null);
  }

  /** Which of two failures a row reports is not defined. */
  private static Object outcome(Evaluator evaluator, Expr expr) {
    Object outcome = evaluator.outcome(expr);
    return outcome instanceof SqlException ? "fails" : outcome;
  }

  @Test
  void simplifiedPredicatesGiveEachRowTheSameValueNullOrFailure() {
    Samples samples = new Samples(1);
    Batch batch = samples.batch(60);
    int changed = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String sql = round % 4 == 0 ? withCommonPart(samples) : samples.predicate(1 + round % 3);
      Analysis analysis = analyze(sql);
      Expr simplified = Simplifier.simplify(analysis.tree());
      changed += simplified.equals(analysis.tree()) ? 0 : 1;
      for (int row = 0; row < batch.rowCount(); row++) {
        Evaluator evaluator = evaluator(analysis, batch, row);
        Object expected = outcome(evaluator, analysis.tree());
        Object actual = outcome(evaluator, simplified);
        if (!Objects.equals(actual, expected) || (actual == null && !Trees.canBeNull(simplified))) {
          fail(
              "%s as %s: %s for %s in row %d", sql, ExprText.of(simplified), actual, expected, row);
        }
      }
    }
    assertThat(changed).isGreaterThan(ROUNDS / 2);
  }

  private static String withCommonPart(Samples samples) {
    String common = samples.predicate(1);
    return "("
        + common
        + " AND "
        + samples.predicate(1)
        + ") OR ("
        + samples.predicate(1)
        + " AND "
        + common
        + ")";
  }

  @Test
  void aPredicateItsNegationAndItsNullTestPartitionTheRows() {
    Samples samples = new Samples(2);
    Batch batch = samples.batch(130);
    for (int round = 0; round < ROUNDS / 10; round++) {
      String sql = samples.predicate(1 + round % 3);
      Analysis analysis = analyze(sql);
      Bitmap sound = Bitmap.allocate(batch.rowCount());
      TruthVector expected = TruthVector.allocate(batch.rowCount());
      for (int row = 0; row < batch.rowCount(); row++) {
        Object outcome = evaluator(analysis, batch, row).outcome(analysis.tree());
        sound.set(row, !(outcome instanceof SqlException));
        if (outcome instanceof Boolean truth) {
          expected.set(row, truth ? Trilean.TRUE : Trilean.FALSE);
        }
      }
      assertThat(select(sql, batch, sound)).as(sql).isEqualTo(expected.isTrue());
      assertThat(select("NOT " + sql, batch, sound)).as(sql).isEqualTo(expected.isFalse());
      assertThat(select(sql + " IS NULL", batch, sound))
          .as(sql)
          .isEqualTo(expected.isUnknown().and(sound));
    }
  }

  private static Bitmap select(String sql, Batch batch, Bitmap selection) {
    return TERTIUM.filter(sql, Samples.SCHEMA).select(batch, selection);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          i > 1 + 2 * 3                        | i > 7
          5 < i                                | i > 5
          NOT (i > 1 OR s = 'a')               | i <= 1 AND s <> 'a'
          i = 1 OR i = 2 OR p OR i = 3         | i IN (1, 2, 3) OR p
          i <> 1 AND i <> 2                    | NOT (i IN (1, 2))
          i > 1 AND i > 3 AND i <= 9 AND i < 20 | i > 3 AND i <= 9
          i > 3 AND i < 2                      | i > 3 AND i < 2
          k > 3 AND k < 2                      | FALSE
          k IS NULL OR COALESCE(k, i) = 1      | k = 1
          p OR NOT p                           | p OR NOT p
          (p AND i > 1) OR (s = 'a' AND p)     | p AND (i > 1 OR s = 'a')
          p OR (p AND i > 1)                   | p
          n > 1.5                              | n > 1
          n < CAST(-1.5 AS DOUBLE)             | n <= -2
          i = 2.0                              | i = 2
          i IN ('1', 2.0, 3000000000)          | i IN (1, 2, 3000000000)
          m >= 1                               | m >= 1.00
          m >= 1.005                           | m > 1.00
          x < 0.5                              | x < 0.5
          """)
  void rewritesLeaveColumnsBare(String sql, String simplified) {
    assertThat(ExprText.of(Simplifier.simplify(analyze(sql).tree()))).isEqualTo(simplified);
  }

  @Test
  void aRepeatedSubexpressionIsComputedOnce() {
    AtomicInteger calls = new AtomicInteger();
    UserFunction counted =
        UserFunction.builder("counted", SqlType.INTEGER, SqlType.INTEGER)
            .build((Integer k) -> k + 0 * calls.incrementAndGet());
    Tertium.builder()
        .function(counted)
        .build()
        .projection("counted(k) * counted(k) + counted(k)", Samples.SCHEMA)
        .evaluate(new Samples(3).batch(100));
    assertThat(calls.get()).isBetween(1, 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "m * 1.1 - k > 2",
        "COALESCE(m, 0) * 2 < m",
        "CASE WHEN p THEN m ELSE 0.5 END = 1"
      })
  void shortDecimalsStayOnLong(String sql) {
    assertThat(Trees.contains(analyze(sql).tree(), part -> Lane.of(part.type()) == Lane.OBJECT))
        .isFalse();
  }
}
