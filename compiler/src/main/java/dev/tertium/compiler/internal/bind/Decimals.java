package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps DECIMALs of up to 18 digits on {@code long}. A result stays short only where its type
 * proves that it fits, so no short operation can overflow.
 */
final class Decimals {
  private static final String WIDEN = "$long_decimal";
  private static final int INTEGER_DIGITS = 10;
  private static final int BIGINT_DIGITS = 19;

  private final Binder binder;

  Decimals(Binder binder) {
    this.binder = binder;
  }

  /** Each value keeps its own scale, as in PostgreSQL, so only equal scales make a short type. */
  static SqlType commonType(List<Expr> values) {
    List<Expr> present = new ArrayList<>(values.size());
    for (Expr value : values) {
      if (Nodes.isNull(value) && Literals.isUntyped(value)) {
        continue;
      }
      present.add(value);
      if (!Types.isExactLong(value.type())
          || value.type().scale() != present.get(0).type().scale()) {
        return SqlType.DECIMAL;
      }
    }
    return Objects.requireNonNullElse(shortType(present, 0), SqlType.DECIMAL);
  }

  /**
   * The short type that holds all these exact longs with {@code carry} digits to spare, or null.
   */
  static @Nullable SqlType shortType(List<Expr> values, int carry) {
    int whole = 0;
    int scale = 0;
    for (Expr value : values) {
      whole = Math.max(whole, digits(value) - value.type().scale());
      scale = Math.max(scale, value.type().scale());
    }
    return shortType(whole + carry + scale, scale);
  }

  private static @Nullable SqlType shortType(int digits, int scale) {
    return digits > Lane.SHORT_DECIMAL_DIGITS ? null : SqlType.decimal(Math.max(digits, 1), scale);
  }

  private static int digits(Expr value) {
    if (Types.isDecimal(value.type())) {
      return value.type().precision();
    } else if (Nodes.constant(value) instanceof Long number) {
      return BigDecimal.valueOf(number).precision();
    } else if (value instanceof Expr.Retype retype) {
      return digits(retype.operand());
    }
    return value.type().equals(SqlType.INTEGER) ? INTEGER_DIGITS : BIGINT_DIGITS;
  }

  /** An integer or any DECIMAL as a DECIMAL with no precision. */
  Expr widen(Expr value) {
    return Types.isExactLong(value.type())
        ? withScale(WIDEN, value, SqlType.DECIMAL)
        : Nodes.retype(value, SqlType.DECIMAL);
  }

  Expr shortToDouble(Expr value) {
    return withScale("$short_to_double", value, SqlType.DOUBLE);
  }

  private Expr withScale(String name, Expr value, SqlType type) {
    return call(name, false, type, value, Literals.integer(value.type().scale()));
  }

  /** An integer or any DECIMAL as a value of a DECIMAL type, rounded and checked if need be. */
  Expr fit(Expr value, SqlType target, boolean lenient) {
    if (target.precision() == 0) {
      return widen(value);
    }
    Expr precision = Literals.integer(target.precision());
    Expr scale = Literals.integer(target.scale());
    if (!Types.isExactLong(target)) {
      return call("$decimal", lenient, target, widen(value), precision, scale);
    }
    Expr number = binder.coercions().byValue(value);
    if (!Types.isExactLong(number.type())) {
      return call("$short_decimal", lenient, target, number, precision, scale);
    }
    int gained = target.scale() - number.type().scale();
    if (gained < 0 || digits(number) + gained > target.precision()) {
      Expr from = Literals.integer(number.type().scale());
      return call("$rescale", lenient, target, number, from, precision, scale);
    }
    if (gained == 0) {
      return Nodes.retype(number, target);
    }
    Expr factor = new Expr.Literal(SqlType.BIGINT, BigInteger.TEN.pow(gained).longValueExact());
    return onBigint("*", target, List.of(number, factor));
  }

