package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Converts values between types, and finds the type that several values share. */
public final class Coercions {
  private final Binder binder;

  Coercions(Binder binder) {
    this.binder = binder;
  }

  /** Makes untyped text and parameters VARCHAR. A bare NULL keeps the type UNKNOWN. */
  public Expr typed(Expr value) {
    return value instanceof Expr.Parameter || Literals.untypedText(value) != null
        ? convert(value, Literals.isUntyped(value) ? SqlType.VARCHAR : value.type())
        : value;
  }

  /** The value as a BOOLEAN. {@code clause} names its place in the error for any other type. */
  public Expr condition(Expr value, String clause) {
    boolean forgiving = binder.settings().isOn(NullSwitch.NON_BOOLEAN_IS_UNKNOWN);
    return switch (value.type().kind()) {
      case BOOLEAN -> value;
      case VARIANT -> convert(value, SqlType.BOOLEAN);
      case UNKNOWN ->
          convert(value, SqlType.BOOLEAN, forgiving ? Conversion.LENIENT : Conversion.ASSIGNMENT);
      default -> {
        if (forgiving) {
          yield Expr.Literal.UNKNOWN;
        }
        throw new SqlException(
            SqlStates.DATATYPE_MISMATCH,
            "argument of " + clause + " must be type BOOLEAN, not type " + value.type().kind());
      }
    };
  }

  /** Converts implicitly. */
  public Expr convert(Expr value, SqlType target) {
    return convert(value, target, Conversion.IMPLICIT);
  }

  /** Converts to a type as written, with the length of a VARCHAR(n). */
  public Expr convert(Expr value, TypeName target, Conversion how) {
    if (target.uniqueKeys()) {
      return binder.json().withUniqueKeys(value, how);
    }
    Expr converted = convert(value, target.type(), how);
    Integer digits = target.secondDigits();
    if (digits != null) {
      return binder.calls().call("$round_time", List.of(converted, Literals.integer(digits)));
    }
    if (target.maxLength() == 0) {
      return converted;
    }
    String name = how == Conversion.ASSIGNMENT ? "$varchar_assign" : "$varchar";
    return binder.calls().call(name, List.of(converted, Literals.integer(target.maxLength())));
  }

