package dev.tertium.runtime.internal.kernel.dense;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.builtin.DecimalCasts;
import dev.tertium.runtime.internal.builtin.DecimalOperators;
import dev.tertium.runtime.internal.builtin.DoubleOperators;
import dev.tertium.runtime.internal.builtin.IntegerOperators;
import dev.tertium.runtime.internal.builtin.StringFunctions;
import dev.tertium.runtime.internal.builtin.SubstringFunctions;
import dev.tertium.runtime.internal.builtin.TimeOperators;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.storage.SqlType;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A built-in function on every row of a pass at once, wanted or not, for operands whose form and
 * bounds prove that no wanted row can fail. Most are loops that HotSpot vectorises.
 */
public interface DenseLoop {
  /**
   * Computes {@code out}, which is in its own array and valid at the rows of {@code mask}. Returns
   * false if rows are left to the row loop. It may then have narrowed the mask to those.
   */
  boolean apply(Frame frame, Arguments arguments, long[] mask, Register out);

  /** Whether enough rows are wanted, at least one in eight. */
  static boolean pays(Frame frame, long[] mask) {
    return Words.exceeds(mask, frame.words(), frame.rows() / 8);
  }

  /** As above, but far fewer will do where the row loop would make a BigDecimal of each. */
  static boolean pays(Frame frame, ScalarFunction function, long[] mask) {
    return function.result().kind() == SqlType.Kind.DECIMAL
        ? Words.exceeds(mask, frame.words(), frame.rows() / 128)
        : pays(frame, mask);
  }

  static @Nullable DenseLoop of(ScalarFunction function) {
    Method method = function.method();
    Class<?> family = method == null ? null : method.getDeclaringClass();
    if (family == IntegerOperators.class
        || (family == TimeOperators.class && countsDays(function))) {
      return IntegerLoop.of(function);
    } else if (family == DoubleOperators.class) {
      return DoubleLoop.of(function);
    } else if (family == DecimalOperators.class || family == DecimalCasts.class) {
      return DecimalLoops.of(function);
    }
    return family == StringFunctions.class || family == SubstringFunctions.class
        ? TextLoops.of(function)
        : null;
  }

  /** Whether it takes nothing but dates and numbers of days, which add up as integers do. */
  private static boolean countsDays(ScalarFunction function) {
    return Set.of(SqlType.DATE, SqlType.INTEGER, SqlType.BIGINT).containsAll(function.parameters());
  }
}
