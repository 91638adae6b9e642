package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Set;

/** Puts cheaper code in the place of a function, where its operands show that it does the same. */
final class QuickCalls {
  private static final Set<String> WHOLE_CASTS =
      Set.of("$cast(INTEGER): DOUBLE", "$cast(BIGINT): DOUBLE");

  private QuickCalls() {}

  static Expr rewrite(Expr.Call call) {
    boolean product = call.function().toString().equals("*(DOUBLE, DOUBLE): DOUBLE");
    return product && call.arguments().stream().anyMatch(QuickCalls::isWhole)
        ? byWhole(call)
        : like(call);
  }

  private static boolean isWhole(Expr operand) {
    if (operand instanceof Expr.Literal literal) {
      return literal.value() instanceof Double number && number == Math.rint(number);
    }
    return operand instanceof Expr.Call cast && WHOLE_CASTS.contains(cast.function().toString());
  }

  /** A product with a whole number needs no test for underflow, which branches on each zero. */
  private static Expr byWhole(Expr.Call call) {
    ScalarFunction general = call.function();
    MethodHandle code =
        Handles.of(QuickCalls.class, "multiply", MethodHandle.class, double.class, double.class)
            .bindTo(general.handle());
    return new Expr.Call(
        new ScalarFunction(
            general.name(),
            general.parameters(),
            false,
            general.result(),
            general.rules(),
            null,
            code),
        call.arguments(),
        call.type());
  }

  static double multiply(MethodHandle general, double left, double right) throws Throwable {
    double product = left * right;
    return Math.abs(product) > Double.MAX_VALUE
        ? (double) general.invokeExact(left, right)
        : product;
  }

  /** The JIT does far better with a constant string than with a pattern's fields. */
  private static Expr like(Expr.Call call) {
    if (!call.function().name().equals("like")
        || call.arguments().size() != 2
        || !(call.arguments().get(1) instanceof Expr.Literal literal
            && literal.value() instanceof LikePattern pattern)) {
      return call;
    }
    List<String> pieces = pattern.exactPieces();
    if (pieces.size() == 2 && pieces.get(1).isEmpty()) {
      return search(call, Handles.of(String.class, "startsWith", String.class), pieces.get(0));
    } else if (pieces.size() == 2 && pieces.get(0).isEmpty()) {
      return search(call, Handles.of(String.class, "endsWith", String.class), pieces.get(1));
    } else if (pieces.size() == 3 && pieces.get(0).isEmpty() && pieces.get(2).isEmpty()) {
      return search(call, Handles.of(String.class, "contains", CharSequence.class), pieces.get(1));
    }
    return call;
  }

  private static Expr search(Expr.Call like, MethodHandle method, String piece) {
    ScalarFunction.Rules rules = new ScalarFunction.Rules(false, false, false, true, false);
    ScalarFunction function =
        new ScalarFunction(
            "like",
            List.of(SqlType.VARCHAR),
            false,
            SqlType.BOOLEAN,
            rules,
            null,
            MethodHandles.insertArguments(method, 1, piece));
    return new Expr.Call(function, like.arguments().subList(0, 1), SqlType.BOOLEAN);
  }
}