  public Expr convert(Expr value, SqlType target, Conversion how) {
    SqlType source = value.type();
    if (source.equals(target)) {
      return value;
    } else if (Literals.isUntyped(value)) {
      return fromUntyped(value, target, how);
    }
    boolean written = how == Conversion.EXPLICIT || how == Conversion.LENIENT;
    boolean assignable = Types.isAssignable(source, target);
    if (!written && !assignable && !isPermissive()) {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH,
          "a value of type " + source.kind() + " cannot be used as " + target + " without a CAST");
    }
    if (how == Conversion.IMPLICIT && isPermissive() && !Types.isDocument(source)) {
      if (!canCast(source, target)) {
        return canCoerce(source, target)
            ? cast(cast(value, SqlType.INTEGER, how), target, Conversion.LENIENT)
            : Literals.nullOf(target);
      }
      boolean mismatched = !assignable || source.equals(SqlType.VARCHAR);
      return cast(value, target, mismatched ? Conversion.LENIENT : how);
    }
    return cast(value, target, how);
  }

  /** Whether a mismatched type can be coerced: by a cast, or as a BOOLEAN's 0 or 1. */
  static boolean canCoerce(SqlType source, SqlType target) {
    return canCast(source, target)
        || (source.equals(SqlType.BOOLEAN) && HostValues.isNumeric(target));
  }

  private static boolean canCast(SqlType source, SqlType target) {
    return source.kind() == target.kind()
        || (HostValues.isNumeric(source) && HostValues.isNumeric(target))
        || Types.isDocument(source)
        || Types.isDocument(target)
        || FunctionRegistry.builtIn().cast(source, target) != null;
  }

  private Expr fromUntyped(Expr value, SqlType target, Conversion how) {
    if (value instanceof Expr.Parameter parameter) {
      return new Expr.Parameter(parameter.index(), target);
    }
    String text = Literals.untypedText(value);
    if (text == null) {
      return Literals.nullOf(target);
    } else if (target.equals(SqlType.VARCHAR)) {
      return Literals.varchar(text);
    }
    Expr relative = Types.isTemporal(target) ? binder.clocks().relative(text) : null;
    if (relative != null) {
      return convert(relative, target, Conversion.EXPLICIT);
    }
    Conversion reading = how == Conversion.IMPLICIT && isPermissive() ? Conversion.LENIENT : how;
    Expr read = cast(Types.isDocument(target) ? value : Literals.varchar(text), target, reading);
    return how == Conversion.EXPLICIT ? read : binder.evaluate(read);
  }

  private Expr cast(Expr value, SqlType target, Conversion how) {
    SqlType source = value.type();
    boolean lenient = how == Conversion.LENIENT;
    if (Types.isDocument(source) || Types.isDocument(target)) {
      return binder.json().convert(value, target, how);
    } else if (!canCast(source, target)) {
      throw new SqlException(
          SqlStates.CANNOT_COERCE, "cannot cast type " + source.kind() + " to " + target.kind());
    } else if (source.equals(SqlType.INTEGER) && target.equals(SqlType.BIGINT)) {
      return Nodes.retype(value, target);
    } else if (Types.isDecimal(target)) {
      boolean exact = Types.isDecimal(source) || Types.isInteger(source);
      Expr number = exact ? value : castKind(value, SqlType.DECIMAL, lenient);
      return binder.decimals().fit(number, target, lenient);
    } else if (Types.isDecimal(source)) {
      return target.equals(SqlType.DOUBLE)
          ? fromDecimalToDouble(value, lenient)
          : castKind(binder.decimals().widen(value), target, lenient);
    }
    return castKind(value, target, lenient);
  }

  private Expr fromDecimalToDouble(Expr value, boolean lenient) {
    Expr number = byValue(value);
    return Types.isExactLong(number.type())
        ? binder.decimals().shortToDouble(number)
        : castKind(number, SqlType.DOUBLE, lenient);
  }

  private Expr castKind(Expr value, SqlType target, boolean lenient) {
    ScalarFunction cast =
        Objects.requireNonNull(FunctionRegistry.builtIn().cast(value.type(), target));
    return binder.calls().apply(cast, lenient, target, value);
  }

  /**
   * The type of a result that may be any of the values. {@code context} names the construct in the
   * error where there is none.
   */
  public SqlType commonType(List<Expr> values, String context) {
    SqlType common = null;
    for (Expr value : values) {
      if (Literals.isUntyped(value)) {
        continue;
      }
      SqlType next = Types.common(common == null ? value.type() : common, value.type());
      if (next == null && !isPermissive()) {
        throw new SqlException(
            SqlStates.DATATYPE_MISMATCH,
            context + " types " + common + " and " + value.type().kind() + " cannot be matched");
      }
      if (next == null) {
        return SqlType.VARCHAR;
      }
      common = next;
    }
    if (common == null) {
      return SqlType.VARCHAR;
    }
    return Types.isDecimal(common) ? Decimals.commonType(values) : common;
  }

  /** The values in their {@link #commonType}. */
  public List<Expr> unify(List<Expr> values, String context) {
    SqlType common = commonType(values, context);
    List<Expr> unified = new ArrayList<>(values.size());
    for (Expr value : values) {
      unified.add(convert(value, common));
    }
    return unified;
  }

  /**
   * The same numbers, on {@code long} if they fit there at one scale. This is for a consumer to
   * which 1.5 and 1.50 are the same.
   */
  public Expr byValue(Expr value) {
    return value.type().equals(SqlType.DECIMAL)
        ? Objects.requireNonNullElse(binder.decimals().shorten(value), value)
        : value;
  }

  /** Applies {@link NullSwitch#EMPTY_STRING_IS_NULL} to a value that may be an empty string. */
  public Expr emptyAsNull(Expr value) {
    if (!binder.settings().isOn(NullSwitch.EMPTY_STRING_IS_NULL)) {
      return value;
    } else if (Nodes.constant(value) instanceof String text) {
      return text.isEmpty() ? Literals.nullOf(value.type()) : value;
    } else if (!value.type().equals(SqlType.VARCHAR) && !value.type().equals(SqlType.VARIANT)) {
      return value;
    }
    return binder.share(
        value,
        use ->
            Conditionals.nullWhere(
                binder.comparisons().compare(Comparison.EQUAL, use, Literals.varchar("")), use));
  }

  boolean isPermissive() {
    return binder.settings().isOn(NullSwitch.COERCE_MISMATCHED_TYPES);
  }
}
