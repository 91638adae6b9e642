package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on long DECIMALs, as BIGINT arithmetic on their digits. A product of prices has a type
 * of more than 18 digits, but hardly ever such a value. Where one has, the BIGINT expression fails.
 */
record Unscaled(Expr value, int scale) {
  /** Null unless the expression is made of short DECIMALs and integers with +, - and *. */
  static @Nullable Unscaled of(Expr expr) {
    return Trees.isDeterministic(expr) && Lane.of(expr.type()) == Lane.OBJECT
        ? rewrite(expr)
        : null;
  }

  private static @Nullable Unscaled rewrite(Expr expr) {
    if (expr instanceof Expr.Retype retype) {
      return Lane.of(retype.operand().type()) == Lane.OBJECT ? rewrite(retype.operand()) : null;
    }
    if (Nodes.constant(expr) instanceof BigDecimal number) {
      boolean fits = number.precision() <= Lane.SHORT_DECIMAL_DIGITS && number.scale() >= 0;
      return fits ? within(bigint(number.unscaledValue().longValue()), number.scale()) : null;
    }
    if (!(expr instanceof Expr.Call call)
        || !call.function().result().equals(SqlType.DECIMAL)
        || call.arguments().size() != 2) {
      return null;
    }
    List<Expr> operands = call.arguments();
    String name = call.function().name();
    if (name.equals("$long_decimal") && Nodes.constant(operands.get(1)) instanceof Long scale) {
      return within(Nodes.retype(operands.get(0), SqlType.BIGINT), scale.intValue());
    }
    if (!name.equals("+") && !name.equals("-") && !name.equals("*")) {
      return null;
    }
    Unscaled left = rewrite(operands.get(0));
    Unscaled right = rewrite(operands.get(1));
    if (left == null || right == null) {
      return null;
    }
    if (name.equals("*")) {
      return within(apply(name, left.value, right.value), left.scale + right.scale);
    }
    int scale = Math.max(left.scale, right.scale);
    return new Unscaled(apply(name, left.at(scale), right.at(scale)), scale);
  }

  private static @Nullable Unscaled within(Expr value, int scale) {
    return scale <= Lane.SHORT_DECIMAL_DIGITS ? new Unscaled(value, scale) : null;
  }

  private Expr at(int larger) {
    return larger == scale
        ? value
        : apply("*", value, bigint(BigInteger.TEN.pow(larger - scale).longValueExact()));
  }

  private static Expr bigint(long number) {
    return new Expr.Literal(SqlType.BIGINT, number);
  }

  private static Expr apply(String operator, Expr left, Expr right) {
    return new Expr.Call(
        FunctionRegistry.builtIn().exact(operator, SqlType.BIGINT, SqlType.BIGINT),
        List.of(left, right),
        SqlType.BIGINT);
  }
}
