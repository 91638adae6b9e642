package dev.tertium.spark.internal.translate;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.tertium.compiler.SqlExpression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.CaseWhen;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.DayOfMonth;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.Greatest;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.IsNaN;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Least;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Month;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.expressions.Year;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Turns a bound Catalyst condition into a {@link SqlExpression} with the same answers. Of text it
 * takes only a column against constants: on the rest Spark is faster, since it never decodes UTF-8.
 */
public final class Translator {
  private final Set<SourceColumn> inputs = new LinkedHashSet<>();
  private List<SqlExpression> doubts = new ArrayList<>();

  private Translator() {}

  /** Returns null if the condition is to be left to Spark. */
  public static @Nullable Translation translate(Expression condition) {
    Translator translator = new Translator();
    try {
      SqlExpression translated = translator.value(condition);
      return new Translation(
          List.copyOf(translator.inputs),
          translated,
          translator.doubts.isEmpty() ? null : SqlExpression.anyOf(translator.doubts));
    } catch (Untranslatable e) {
      return null;
    }
  }

  /**
   * Leaves the rows for which a condition is TRUE to Spark. The condition may itself fail on a row
   * that is already in doubt, since in Tertium a TRUE operand of OR absorbs the others' errors.
   */
  void doubt(SqlExpression condition) {
    doubts.add(condition);
  }

  SqlExpression value(Expression expression) {
    Untranslatable.unless(SparkTypes.of(expression.dataType()) != null);
    if (expression instanceof Literal literal) {
      return SparkTypes.literal(literal.dataType(), literal.value());
    } else if (isColumn(expression)) {
      Untranslatable.unless(
          !(expression.dataType() instanceof DecimalType decimal)
              || decimal.precision() <= SparkTypes.LONG_DIGITS);
      return input(expression, false);
    }
    Untranslatable.unless(!SparkTypes.isText(expression.dataType()));
    if (expression instanceof And and) {
      SqlExpression left = value(and.left());
      return left.and(valueWhere(left.isFalse().not(), and.right()));
    } else if (expression instanceof Or or) {
      SqlExpression left = value(or.left());
      return left.or(valueWhere(left.isTrue().not(), or.right()));
    } else if (expression instanceof Not not) {
      return value(not.child()).not();
    } else if (expression instanceof IsNull test) {
      return isNotNull(test.child()).not();
    } else if (expression instanceof IsNotNull test) {
      return isNotNull(test.child());
    } else if (expression instanceof IsNaN test) {
      return value(test.child()).isNotDistinctFrom(SqlExpression.literal(Double.NaN));
    } else if (expression instanceof BinaryComparison comparison) {
      return compare(comparison);
    } else if (expression instanceof In in) {
      List<Expression> items = asJava(in.list());
      requireConstantsBesideText(in.value(), items);
      return in(in.value(), values(items));
    } else if (expression instanceof InSet in) {
      return inSet(in);
    } else if (expression instanceof If choice) {
      return choose(
          List.of(new Tuple2<>(choice.predicate(), choice.trueValue())), choice.falseValue());
    } else if (expression instanceof CaseWhen choice) {
      return choose(
          asJava(choice.branches()),
          choice.elseValue().getOrElse(() -> new Literal(null, choice.dataType())));
    } else if (expression instanceof Coalesce
        || expression instanceof Greatest
        || expression instanceof Least) {
      return SqlExpression.call(expression.prettyName(), values(asJava(expression.children())));
    } else if (expression instanceof Year
        || expression instanceof Month
        || expression instanceof DayOfMonth) {
      return SparkFunctions.call(expression.nodeName(), value(expression.children().head()));
    }
    String pattern = Patterns.of(expression);
    return pattern != null
        ? value(expression.children().head()).like(SqlExpression.literal(pattern))
        : new Arithmetic(this).value(expression);
  }

  private List<SqlExpression> values(List<Expression> expressions) {
    return expressions.stream().map(this::value).toList();
  }

  /** For an operand that Spark evaluates only where {@code reached} is TRUE. */
  private SqlExpression valueWhere(SqlExpression reached, Expression operand) {
    List<SqlExpression> outer = doubts;
    doubts = new ArrayList<>();
    SqlExpression value = value(operand);
    if (!doubts.isEmpty()) {
      outer.add(SqlExpression.anyOf(doubts).and(reached));
    }
    doubts = outer;
    return value;
  }

  private static boolean isColumn(Expression expression) {
    return expression instanceof BoundReference
        || (expression instanceof GetStructField field && isColumn(field.child()));
  }

  private SqlExpression input(Expression column, boolean presence) {
    Deque<Integer> path = new ArrayDeque<>();
    Expression step = column;
    while (step instanceof GetStructField field) {
      path.addFirst(field.ordinal());
      step = field.child();
    }
    path.addFirst(((BoundReference) step).ordinal());
    SourceColumn input = new SourceColumn(List.copyOf(path), column.dataType(), presence);
    inputs.add(input);
    return SqlExpression.column(input.name());
  }

  private SqlExpression isNotNull(Expression operand) {
    return isColumn(operand) ? input(operand, true) : value(operand).isNotNull();
  }

  private SqlExpression compare(BinaryComparison comparison) {
    if (!(comparison.left() instanceof Literal)) {
      requireConstantsBesideText(comparison.left(), List.of(comparison.right()));
    }
    SqlExpression left = value(comparison.left());
    SqlExpression right = value(comparison.right());
    return switch (comparison.symbol()) {
      case "=" -> left.equalTo(right);
      case "<=>" -> left.isNotDistinctFrom(right);
      case "<" -> left.lessThan(right);
      case "<=" -> left.lessThanOrEqualTo(right);
      case ">" -> left.greaterThan(right);
      case ">=" -> left.greaterThanOrEqualTo(right);
      default -> throw new Untranslatable();
    };
  }

  private static void requireConstantsBesideText(Expression operand, List<Expression> others) {
    Untranslatable.unless(
        !SparkTypes.isText(operand.dataType())
            || others.stream().allMatch(Literal.class::isInstance));
  }

  /** What {@code NULL IN ()} gives depends on a setting of Spark's. */
  private SqlExpression in(Expression operand, List<SqlExpression> items) {
    Untranslatable.unless(!items.isEmpty());
    return value(operand).in(items);
  }

  private SqlExpression inSet(InSet in) {
    DataType type = in.child().dataType();
    List<SqlExpression> items = new ArrayList<>();
    for (Object item : asJava(in.hset())) {
      // Spark's sets do not always find -0.0 under 0.0, as its comparisons do.
      Untranslatable.unless(
          !(item instanceof Double || item instanceof Float) || ((Number) item).doubleValue() != 0);
      items.add(SparkTypes.literal(type, item));
    }
    return in(in.child(), items);
  }

  private SqlExpression choose(List<Tuple2<Expression, Expression>> arms, Expression otherwise) {
    List<SqlExpression> conditions = new ArrayList<>();
    List<SqlExpression> results = new ArrayList<>();
    for (Tuple2<Expression, Expression> arm : arms) {
      SqlExpression condition = value(arm._1());
      conditions.add(condition);
      results.add(valueWhere(condition, arm._2()));
    }
    SqlExpression noneHolds = SqlExpression.anyOf(conditions).isTrue().not();
    return SqlExpression.caseWhen(conditions, results, valueWhere(noneHolds, otherwise));
  }
}