  /** An operation that is sure to fit on {@code long}, or null if it is any other. */
  @Nullable Expr arithmetic(String operator, List<Expr> operands) {
    for (Expr operand : operands) {
      if (!Types.isExactLong(operand.type())) {
        return null;
      }
    }
    Expr left = operands.get(0);
    if (operands.size() == 1) {
      boolean signOnly = operator.equals("-") || operator.equals("+") || operator.equals("abs");
      return signOnly ? onBigint(operator, left.type(), operands) : null;
    } else if (operands.size() > 2) {
      return null;
    }
    Expr right = operands.get(1);
    if (operator.equals("*")) {
      int scale = left.type().scale() + right.type().scale();
      SqlType product = shortType(digits(left) + digits(right), scale);
      return product == null ? null : onBigint(operator, product, operands);
    }
    SqlType type =
        switch (operator) {
          case "+", "-" -> shortType(operands, 1);
          case "%" -> shortType(operands, 0);
          default -> null;
        };
    return type == null
        ? null
        : onBigint(operator, type, List.of(fit(left, type, false), fit(right, type, false)));
  }

  /** The same numbers as a short DECIMAL, whatever scales they had, or null. */
  @Nullable Expr shorten(Expr value) {
    if (Types.isExactLong(value.type())) {
      SqlType type = shortType(List.of(value), 0);
      return type == null ? null : Nodes.retype(value, type);
    } else if (value instanceof Expr.Literal literal) {
      Expr number =
          literal.value() instanceof BigDecimal decimal
              ? Literals.decimal(decimal)
              : Literals.nullOf(SqlType.decimal(1, 0));
      return Types.isExactLong(number.type()) ? number : null;
    } else if (value instanceof Expr.Call call) {
      return shortenCall(call);
    } else if (value instanceof Expr.Let let) {
      Expr body = shorten(let.body());
      return body == null ? null : new Expr.Let(let.id(), let.value(), body);
    } else if (value instanceof Expr.Coalesce coalesce) {
      List<Expr> operands = atOneScale(coalesce.operands());
      return operands == null ? null : new Expr.Coalesce(operands, operands.get(0).type());
    } else if (value instanceof Expr.Case choice) {
      List<Expr> results = new ArrayList<>();
      choice.arms().forEach(arm -> results.add(arm.result()));
      results.add(choice.otherwise());
      List<Expr> scaled = atOneScale(results);
      return scaled == null
          ? null
          : Conditionals.choose(choice.arms().stream().map(Expr.When::condition).toList(), scaled);
    }
    return null;
  }

  private @Nullable Expr shortenCall(Expr.Call call) {
    String name = call.function().name();
    if (name.equals(WIDEN)) {
      return shorten(call.arguments().get(0));
    }
    boolean exact = name.equals("+") || name.equals("-") || name.equals("*");
    List<Expr> operands = exact ? shortenEach(call.arguments()) : null;
    return operands == null ? null : arithmetic(name, operands);
  }

  private @Nullable List<Expr> shortenEach(List<Expr> values) {
    List<Expr> shortened = new ArrayList<>(values.size());
    for (Expr value : values) {
      Expr number = shorten(value);
      if (number == null) {
        return null;
      }
      shortened.add(number);
    }
    return shortened;
  }

  private @Nullable List<Expr> atOneScale(List<Expr> values) {
    List<Expr> shortened = shortenEach(values);
    SqlType type = shortened == null ? null : shortType(shortened, 0);
    return shortened == null || type == null
        ? null
        : shortened.stream().map(number -> fit(number, type, false)).toList();
  }

  private Expr onBigint(String operator, SqlType type, List<Expr> operands) {
    SqlType[] parameters = new SqlType[operands.size()];
    Arrays.fill(parameters, SqlType.BIGINT);
    ScalarFunction function = FunctionRegistry.builtIn().exact(operator, parameters);
    return binder.calls().apply(function, false, type, operands.toArray(Expr[]::new));
  }

  private Expr call(String name, boolean lenient, SqlType type, Expr... arguments) {
    ScalarFunction function = FunctionRegistry.builtIn().overloads(name).get(0);
    return binder.calls().apply(function, lenient, type, arguments);
  }
}
