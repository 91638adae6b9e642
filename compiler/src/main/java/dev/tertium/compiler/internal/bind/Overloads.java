package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;

/** Chooses among the overloads of a name for some arguments, by PostgreSQL's rules. */
final class Overloads {
  /** How far an argument is from a parameter. A call takes the nearest level that has a match. */
  private enum Reach {
    /** What PostgreSQL converts by itself, and VARIANT. */
    STANDARD,
    /** What loaded JSON needs, in which integers are BIGINT and dates are text. */
    LOADED,
    /** Whatever can be cast, under {@link NullSwitch#COERCE_MISMATCHED_TYPES}. */
    PERMISSIVE
  }

  private final String name;
  private final List<Expr> arguments;
  private final Coercions coercions;

  Overloads(String name, List<Expr> arguments, Coercions coercions) {
    this.name = name;
    this.arguments = arguments;
    this.coercions = coercions;
  }

  static boolean isOperator(String name) {
    return !name.isEmpty() && "+-*/%&|^#<>~=!@?".indexOf(name.charAt(0)) >= 0;
  }

  static SqlType parameter(ScalarFunction function, int index) {
    return function.parameters().get(Math.min(index, function.parameters().size() - 1));
  }

  static boolean takes(ScalarFunction function, int count) {
    int declared = function.parameters().size();
    return function.variadic() ? count >= declared : count == declared;
  }

  /** The one best overload, or several that tie, or none. */
  List<ScalarFunction> best(List<ScalarFunction> overloads) {
    for (ScalarFunction function : overloads) {
      if (takes(function, arguments.size()) && isExact(function)) {
        return List.of(function);
      }
    }
    for (Reach reach : Reach.values()) {
      List<ScalarFunction> candidates = new ArrayList<>();
      for (ScalarFunction function : overloads) {
        if (takes(function, arguments.size())
            && total(i -> reaches(reach, type(i), parameter(function, i))) == arguments.size()) {
          candidates.add(function);
        }
      }
      if (!candidates.isEmpty()) {
        return narrow(candidates);
      }
    }
    return List.of();
  }

  private SqlType type(int index) {
    return arguments.get(index).type();
  }

  /** An untyped operand of a binary operator counts as the other operand's type. */
  private boolean isExact(ScalarFunction function) {
    boolean binary = arguments.size() == 2 && isOperator(name);
    for (int i = 0; i < arguments.size(); i++) {
      SqlType type = binary && Literals.isUntyped(arguments.get(i)) ? type(1 - i) : type(i);
      if (type.kind() != parameter(function, i).kind()) {
        return false;
      }
    }
    return true;
  }

  private boolean reaches(Reach reach, SqlType from, SqlType to) {
    if (from.equals(SqlType.UNKNOWN) || to.equals(SqlType.UNKNOWN) || Types.widens(from, to)) {
      return true;
    } else if (from.equals(SqlType.VARIANT)) {
      return !to.equals(SqlType.INTERVAL);
    }
    boolean loaded =
        (from.equals(SqlType.BIGINT) && to.equals(SqlType.INTEGER))
            || (from.equals(SqlType.VARCHAR) && Types.isTemporal(to) && expectsTime());
    return switch (reach) {
      case STANDARD -> false;
      case LOADED -> loaded;
      case PERMISSIVE -> loaded || (coercions.isPermissive() && Coercions.canCoerce(from, to));
    };
  }

  /** Text is no date to an operator unless a date or an interval stands beside it. */
  private boolean expectsTime() {
    return !isOperator(name)
        || total(i -> Types.isTemporal(type(i)) || type(i).equals(SqlType.INTERVAL)) > 0;
  }

  private List<ScalarFunction> narrow(List<ScalarFunction> candidates) {
    keepBest(candidates, function -> -readingCost(function));
    keepBest(candidates, function -> total(i -> type(i).kind() == parameter(function, i).kind()));
    keepBest(candidates, function -> total(i -> isPreferred(type(i), parameter(function, i))));
    for (int i = 0; i < arguments.size(); i++) {
      if (Literals.isUntyped(arguments.get(i))) {
        narrowForUntyped(candidates, i);
      }
    }
    for (Expr known : arguments) {
      if (!Literals.isUntyped(known)) {
        keepBest(
            candidates, function -> total(i -> Types.widens(known.type(), parameter(function, i))));
        break;
      }
    }
    keepBest(candidates, function -> function.variadic() ? 0 : 1);
    return candidates;
  }

  /** Text and VARIANT may hold any number, so they are read in the type that loses least. */
  private int readingCost(ScalarFunction function) {
    int cost = 0;
    for (int i = 0; i < arguments.size(); i++) {
      SqlType to = parameter(function, i);
      if (!Types.widens(type(i), to) && !type(i).equals(SqlType.UNKNOWN)) {
        cost +=
            switch (to.kind()) {
              case JSON -> 1;
              case VARCHAR -> 2;
              case DECIMAL -> 3;
              case DOUBLE -> 4;
              case BIGINT -> 5;
              case DATE, TIME, TIMESTAMP -> expectsTime() ? 6 : 8;
              default -> 7;
            };
      }
    }
    return cost;
  }

  private static boolean isPreferred(SqlType from, SqlType to) {
    return from.kind() == to.kind()
        || (!from.equals(SqlType.UNKNOWN) && to.equals(Types.preferred(to)));
  }

  /** An untyped argument is text if any candidate takes that, or else its category's favourite. */
  private static void narrowForUntyped(List<ScalarFunction> candidates, int index) {
    keepBest(candidates, function -> parameter(function, index).equals(SqlType.VARCHAR) ? 1 : 0);
    SqlType favourite = Types.preferred(parameter(candidates.get(0), index));
    if (candidates.stream()
        .allMatch(function -> Types.preferred(parameter(function, index)).equals(favourite))) {
      keepBest(candidates, function -> parameter(function, index).equals(favourite) ? 1 : 0);
    }
  }

  private static void keepBest(
      List<ScalarFunction> candidates, ToIntFunction<ScalarFunction> score) {
    if (candidates.size() > 1) {
      int best = candidates.stream().mapToInt(score).max().orElseThrow();
      candidates.removeIf(function -> score.applyAsInt(function) < best);
    }
  }

  private int total(IntPredicate test) {
    int count = 0;
    for (int i = 0; i < arguments.size(); i++) {
      count += test.test(i) ? 1 : 0;
    }
    return count;
  }
}
