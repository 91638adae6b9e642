package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An equality between a text's first characters and a constant of as many, which is a LIKE. As one,
 * it is found by rank and cuts no text.
 */
record PrefixMatch(Expr text, LikePattern pattern) {
  static @Nullable PrefixMatch of(Expr.Compare compare) {
    if (compare.operator() != Comparison.EQUAL
        || !(Folding.constant(compare.right()) instanceof String prefix)
        || !(compare.left() instanceof Expr.Call call)
        || !Objects.equals(
            firstCharacters(call), (long) prefix.codePointCount(0, prefix.length()))) {
      return null;
    }
    String pattern = prefix.replaceAll("[\\\\%_]", "\\\\$0") + "%";
    return new PrefixMatch(call.arguments().get(0), LikePattern.of(Limits.defaults(), pattern));
  }

  /** The constant that says how many characters a call keeps from the start, if it does that. */
  private static @Nullable Object firstCharacters(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    boolean fromStart =
        switch (call.function().name()) {
          case "left" -> true;
          case "substring", "substr" ->
              arguments.size() == 3 && Objects.equals(Folding.constant(arguments.get(1)), 1L);
          default -> false;
        };
    return fromStart && isBuiltIn(call.function())
        ? Folding.constant(arguments.get(arguments.size() - 1))
        : null;
  }

  private static boolean isBuiltIn(ScalarFunction function) {
    SqlType[] parameters = function.parameters().toArray(SqlType[]::new);
    return function.equals(FunctionRegistry.builtIn().exact(function.name(), parameters));
  }
}
