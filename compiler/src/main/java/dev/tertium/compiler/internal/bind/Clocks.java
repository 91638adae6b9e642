package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.time.Zone;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds what reads the clock, and AT TIME ZONE. Every TIMESTAMP that the clock gives is in UTC. */
final class Clocks {
  private static final Map<String, SqlType> READINGS =
      Map.of(
          "now",
          SqlType.TIMESTAMP,
          "current_timestamp",
          SqlType.TIMESTAMP,
          "localtimestamp",
          SqlType.TIMESTAMP,
          "statement_timestamp",
          SqlType.TIMESTAMP,
          "transaction_timestamp",
          SqlType.TIMESTAMP,
          "current_date",
          SqlType.DATE,
          "current_time",
          SqlType.TIME,
          "localtime",
          SqlType.TIME);
  private static final int MOST_DIGITS = 6;
  private static final List<String> DAYS = List.of("yesterday", "today", "tomorrow");

  /** What PostgreSQL would take a timestamp for, as far as its syntax shows. */
  private enum Meaning {
    MOMENT,
    WALL_CLOCK,
    UNSTATED
  }

  private final Binder binder;

  Clocks(Binder binder) {
    this.binder = binder;
  }

  static boolean isForm(String name) {
    return READINGS.containsKey(name) || name.equals("timezone");
  }

  /** Returns null for any other call. */
  @Nullable Expr bind(Expression.Call call) {
    List<Expression> arguments = call.arguments();
    SqlType reading = READINGS.get(call.name());
    if (reading != null && arguments.isEmpty()) {
      return read(reading);
    } else if (reading != null
        && arguments.size() == 1
        && call.name().matches("(current_|local)time.*")
        && arguments.get(0) instanceof Expression.NumberLiteral digits
        && digits.integral()
        && digits.value().signum() >= 0) {
      Expr kept = Literals.integer(digits.value().min(BigDecimal.valueOf(MOST_DIGITS)).longValue());
      return binder.calls().call("$round_time", List.of(read(reading), kept));
    } else if (call.name().equals("age") && arguments.size() == 1) {
      return binder
          .calls()
          .call("age", List.of(read(SqlType.DATE), binder.untyped(arguments.get(0))));
    } else if (call.name().equals("overlaps") && arguments.size() == 4) {
      return overlaps(binder.untyped(arguments));
    }
    return call.name().equals("timezone") && arguments.size() == 2
        ? atTimeZone(arguments.get(0), arguments.get(1))
        : null;
  }

  private Expr read(SqlType type) {
    return binder.coercions().convert(binder.now(), type, Conversion.EXPLICIT);
  }

  static boolean isRelative(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return word.equals("now") || DAYS.contains(word);
  }

  /** The value of a quoted literal such as {@code 'today'}, or null for any other. */
  @Nullable Expr relative(String text) {
    if (!isRelative(text)) {
      return null;
    }
    int day = DAYS.indexOf(text.strip().toLowerCase(Locale.ROOT));
    return day < 0
        ? binder.now()
        : binder.calls().call("+", List.of(read(SqlType.DATE), Literals.integer(day - 1L)));
  }

  /** A period's end may be given as its length. */
  private Expr overlaps(List<Expr> written) {
    return binder.shareAll(
        written,
        uses -> {
          List<Expr> ends = new ArrayList<>(uses);
          for (int end = 1; end < ends.size(); end += 2) {
            if (ends.get(end).type().equals(SqlType.INTERVAL)) {
              ends.set(end, binder.calls().call("+", uses.subList(end - 1, end + 1)));
            }
          }
          return binder.calls().call("overlaps", ends);
        });
  }

  /**
   * PostgreSQL converts towards the zone or away from it by the operand's type. One type serves for
   * both here, so the direction must show in the text, unless the zone is UTC.
   */
  private Expr atTimeZone(Expression zone, Expression operand) {
    Expr name = binder.untyped(zone);
    Meaning meaning = meaning(operand);
    if (meaning == Meaning.UNSTATED
        && !(Nodes.constant(name) instanceof String text && Zone.isUniversal(text))) {
      throw new SqlException(
          SqlStates.FEATURE_NOT_SUPPORTED,
          "AT TIME ZONE needs a direction: cast its operand to TIMESTAMPTZ to go from UTC to the zone, or to TIMESTAMP to go from the zone to UTC");
    }
    return binder
        .calls()
        .call(
            meaning == Meaning.MOMENT ? "$to_zone" : "$from_zone",
            List.of(name, binder.untyped(operand)));
  }

  private static Meaning meaning(Expression operand) {
    Expression node = operand;
    while (node instanceof Expression.Binary sum
        && sum.right() instanceof Expression.IntervalLiteral) {
      node = sum.left();
    }
    if (node instanceof Expression.Cast cast && cast.type().type().equals(SqlType.TIMESTAMP)) {
      return cast.type().zoned() ? Meaning.MOMENT : Meaning.WALL_CLOCK;
    }
    if (!(node instanceof Expression.Call call)) {
      return Meaning.UNSTATED;
    }
    return switch (call.name()) {
      case "now",
          "current_timestamp",
          "statement_timestamp",
          "transaction_timestamp",
          "clock_timestamp",
          "to_timestamp" ->
          Meaning.MOMENT;
      case "localtimestamp", "make_timestamp" -> Meaning.WALL_CLOCK;
      case "timezone" ->
          call.arguments().size() == 2 && meaning(call.arguments().get(1)) == Meaning.MOMENT
              ? Meaning.WALL_CLOCK
              : Meaning.MOMENT;
      default -> Meaning.UNSTATED;
    };
  }
}
