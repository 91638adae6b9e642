package dev.tertium.engine.differential;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The differences from PostgreSQL that docs/functions.md declares and that edge values reach. */
final class Differences {
  private static final int LAST_YEAR = 294_246;

  private Differences() {}

  /** Turns PostgreSQL's outcome of one step into Tertium's. */
  static Outcome apply(Term.Applied step, List<Outcome> operands, Outcome theirs) {
    String value = Objects.requireNonNullElse(theirs.value(), "");
    if (step.domain() == Domain.DECIMAL) {
      if (step.form().ours().startsWith("CAST") && isNotFinite(operands.get(0).value())) {
        return Outcome.failure(Set.of("0A000"));
      }
      if (value.replaceAll("^-?0?|\\.", "").length()
          > Limits.defaults().get(Limit.DECIMAL_DIGITS)) {
        return Outcome.failure(Set.of("22003"));
      }
    }
    if (step.domain() == Domain.TIMESTAMP && (isNotFinite(value) || isPastLastYear(value))) {
      return Outcome.failure(Set.of("22008"));
    }
    if (step.domain() == Domain.INTERVAL && isNotFinite(value)) {
      return Outcome.failure(Set.of("22008"));
    }
    if (step.form().family().equals("right")
        && "-2147483648".equals(operands.get(1).value())
        && theirs.value() != null) {
      // PostgreSQL overflows as it negates the count, and keeps the whole string.
      return Outcome.of("");
    }
    if (step.form().family().equals("date_part")
        && "nope".equals(operands.get(0).value())
        && !theirs.succeeds()) {
      // The date may be out of range too, and either fault may be reported.
      return theirs.orFailure(Set.of("22023"));
    }
    return theirs;
  }

  private static boolean isNotFinite(String value) {
    return value != null && value.matches("(?i)-?(nan|inf|infinity)");
  }

  private static boolean isPastLastYear(String timestamp) {
    return timestamp.indexOf('-') > 0
        && Integer.parseInt(timestamp.substring(0, timestamp.indexOf('-'))) > LAST_YEAR;
  }
}
