package dev.tertium.engine.differential;

import dev.tertium.engine.testing.Postgres;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Asks PostgreSQL what an expression gives. */
final class Referee implements AutoCloseable {
  private static final String OPERAND_FAILED = "ZZ000";
  private static final String FUNCTIONS =
      """
      CREATE FUNCTION pg_temp.fail(anyelement) RETURNS anyelement VOLATILE LANGUAGE plpgsql AS
      $$ BEGIN RAISE SQLSTATE 'ZZ000'; END $$;
      CREATE FUNCTION pg_temp.outcomes(e text, n int) RETURNS text[] LANGUAGE plpgsql AS $$
      DECLARE outcomes text[]; one text;
      BEGIN
        EXECUTE format('SELECT array_agg(''='' || (%s)::text ORDER BY id) FROM edge', e) INTO outcomes;
        RETURN outcomes;
      EXCEPTION WHEN OTHERS THEN
        FOR i IN 1..n LOOP
          BEGIN
            EXECUTE format('SELECT ''='' || (%s)::text FROM edge WHERE id = %s', e, i - 1) INTO one;
          EXCEPTION WHEN OTHERS THEN one := SQLSTATE;
          END;
          outcomes[i] := one;
        END LOOP;
        RETURN outcomes;
      END $$;
      CREATE TABLE edge ()
      """;

  private final Connection connection = Postgres.connect();
  private final PreparedStatement outcomes =
      connection.prepareStatement("SELECT pg_temp.outcomes(?, ?)");
  private final Map<String, Outcome> constants = new HashMap<>();
  private Rows rows;

  Referee() throws SQLException {
    execute(FUNCTIONS);
  }

  void load(Rows rows) throws SQLException {
    this.rows = rows;
    constants.clear();
    StringJoiner names = new StringJoiner(", ", "(id, ", ")");
    rows.cells().forEach(cell -> names.add(cell.sql(false)));
    StringJoiner values = new StringJoiner(", ");
    for (int row = 0; row < Rows.COUNT; row++) {
      StringJoiner tuple = new StringJoiner(", ", "(" + row + ", ", ")");
      for (Term.Cell cell : rows.cells()) {
        tuple.add(cell.domain().cast(rows.value(cell, row)));
      }
      values.add(tuple.toString());
    }
    execute("DROP TABLE edge; CREATE TABLE edge " + names + " AS VALUES " + values);
  }

  /** PostgreSQL's own outcome for each row. */
  List<Outcome> outcomes(Term term) throws SQLException {
    outcomes.setString(1, term.sql(false));
    outcomes.setInt(2, Rows.COUNT);
    try (ResultSet result = outcomes.executeQuery()) {
      result.next();
      return Arrays.stream((String[]) result.getArray(1).getArray())
          .map(
              text ->
                  text == null || text.startsWith("=")
                      ? Outcome.of(text == null ? null : text.substring(1))
                      : Outcome.failure(Set.of(text)))
          .toList();
    }
  }

  /**
   * The outcome under Tertium's rule that a row fails only if its result depends on the part that
   * failed. PostgreSQL still computes every step, one at a time.
   */
  Outcome stepByStep(Term term, int row) {
    if (term instanceof Term.Cell cell) {
      return Outcome.of(rows.value(cell, row));
    } else if (term instanceof Term.Constant constant) {
      return Outcome.of(constant.value());
    }
    Term.Applied applied = (Term.Applied) term;
    Form.Rule rule = applied.form().rule();
    List<Outcome> operands =
        applied.operands().stream()
            .map(each -> converted(applied, each, stepByStep(each, row)))
            .toList();
    List<String> texts = new ArrayList<>();
    Set<String> states = new TreeSet<>();
    for (int i = 0; i < operands.size(); i++) {
      String text = applied.operands().get(i).domain().cast(operands.get(i).value());
      texts.add(
          rule == Form.Rule.LAZY && !operands.get(i).succeeds()
              ? "pg_temp.fail(" + text + ")"
              : text);
      states.addAll(operands.get(i).states());
    }
    // A failed operand stands as NULL here, which in three-valued logic is "any value".
    Outcome own =
        Differences.apply(
            applied,
            operands,
            constants.computeIfAbsent(Form.fill(applied.form().theirs(), texts), this::ask));
    Set<String> doubtful = new TreeSet<>();
    operands.stream()
        .filter(Outcome::succeeds)
        .forEach(operand -> doubtful.addAll(operand.states()));

    boolean hasNull =
        operands.stream().anyMatch(Outcome::isNull) || applied.form().ours().contains("NULL)");
    if (operands.stream().allMatch(Outcome::succeeds)) {
      return (rule == Form.Rule.STRICT && hasNull ? Outcome.of(null) : own).orFailure(doubtful);
    }
    Outcome failed = Outcome.failure(states);
    Outcome ruled =
        switch (rule) {
          case STRICT, APPROXIMATE -> hasNull ? Outcome.of(null) : failed;
          case EAGER -> failed;
          case NULL_IF -> operands.get(0).isNull() ? Outcome.of(null) : failed;
          case LAZY -> own.states().contains(OPERAND_FAILED) ? failed : own;
          case CONNECTIVE -> own.isNull() && dependsOnFailed(applied, operands) ? failed : own;
          case COMPARISONS -> own.isNull() ? (hasNull ? own.orFailure(states) : failed) : own;
        };
    return ruled.orFailure(doubtful);
  }

  /** A DECIMAL beside a DOUBLE is converted in a step of its own, which can fail. */
  private static Outcome converted(Term.Applied step, Term operand, Outcome outcome) {
    boolean overflows =
        operand.domain() == Domain.DECIMAL
            && step.form().operands().contains(Domain.DOUBLE)
            && outcome.value() != null
            && Double.isInfinite(Double.parseDouble(outcome.value()));
    return overflows ? Outcome.failure(Set.of("22003")) : outcome;
  }

  /** Whether some truth values in place of the failed operands make a connective TRUE or FALSE. */
  private boolean dependsOnFailed(Term.Applied step, List<Outcome> operands) {
    for (int truths = 0; truths < 1 << operands.size(); truths++) {
      List<String> texts = new ArrayList<>();
      for (Outcome operand : operands) {
        boolean assumed = (truths >> texts.size() & 1) == 1;
        texts.add(
            Domain.BOOLEAN.cast(operand.succeeds() ? operand.value() : String.valueOf(assumed)));
      }
      if (!constants.computeIfAbsent(Form.fill(step.form().theirs(), texts), this::ask).isNull()) {
        return true;
      }
    }
    return false;
  }

  private Outcome ask(String expression) {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT (" + expression + ")::text")) {
      result.next();
      return Outcome.of(result.getString(1));
    } catch (SQLException e) {
      return Outcome.failure(Set.of(e.getSQLState()));
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
