package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Comparisons;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.json.JsonPredicates;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares JSON values. Across kinds, {@code =} is FALSE and an ordering is UNKNOWN. */
final class JsonComparisons {
  private final Binder binder;
  private final JsonCalls calls;
  private final JsonConversions conversions;

  JsonComparisons(Binder binder, JsonCalls calls, JsonConversions conversions) {
    this.binder = binder;
    this.calls = calls;
    this.conversions = conversions;
  }

  Expr compare(Comparison operator, Expr left, Expr right) {
    if (isReversed(left, right)) {
      return compare(operator.mirrored(), right, left);
    } else if (Types.isTemporal(right.type())) {
      return compareWithTime(operator, left, right);
    }
    String text = Literals.untypedText(right);
    if (text != null && left.type().equals(SqlType.VARIANT)) {
      return compareWithText(operator, left, text);
    }
    Expr other = beside(left, right);
    Expr general = compareItems(operator, left, other);
    Expr column = TypedColumns.behind(left);
    return column == null ? general : compareColumn(operator, column, other, general);
  }

  Expr notDistinct(Expr left, Expr right) {
    if (isReversed(left, right)) {
      return notDistinct(right, left);
    } else if (Nodes.constant(right) != null) {
      return new Expr.IsTrue(compare(Comparison.EQUAL, left, right));
    } else if (!Types.isTemporal(right.type())) {
      return new Expr.NotDistinct(left, Nodes.retype(beside(left, right), left.type()));
    }
    return binder.shareAll(
        List.of(left, right),
        uses ->
            new Expr.Or(
                List.of(
                    new Expr.IsTrue(compare(Comparison.EQUAL, uses.get(0), uses.get(1))),
                    new Expr.And(uses.stream().<Expr>map(Expr.IsNull::new).toList()))));
  }

  /** {@code operand op ANY (array)}, which is UNKNOWN for a value that is no array. */
  Expr any(Comparison operator, Expr operand, Expr array) {
    String list = Literals.untypedText(array);
    if (list != null ? list.strip().startsWith("{") : TypedColumns.kindOf(array.type()) != null) {
      throw new SqlException(
          SqlStates.FEATURE_NOT_SUPPORTED,
          "ANY and ALL take a subquery, ARRAY[...] or a JSON array");
    }
    Expr code = Literals.integer(JsonPredicates.OPERATORS.indexOf(operator));
    Expr elements = conversions.document(array);
    String text = Literals.untypedText(operand);
    if (text != null) {
      return calls.call(
          "$json_any",
          constant(JsonValue.of(text)),
          constant(conversions.reading(text)),
          code,
          elements);
    }
    return binder.share(
        conversions.asItem(operand), use -> calls.call("$json_any", use, use, code, elements));
  }

  /** The document goes on the left, and of two documents a constant goes on the right. */
  private static boolean isReversed(Expr left, Expr right) {
    return !Types.isDocument(left.type())
        || (left instanceof Expr.Literal
            && !(right instanceof Expr.Literal)
            && Types.isDocument(right.type()));
  }

  private Expr beside(Expr document, Expr other) {
    return Literals.isUntyped(other)
        ? binder.coercions().convert(other, document.type())
        : conversions.asItem(other);
  }

  private Expr compareItems(Comparison operator, Expr left, Expr right) {
    if (isEquality(operator)) {
      // Neither operand may become a VARIANT that holds JSON null.
      boolean alike = left.type().equals(right.type());
      return new Expr.Compare(
          operator,
          alike ? left : Nodes.retype(left, SqlType.JSON),
          alike ? right : Nodes.retype(right, SqlType.JSON));
    }
    return new Expr.Compare(operator, calls.call("$json_order", left, right), Literals.integer(0));
  }

