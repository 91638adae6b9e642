package dev.tertium.spark.internal.translate;

import static dev.tertium.compiler.SqlExpression.call;
import static dev.tertium.compiler.SqlExpression.literal;

import dev.tertium.compiler.SqlExpression;
import dev.tertium.storage.SqlType;
import java.util.Locale;
import java.util.function.BinaryOperator;
import org.apache.spark.sql.catalyst.expressions.Abs;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.BitwiseAnd;
import org.apache.spark.sql.catalyst.expressions.BitwiseOr;
import org.apache.spark.sql.catalyst.expressions.BitwiseXor;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Divide;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IntegralDivide;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Multiply;
import org.apache.spark.sql.catalyst.expressions.Remainder;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.catalyst.expressions.UnaryMinus;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;

/**
 * Translates arithmetic and casts between numbers. Where an operator is checked, as in ANSI mode,
 * the rows on which it overflows or divides by zero are put in doubt.
 */
record Arithmetic(Translator translator) {
  private enum Operator {
    ADD(SqlExpression::plus),
    SUBTRACT(SqlExpression::minus),
    MULTIPLY(SqlExpression::times);

    @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
    final BinaryOperator<SqlExpression> exact;

    Operator(BinaryOperator<SqlExpression> exact) {
      this.exact = exact;
    }
  }

  SqlExpression value(Expression expression) {
    if (expression instanceof Cast cast) {
      return cast(cast);
    } else if (expression instanceof UnaryMinus minus) {
      return negate(minus.dataType(), translator.value(minus.child()), minus.failOnError());
    } else if (expression instanceof Abs abs) {
      SqlExpression operand = translator.value(abs.child());
      return SparkTypes.bits(abs.dataType()) == 0
          ? call("abs", operand)
          : call("greatest", operand, negate(abs.dataType(), operand, abs.failOnError()));
    } else if (expression instanceof BinaryArithmetic binary) {
      return binary(binary, translator.value(binary.left()), translator.value(binary.right()));
    }
    throw new Untranslatable();
  }

  private SqlExpression negate(DataType type, SqlExpression operand, boolean checked) {
    int bits = SparkTypes.bits(type);
    return bits == 0
        ? operand.negate()
        : integer(Operator.SUBTRACT, literal(0L), operand, bits, checked);
  }

  private SqlExpression binary(BinaryArithmetic binary, SqlExpression left, SqlExpression right) {
    if (binary instanceof BitwiseAnd
        || binary instanceof BitwiseOr
        || binary instanceof BitwiseXor) {
      return call(binary.symbol(), left, right);
    }
    DataType type = binary.left().dataType();
    boolean real = type.equals(DataTypes.DoubleType);
    int bits = SparkTypes.bits(type);
    Untranslatable.unless(type instanceof DecimalType || real || bits > 0);
    Untranslatable.unless(type instanceof DecimalType || type.equals(binary.right().dataType()));
    if (binary instanceof Divide && real) {
      return SparkFunctions.call("divide", left, divisor(binary, right));
    } else if (binary instanceof Remainder && real) {
      return SparkFunctions.call("remainder", left, divisor(binary, right));
    } else if (binary instanceof Remainder && bits > 0) {
      return left.modulo(divisor(binary, right));
    } else if (binary instanceof IntegralDivide && bits == Long.SIZE) {
      if (canBe(binary.right(), -1)) {
        translator.doubt(left.equalTo(literal(Long.MIN_VALUE)).and(right.equalTo(literal(-1L))));
      }
      return left.dividedBy(divisor(binary, right));
    }
    Untranslatable.unless(
        binary instanceof Add || binary instanceof Subtract || binary instanceof Multiply);
    Operator operator = Operator.valueOf(binary.nodeName().toUpperCase(Locale.ROOT));
    if (type instanceof DecimalType) {
      // At 38 digits Spark starts to round, or to overflow.
      Untranslatable.unless(
          ((DecimalType) binary.dataType()).precision() < DecimalType.MAX_PRECISION());
      return operator.exact.apply(left, right);
    }
    return real
        ? SparkFunctions.call(operator.name(), left, right)
        : integer(operator, left, right, bits, isChecked(binary));
  }

  private static boolean isChecked(BinaryArithmetic binary) {
    return !binary.evalMode().equals(EvalMode.LEGACY());
  }

  /** A NULL constant may stand for a subquery, whose value is not known yet. */
  private static boolean canBe(Expression operand, double value) {
    return !(operand instanceof Literal literal && literal.value() instanceof Number number)
        || number.doubleValue() == value;
  }

  /** Division by zero is an error in ANSI mode, and else gives NULL. */
  private SqlExpression divisor(BinaryArithmetic division, SqlExpression right) {
    if (!canBe(division.right(), 0)) {
      return right;
    }
    SqlExpression zero = SparkTypes.literal(division.right().dataType(), 0);
    if (!division.evalMode().equals(EvalMode.ANSI())) {
      return call("nullif", right, zero);
    }
    translator.doubt(right.equalTo(zero));
    return right;
  }

  private SqlExpression integer(
      Operator operator, SqlExpression left, SqlExpression right, int bits, boolean checked) {
    if (bits < Long.SIZE) {
      return narrow(operator.exact.apply(left, right), bits, checked);
    }
    if (!checked) {
      return SparkFunctions.call(operator.name(), left, right);
    }
    translator.doubt(SparkFunctions.call(operator.name() + "Overflows", left, right));
    return operator.exact.apply(left, right);
  }

  private SqlExpression narrow(SqlExpression wide, int bits, boolean checked) {
    if (!checked) {
      return SparkFunctions.call("wrap", wide, literal((long) bits));
    }
    long limit = 1L << (bits - 1);
    translator.doubt(wide.between(literal(-limit), literal(limit - 1)).not());
    return wide;
  }

  private SqlExpression cast(Cast cast) {
    SqlExpression operand = translator.value(cast.child());
    DataType from = cast.child().dataType();
    DataType to = cast.dataType();
    int fromBits = SparkTypes.bits(from);
    int toBits = SparkTypes.bits(to);
    if (fromBits > 0 && toBits > 0) {
      return toBits >= fromBits
          ? operand
          : narrow(operand, toBits, !cast.evalMode().equals(EvalMode.LEGACY()));
    }
    if (to instanceof DecimalType decimal && decimal.isWiderThan(from)) {
      return fromBits == 0
          ? operand
          : operand.cast(SqlType.decimal(decimal.precision() - decimal.scale(), 0));
    }
    if (to.equals(DataTypes.DoubleType) && fromBits > 0) {
      return operand.cast(SqlType.DOUBLE);
    }
    Untranslatable.unless(to.equals(DataTypes.DoubleType) && from.equals(DataTypes.FloatType));
    return operand;
  }
}
