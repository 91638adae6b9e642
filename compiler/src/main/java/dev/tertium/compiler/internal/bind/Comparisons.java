package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares values of any two types that go together, with no cast on a column if it can. */
public final class Comparisons {
  /** Below this size every integer is a double, so a cast to DOUBLE changes no comparison. */
  private static final double EXACT_DOUBLES = 0x1p53;

  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private final Binder binder;

  Comparisons(Binder binder) {
    this.binder = binder;
  }

  public Expr compare(Comparison operator, Expr left, Expr right) {
    if (hasDocument(left, right)) {
      return binder.json().compare(operator, left, right);
    } else if (left instanceof Expr.Literal && !(right instanceof Expr.Literal)) {
      requireComparable(operator.symbol(), left, right);
      return compare(operator.mirrored(), right, left);
    }
    requireComparable(operator.symbol(), left, right);
    Expr operand = binder.coercions().byValue(beside(left, right));
    Expr other = beside(right, operand);
    Expr direct = onOwnLane(operator, operand, other);
    if (direct != null) {
      return direct;
    }
    List<Expr> pair = align(operand, other);
    return new Expr.Compare(operator, pair.get(0), pair.get(1));
  }

  public Expr notDistinct(Expr left, Expr right) {
    if (isBareNull(left) || isBareNull(right)) {
      return new Expr.IsNull(binder.coercions().typed(isBareNull(left) ? right : left));
    } else if (hasDocument(left, right)) {
      return binder.json().notDistinct(left, right);
    }
    requireComparable("=", left, right);
    if (isMismatched(left, right)) {
      // A value that fails to convert is not NULL, so it is distinct from NULL.
      return binder.shareAll(
          List.of(left, right),
          uses ->
              new Expr.Or(
                  List.of(
                      new Expr.IsTrue(compare(Comparison.EQUAL, uses.get(0), uses.get(1))),
                      new Expr.And(uses.stream().<Expr>map(Expr.IsNull::new).toList()))));
    } else if (Nodes.constant(right) != null) {
      return new Expr.IsTrue(compare(Comparison.EQUAL, left, right));
    }
    List<Expr> pair = keys(left, right);
    return new Expr.NotDistinct(pair.get(0), pair.get(1));
  }

  /** The two operands of an equality in one type, in which equal values hash alike. */
  public List<Expr> keys(Expr left, Expr right) {
    requireComparable("=", left, right);
    List<Expr> pair = align(beside(left, right), beside(right, left));
    SqlType first = pair.get(0).type();
    if (first.equals(pair.get(1).type())) {
      return pair;
    }
    SqlType common = Lane.of(first) == Lane.LONG ? SqlType.BIGINT : Types.plain(first);
    return List.of(Nodes.retype(pair.get(0), common), Nodes.retype(pair.get(1), common));
  }

  /** Compares two row values, field by field from the left. */
  public Expr rows(Comparison operator, List<Expr> left, List<Expr> right) {
    requireSameWidth(left, right);
    int last = left.size() - 1;
    if (last == 0) {
      return compare(operator, left.get(0), right.get(0));
    } else if (operator == Comparison.EQUAL || operator == Comparison.NOT_EQUAL) {
      List<Expr> tests = new ArrayList<>();
      for (int i = 0; i <= last; i++) {
        tests.add(compare(operator, left.get(i), right.get(i)));
      }
      return operator == Comparison.EQUAL ? new Expr.And(tests) : new Expr.Or(tests);
    }
    Comparison strict = operator.holds(-1) ? Comparison.LESS : Comparison.GREATER;
    return binder.shareAll(
        List.of(left.get(0), right.get(0)),
        heads -> {
          Expr tied = compare(Comparison.EQUAL, heads.get(0), heads.get(1));
          Expr rest = rows(operator, left.subList(1, last + 1), right.subList(1, last + 1));
          return new Expr.Or(
              List.of(
                  compare(strict, heads.get(0), heads.get(1)), new Expr.And(List.of(tied, rest))));
        });
  }

