package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes and reads literals. A quoted literal, a bare NULL and a parameter are untyped: their type
 * is UNKNOWN until their context gives them one.
 */
public final class Literals {
  public static final Expr.Literal NULL = new Expr.Literal(SqlType.UNKNOWN, null);

  private Literals() {}

  public static Expr.Literal untyped(String text) {
    return new Expr.Literal(SqlType.UNKNOWN, text);
  }

  public static Expr.Literal varchar(String text) {
    return new Expr.Literal(SqlType.VARCHAR, text);
  }

  /** An INTEGER if the value fits, or else a BIGINT. */
  public static Expr.Literal integer(long value) {
    return new Expr.Literal(value == (int) value ? SqlType.INTEGER : SqlType.BIGINT, value);
  }

  public static Expr.Literal nullOf(SqlType type) {
    return new Expr.Literal(type, null);
  }

  /** The text of a quoted literal that has no type yet, or null for anything else. */
  public static @Nullable String untypedText(Expr expr) {
    return isUntyped(expr) && Nodes.constant(expr) instanceof String text ? text : null;
  }

  public static boolean isUntyped(Expr expr) {
    return expr.type().kind() == SqlType.Kind.UNKNOWN;
  }

  static Expr.Literal number(Expression.NumberLiteral number) {
    BigDecimal value = number.value();
    return number.integral() && value.unscaledValue().bitLength() < Long.SIZE
        ? integer(value.longValue())
        : decimal(value);
  }

  /** A DECIMAL on {@code long} if its digits allow. */
  static Expr.Literal decimal(BigDecimal value) {
    long digits = Math.max(value.precision(), value.scale()) - Math.min(value.scale(), 0L);
    if (digits > Lane.SHORT_DECIMAL_DIGITS) {
      return new Expr.Literal(SqlType.DECIMAL, value.scale() < 0 ? value.setScale(0) : value);
    }
    int scale = Math.max(value.scale(), 0);
    return new Expr.Literal(
        SqlType.decimal((int) digits, scale), value.movePointRight(scale).longValueExact());
  }

  /** The value of an INTEGER, BIGINT or DECIMAL literal, or null for NULL and all else. */
  static @Nullable BigDecimal exact(Expr expr) {
    Object value = Nodes.constant(expr);
    if (value instanceof Long unscaled && HostValues.isNumeric(expr.type())) {
      return BigDecimal.valueOf(unscaled, expr.type().scale());
    }
    return value instanceof BigDecimal decimal ? decimal : null;
  }

  /** A Java value as a literal. A string and a null are untyped. */
  public static Expr.Literal ofHost(@Nullable Object value) {
    SqlType type = HostValues.typeOf(value);
    if (type == null) {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH,
          "no SQL type holds a " + Objects.requireNonNull(value).getClass().getName());
    }
    Object lane = HostValues.fromHost(type, value);
    if (lane instanceof String text) {
      return untyped(text);
    }
    return lane instanceof BigDecimal decimal ? decimal(decimal) : new Expr.Literal(type, lane);
  }
}
