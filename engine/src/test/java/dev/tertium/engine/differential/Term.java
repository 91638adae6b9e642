package dev.tertium.engine.differential;

import java.util.List;
import java.util.Locale;

/** A generated expression. */
sealed interface Term {
  Domain domain();

  /** The text for Tertium, or for PostgreSQL. */
  String sql(boolean ours);

  /** A column of the {@link Rows}, of which each domain has {@link Rows#COPIES}. */
  record Cell(Domain domain, int copy) implements Term {
    @Override
    public String sql(boolean ours) {
      return domain.name().toLowerCase(Locale.ROOT) + "_" + copy;
    }
  }

  /** A constant, from its text or null, written the way that people write it where there is one. */
  record Constant(Domain domain, String value) implements Term {
    @Override
    public String sql(boolean ours) {
      // Written plainly, the least integers would widen when negated.
      if (value == null || value.equals("-2147483648") || value.equals("-9223372036854775808")) {
        return domain.cast(value);
      }
      return switch (domain.type.kind()) {
        case BOOLEAN, INTEGER -> "(" + value + ")";
        case BIGINT -> value.length() > 10 ? "(" + value + ")" : domain.cast(value);
        case DECIMAL -> value.contains(".") ? "(" + value + ")" : domain.cast(value);
        case DATE, TIME, TIMESTAMP, INTERVAL -> "(" + domain.typeName() + " '" + value + "')";
        default -> domain.cast(value);
      };
    }
  }

  record Applied(Form form, List<Term> operands) implements Term {
    @Override
    public Domain domain() {
      return form.result();
    }

    @Override
    public String sql(boolean ours) {
      return "("
          + Form.fill(
              ours ? form.ours() : form.theirs(),
              operands.stream().map(term -> term.sql(ours)).toList())
          + ")";
    }
  }
}
