package dev.tertium.runtime.internal.builtin;

import dev.tertium.runtime.internal.json.JsonAccessors;
import dev.tertium.runtime.internal.json.JsonCasts;
import dev.tertium.runtime.internal.json.JsonConstructors;
import dev.tertium.runtime.internal.json.JsonContainment;
import dev.tertium.runtime.internal.json.JsonEdits;
import dev.tertium.runtime.internal.json.JsonPathFunctions;
import dev.tertium.runtime.internal.json.JsonPredicates;
import dev.tertium.runtime.internal.json.JsonQueries;
import java.util.List;

/** The classes whose {@link SqlFunction} methods are the built-in functions. */
public final class BuiltIns {
  public static final List<Class<?>> CLASSES =
      List.of(
          IntegerOperators.class,
          DoubleOperators.class,
          DecimalOperators.class,
          DecimalCasts.class,
          ExactMathFunctions.class,
          DoubleMathFunctions.class,
          TextCasts.class,
          SubstringFunctions.class,
          StringFunctions.class,
          JsonCasts.class,
          JsonPredicates.class,
          JsonConstructors.class,
          JsonQueries.class,
          JsonAccessors.class,
          JsonContainment.class,
          JsonEdits.class,
          JsonPathFunctions.class,
          LikeFunctions.class,
          RegexFunctions.class,
          TimeCasts.class,
          TimeOperators.class,
          IntervalOperators.class,
          ExtractFunctions.class,
          TimeFunctions.class,
          PeriodFunctions.class,
          FormatFunctions.class);

  private BuiltIns() {}
}
