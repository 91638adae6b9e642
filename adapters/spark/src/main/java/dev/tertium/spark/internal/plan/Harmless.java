package dev.tertium.spark.internal.plan;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.RLike;
import org.apache.spark.sql.types.NumericType;

/**
 * Knows which of Spark's expressions never fail and keep no state, so that it cannot matter which
 * rows they see. Catalyst does not say, and whatever is not listed here counts as harmful.
 */
final class Harmless {
  private static final String CATALYST = Expression.class.getPackageName();
  private static final String EXECUTION = "org.apache.spark.sql.execution";

  /** By name, since not every release of Spark has them all. */
  private static final Set<String> NAMES =
      Set.of(
          """
          AttributeReference Literal ScalarSubquery InSubqueryExec DynamicPruningExpression
          BloomFilterMightContain KnownNotNull KnownFloatingPointNormalized NormalizeNaNAndZero
          And Or Not EqualTo EqualNullSafe LessThan LessThanOrEqual GreaterThan GreaterThanOrEqual
          In InSet IsNull IsNotNull IsNaN AtLeastNNonNulls If CaseWhen Coalesce NaNvl Greatest Least
          BitwiseAnd BitwiseOr BitwiseXor BitwiseNot ShiftLeft ShiftRight ShiftRightUnsigned
          Sqrt Cbrt Pow Exp Log Log2 Log10 Sin Cos Tan Signum Murmur3Hash XxHash64 Crc32 Md5 Sha1
          StartsWith EndsWith Contains Upper Lower InitCap Length OctetLength Substring Concat
          ConcatWs StringTrim StringTrimLeft StringTrimRight StringInstr StringReplace Ascii
          Year Quarter Month DayOfMonth DayOfWeek DayOfYear WeekDay WeekOfYear Hour Minute Second
          GetStructField GetMapValue Size ArrayContains GetJsonObject
          """
              .strip()
              .split("\\s+"));

  private Harmless() {}

  static boolean test(Expression expression) {
    return isHarmlessItself(expression)
        && asJava(expression.children()).stream().allMatch(Harmless::test);
  }

  private static boolean isHarmlessItself(Expression expression) {
    String home = expression.getClass().getPackageName();
    if (!home.equals(CATALYST) && !home.equals(EXECUTION)) {
      return false;
    }
    if (NAMES.contains(expression.getClass().getSimpleName())) {
      return true;
    }
    if (expression instanceof BinaryArithmetic arithmetic) {
      return arithmetic.dataType() instanceof NumericType
          && !arithmetic.evalMode().equals(EvalMode.ANSI());
    }
    if (expression instanceof Cast cast) {
      return cast.dataType() instanceof NumericType
          && (Cast.canUpCast(cast.child().dataType(), cast.dataType())
              || !cast.evalMode().equals(EvalMode.ANSI()));
    }
    // Spark compiles a constant pattern before it looks at any row.
    return expression instanceof RLike match && match.right() instanceof Literal;
  }
}