  private Expr compareWithTime(Comparison operator, Expr document, Expr time) {
    if (!isEquality(operator) || isText(document)) {
      return binder.comparisons().compare(operator, conversions.read(document, time.type()), time);
    }
    return binder.shareAll(
        List.of(document, time),
        uses -> {
          Expr item = uses.get(0);
          Expr isString = calls.call("$json_is", item, JsonCalls.kinds(JsonKind.STRING));
          Expr read = conversions.read(item, time.type());
          return new Expr.Case(
              List.of(
                  new Expr.When(
                      isString, binder.comparisons().compare(operator, read, uses.get(1)))),
              compareItems(operator, item, conversions.asItem(uses.get(1))),
              SqlType.BOOLEAN);
        });
  }

  private static boolean isText(Expr item) {
    Expr column = TypedColumns.behind(item);
    return column != null && column.type().equals(SqlType.VARCHAR);
  }

  /** A quoted literal is a string where the item is one, and JSON text elsewhere. */
  private Expr compareWithText(Comparison operator, Expr item, String text) {
    JsonValue string = JsonValue.of(text);
    JsonValue other = conversions.reading(text);
    if (other.kind() == JsonKind.STRING || other.isNull() || isText(item)) {
      return compare(operator, item, new Expr.Literal(SqlType.VARIANT, string));
    } else if (TypedColumns.behind(item) != null) {
      return compare(operator, item, new Expr.Literal(SqlType.VARIANT, other));
    } else if (!isEquality(operator)) {
      Expr order = calls.call("$json_order_beside", item, constant(string), constant(other));
      return new Expr.Compare(operator, order, Literals.integer(0));
    }
    Expr either =
        new Expr.In(
            item,
            List.of(
                new Expr.Literal(SqlType.VARIANT, string),
                new Expr.Literal(SqlType.VARIANT, other)));
    return operator == Comparison.EQUAL ? either : new Expr.Not(either);
  }

  /** Compares on the lane of a typed column, where that gives what {@code general} does. */
  private Expr compareColumn(Comparison operator, Expr column, Expr item, Expr general) {
    Expr other =
        Nodes.constant(item) instanceof JsonValue value
            ? literal(value)
            : TypedColumns.behind(item);
    if (other == null || TypedColumns.kindOf(other.type()) != TypedColumns.kindOf(column.type())) {
      return general;
    }
    Comparisons comparisons = binder.comparisons();
    if (!column.type().equals(SqlType.DOUBLE) && !other.type().equals(SqlType.DOUBLE)) {
      return comparisons.compare(operator, column, other);
    }
    if (column.type().equals(SqlType.DECIMAL)
        || !(other instanceof Expr.Literal || isRounded(other))) {
      return general;
    }
    // Rounding keeps the order of numbers, so only those that round alike need their digits.
    Expr nearest =
        Nodes.constant(item) instanceof JsonValue value
            ? new Expr.Literal(SqlType.DOUBLE, value.doubleValue())
            : other;
    return new Expr.Case(
        List.of(new Expr.When(comparisons.compare(Comparison.EQUAL, column, nearest), general)),
        comparisons.compare(operator, column, nearest),
        SqlType.BOOLEAN);
  }

  private static boolean isRounded(Expr value) {
    return value instanceof Expr.Input && value.type().kind() != SqlType.Kind.DECIMAL;
  }

  /** A scalar as a SQL literal, or null if it has none of a modest size. */
  private static @Nullable Expr literal(JsonValue value) {
    return switch (value.kind()) {
      case STRING -> Literals.varchar(value.stringValue());
      case BOOLEAN -> Nodes.truth(value.booleanValue());
      case NUMBER -> {
        if (value.isLong()) {
          yield Literals.integer(value.longValue());
        }
        BigDecimal exact = value.isFinite() ? value.decimalValue() : null;
        yield exact != null && Math.abs(exact.scale()) <= Byte.MAX_VALUE
            ? Literals.ofHost(exact)
            : null;
      }
      default -> null;
    };
  }

  private static Expr constant(JsonValue value) {
    return new Expr.Literal(SqlType.JSON, value);
  }

  private static boolean isEquality(Comparison operator) {
    return operator == Comparison.EQUAL || operator == Comparison.NOT_EQUAL;
  }
}