  void requireSameWidth(List<Expr> left, List<Expr> right) {
    if (left.size() != right.size()) {
      throw new SqlException(SqlStates.SYNTAX_ERROR, "unequal number of entries in row values");
    } else if (left.isEmpty()) {
      throw new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, "cannot compare rows of no fields");
    }
    binder.settings().limits().check(Limit.SQL_NESTING, left.size());
  }

  private static boolean isBareNull(Expr value) {
    return Literals.isUntyped(value) && Nodes.isNull(value);
  }

  private static boolean hasDocument(Expr left, Expr right) {
    return Types.isDocument(left.type()) || Types.isDocument(right.type());
  }

  private static boolean isMismatched(Expr left, Expr right) {
    return !Literals.isUntyped(left)
        && !Literals.isUntyped(right)
        && Types.common(left.type(), right.type()) == null;
  }

  private void requireComparable(String operator, Expr left, Expr right) {
    if (isMismatched(left, right) && !binder.coercions().isPermissive()) {
      throw binder.calls().undefined(operator, List.of(left, right));
    }
  }

  /** Gives an untyped value the type of its neighbour. */
  private Expr beside(Expr value, Expr other) {
    if (!Literals.isUntyped(value)) {
      return value;
    }
    SqlType type = Literals.isUntyped(other) ? SqlType.VARCHAR : other.type();
    if (Literals.untypedText(value) != null) {
      boolean anyNumber = Types.isInteger(type) && binder.coercions().isPermissive();
      type = anyNumber ? SqlType.DECIMAL : Types.plain(type);
    }
    return binder.coercions().convert(value, type);
  }

  /** Brings two typed values to one lane and scale. */
  private List<Expr> align(Expr first, Expr second) {
    Coercions coercions = binder.coercions();
    Expr left = coercions.byValue(first);
    Expr right = coercions.byValue(second);
    SqlType common = null;
    if (Types.isExactLong(left.type()) && Types.isExactLong(right.type())) {
      if (left.type().scale() == right.type().scale()) {
        return List.of(left, right);
      }
      common = Decimals.shortType(List.of(left, right), 0);
    }
    if (common == null) {
      common = Types.common(left.type(), right.type());
    }
    if (common == null) {
      common = mismatchedType(left.type(), right.type());
    }
    return List.of(comparedAs(common, left), comparedAs(common, right));
  }

  /** Dates reach further than timestamps, so their cast could fail where a comparison must not. */
  private Expr comparedAs(SqlType type, Expr value) {
    return type.equals(SqlType.TIMESTAMP) && value.type().equals(SqlType.DATE)
        ? binder.calls().call("$compared_date", List.of(value))
        : binder.coercions().convert(value, type);
  }

  /** Text is read as the other type, and a BOOLEAN beside a number is 0 or 1. */
  private static SqlType mismatchedType(SqlType left, SqlType right) {
    boolean leftYields =
        left.equals(SqlType.VARCHAR)
            || (left.equals(SqlType.BOOLEAN) && HostValues.isNumeric(right));
    SqlType kept = leftYields ? right : left;
    return Types.isInteger(kept) ? SqlType.DECIMAL : Types.plain(kept);
  }

  /** Moves a constant to the lane of an integer, short DECIMAL or DATE, where that is exact. */
  private static @Nullable Expr onOwnLane(Comparison operator, Expr operand, Expr constant) {
    SqlType type = operand.type();
    Object value = Nodes.constant(constant);
    if (value == null) {
      return null;
    } else if (type.equals(SqlType.DATE) && constant.type().equals(SqlType.TIMESTAMP)) {
      long micros = (Long) value;
      long day = Math.floorDiv(micros, MICROS_PER_DAY);
      return withFloor(operator, operand, day, micros % MICROS_PER_DAY == 0);
    } else if (!Types.isExactLong(type)) {
      return null;
    } else if (Types.isInteger(type) && Types.isInteger(constant.type())) {
      return new Expr.Compare(operator, operand, constant);
    } else if (value instanceof Double number) {
      return Types.isInteger(type) && Math.abs(number) < EXACT_DOUBLES
          ? withFloor(operator, operand, (long) Math.floor(number), number == Math.floor(number))
          : null;
    }
    BigDecimal exact = Literals.exact(constant);
    if (exact == null) {
      return null;
    }
    BigDecimal unscaled = exact.movePointRight(type.scale());
    BigDecimal floor = unscaled.setScale(0, RoundingMode.FLOOR);
    return floor.precision() > Lane.SHORT_DECIMAL_DIGITS
        ? null
        : withFloor(operator, operand, floor.longValue(), floor.compareTo(unscaled) == 0);
  }

  /** Compares with a constant that is {@code floor}, or lies between that and the next value. */
  private static Expr withFloor(Comparison operator, Expr operand, long floor, boolean exact) {
    SqlType type = operand.type();
    Expr bound =
        Types.isInteger(type)
            ? Literals.integer(floor)
            : new Expr.Literal(
                Types.isDecimal(type)
                    ? SqlType.decimal(Lane.SHORT_DECIMAL_DIGITS, type.scale())
                    : type,
                floor);
    if (exact) {
      return new Expr.Compare(operator, operand, bound);
    }
    // No value is above this one, so a test against it is constant but for NULL and failure.
    Expr top = new Expr.Literal(Types.isInteger(type) ? SqlType.BIGINT : type, Long.MAX_VALUE);
    return switch (operator) {
      case LESS, LESS_OR_EQUAL -> new Expr.Compare(Comparison.LESS_OR_EQUAL, operand, bound);
      case GREATER, GREATER_OR_EQUAL -> new Expr.Compare(Comparison.GREATER, operand, bound);
      case EQUAL -> new Expr.Compare(Comparison.GREATER, operand, top);
      case NOT_EQUAL -> new Expr.Compare(Comparison.LESS_OR_EQUAL, operand, top);
    };
  }
}
