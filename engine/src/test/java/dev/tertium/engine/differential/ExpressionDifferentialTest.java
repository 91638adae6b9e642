package dev.tertium.engine.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Sends random typed expressions over edge values to Tertium and to PostgreSQL 17, and compares
 * every row's value or SQLSTATE. {@code -Ddifferential.expressions} and {@code -Ddifferential.seed}
 * choose a longer or another run.
 */
class ExpressionDifferentialTest {
  private static final int EXPRESSIONS = Integer.getInteger("differential.expressions", 5000);
  private static final int PER_TABLE = 200;
  private static final int EXTRA_DRAWS = 500;
  private static final int REPORTED = 60;

  private final Random random = new Random(Long.getLong("differential.seed", 17));
  private final Map<String, String> disagreements = new TreeMap<>();
  private final Set<Form> gaveValue = new HashSet<>();
  private Rows rows;
  private long ruled;

  @Test
  void agreesWithPostgres() throws SQLException {
    List<Form> forms = Forms.all();
    TermGenerator generator = new TermGenerator(forms, random);
    try (Referee referee = new Referee()) {
      Subject subject = null;
      for (int i = 0; i < EXPRESSIONS; i++) {
        if (i % PER_TABLE == 0) {
          rows = new Rows(random);
          referee.load(rows);
          subject = new Subject(rows, random);
        }
        Form root = forms.get(i % forms.size());
        int depth = gaveValue.contains(root) ? 1 + random.nextInt(3) : 0;
        compare(generator.generate(root, depth), subject, referee);
      }
      // A form of many operands seldom draws them all valid and matching.
      for (Form form : forms) {
        for (int i = 0; i < EXTRA_DRAWS && !gaveValue.contains(form); i++) {
          compare(generator.generate(form, 0), subject, referee);
        }
      }
    }
    System.out.printf(
        "%d expressions of %d forms; %d of %d rows were settled by the error rule or a declared difference%n",
        EXPRESSIONS, forms.size(), ruled, (long) EXPRESSIONS * Rows.COUNT);
    String report =
        disagreements.values().stream().limit(REPORTED).collect(Collectors.joining("\n"));
    assertThat(disagreements.size()).as("forms that disagree:%n%s%n", report).isZero();
    assertThat(forms.stream().filter(form -> !gaveValue.contains(form)).map(Form::ours))
        .as("forms whose value was never compared")
        .isEmpty();
  }

  private void compare(Term.Applied term, Subject subject, Referee referee) throws SQLException {
    List<Outcome> theirs = referee.outcomes(term);
    List<Outcome> ours = subject.outcomes(term);
    for (int row = 0; row < Rows.COUNT; row++) {
      if (theirs.get(row).allows(ours.get(row), isApproximate(term))) {
        if (ours.get(row).value() != null) {
          gaveValue.add(term.form());
        }
      } else if (referee.stepByStep(term, row).allows(ours.get(row), isApproximate(term))) {
        ruled++;
      } else {
        report(term, row, subject, referee);
        return;
      }
    }
  }

  /** Reports the innermost part that disagrees, once for each family. */
  private void report(Term.Applied term, int row, Subject subject, Referee referee) {
    for (Term operand : term.operands()) {
      if (operand instanceof Term.Applied part
          && !referee.stepByStep(part, row).allows(subject.outcomes(part).get(row), false)) {
        report(part, row, subject, referee);
        return;
      }
    }
    List<Outcome> operands =
        term.operands().stream().map(each -> referee.stepByStep(each, row)).toList();
    disagreements.merge(
        term.form().family(),
        term.sql(true)
            + " on "
            + operands
            + " gave "
            + subject.outcomes(term).get(row)
            + ", not "
            + referee.stepByStep(term, row),
        BinaryOperator.minBy(Comparator.comparingInt(String::length)));
  }

  private static boolean isApproximate(Term.Applied term) {
    return term.form().rule() == Form.Rule.APPROXIMATE;
  }
}
