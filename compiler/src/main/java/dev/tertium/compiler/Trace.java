package dev.tertium.compiler;

import dev.tertium.compiler.internal.batch.Tracer;
import dev.tertium.compiler.internal.tree.ExprText;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How one row came by its result: the value of each subexpression that it needed. Immutable. */
public final class Trace {
  private final List<Step> steps;
  private final List<String> nullColumns;

  Trace(Tracer tracer) {
    this.steps = tracer.visits().stream().map(Step::new).toList();
    this.nullColumns = tracer.nullColumns();
  }

  /** Returns the step of the whole expression. */
  public Step result() {
    return steps.get(0);
  }

  /** Returns the whole expression, and then each part but a constant after what contains it. */
  public List<Step> steps() {
    return steps;
  }

  /**
   * Returns the columns whose NULL made the result NULL or UNKNOWN, with nested keys after dots.
   */
  public List<String> nullColumns() {
    return nullColumns;
  }

  /** Returns the steps as indented lines, and then the columns that made the result NULL. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    steps.forEach(step -> lines.add("  ".repeat(step.depth()) + step));
    if (!nullColumns.isEmpty()) {
      lines.add(result().shown() + " because of NULL in " + String.join(", ", nullColumns));
    }
    return lines.toString();
  }

  /** One subexpression and what it came to. */
  public static final class Step {
    private final Tracer.Visit visit;

    private Step(Tracer.Visit visit) {
      this.visit = visit;
    }

    /** Returns how deep it stands, where the whole expression is at 0. */
    public int depth() {
      return visit.depth();
    }

    /** Returns its text, with conversions spelt out. The wording may change between releases. */
    public String expression() {
      return visit.text();
    }

    /** Returns its value as {@link Column#get} would, or null if it is NULL or has failed. */
    public @Nullable Object value() {
      return failure().isPresent() ? null : HostValues.toHost(visit.type(), visit.outcome());
    }

    /** Returns the error that it raised, which the parts around it may have absorbed. */
    public Optional<SqlException> failure() {
      return visit.outcome() instanceof SqlException e ? Optional.of(e) : Optional.empty();
    }

    private String shown() {
      Object outcome = visit.outcome();
      if (outcome instanceof SqlException failure) {
        return "ERROR " + failure.sqlState() + ": " + failure.reason();
      }
      return outcome == null && visit.type().equals(SqlType.BOOLEAN)
          ? "UNKNOWN"
          : ExprText.literal(visit.type(), outcome);
    }

    /** Returns the text and the outcome. */
    @Override
    public String toString() {
      return expression() + " => " + shown();
    }
  }
}
