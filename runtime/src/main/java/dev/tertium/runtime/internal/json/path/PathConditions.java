package dev.tertium.runtime.internal.json.path;

import dev.tertium.nullbitmap.Trilean;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;

/** The three-valued conditions of paths. A fault in an operand's data makes one UNKNOWN. */
final class PathConditions {
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private PathConditions() {}

  static Trilean test(PathEvaluation evaluation, PathNode.Condition condition) {
    evaluation.spend(1);
    if (condition instanceof PathNode.Junction junction) {
      Trilean neutral = Trilean.of(junction.all());
      Trilean result = neutral;
      for (PathNode.Condition operand : junction.operands()) {
        Trilean truth = test(evaluation, operand);
        if (truth == neutral.not()) {
          return truth;
        }
        result = truth == neutral ? result : truth;
      }
      return result;
    } else if (condition instanceof PathNode.Not not) {
      return test(evaluation, not.operand()).not();
    } else if (condition instanceof PathNode.IsUnknown test) {
      return Trilean.of(test(evaluation, test.operand()) == Trilean.UNKNOWN);
    }
    try {
      return testItems(evaluation, condition);
    } catch (SqlException failure) {
      if (!PathFailures.isOfData(failure)) {
        throw failure;
      }
      return Trilean.UNKNOWN;
    }
  }

  private static Trilean testItems(PathEvaluation evaluation, PathNode.Condition condition) {
    if (condition instanceof PathNode.Compare compare) {
      return anyPair(
          evaluation,
          evaluation.collect(compare.left(), true),
          evaluation.collect(compare.right(), true),
          (left, right) -> compare(compare.operator(), left, right));
    } else if (condition instanceof PathNode.StartsWith test) {
      return anyPair(
          evaluation,
          evaluation.collect(test.text(), true),
          evaluation.collect(test.prefix(), false),
          (text, prefix) ->
              text.is(JsonKind.STRING) && prefix.is(JsonKind.STRING)
                  ? Trilean.of(text.value().stringValue().startsWith(prefix.value().stringValue()))
                  : Trilean.UNKNOWN);
    } else if (condition instanceof PathNode.LikeRegex test) {
      return anyPair(
          evaluation,
          evaluation.collect(test.text(), true),
          List.of(new Item(JsonValue.NULL)),
          (text, unused) ->
              text.is(JsonKind.STRING)
                  ? Trilean.of(test.matches(text.value().stringValue()))
                  : Trilean.UNKNOWN);
    }
    return Trilean.of(evaluation.exists(((PathNode.Exists) condition).operand()));
  }

  /** In lax mode a TRUE pair decides, and in strict mode an UNKNOWN one does. */
  private static Trilean anyPair(
      PathEvaluation evaluation,
      List<Item> lefts,
      List<Item> rights,
      BiFunction<Item, Item, Trilean> test) {
    Trilean decisive = evaluation.isStrict() ? Trilean.UNKNOWN : Trilean.TRUE;
    Trilean result = Trilean.FALSE;
    for (Item left : lefts) {
      for (Item right : rights) {
        evaluation.spend(
            1 + (left.value().isContainer() ? 0 : left.value().byteSize() / Long.SIZE));
        Trilean truth = test.apply(left, right);
        if (truth == decisive) {
          return truth;
        }
        result = truth == Trilean.FALSE ? result : truth;
      }
    }
    return result;
  }

  private static Trilean compare(Comparison operator, Item left, Item right) {
    if (left.is(JsonKind.NULL) != right.is(JsonKind.NULL)) {
      return Trilean.of(operator == Comparison.NOT_EQUAL);
    }
    if (left.temporal() != null && right.temporal() != null) {
      return SqlType.TIME.equals(left.temporal()) == SqlType.TIME.equals(right.temporal())
          ? Trilean.of(operator.holds(micros(left).compareTo(micros(right))))
          : Trilean.UNKNOWN;
    }
    JsonKind kind = left.value().kind();
    return left.is(kind) && right.is(kind) && !left.value().isContainer()
        ? Trilean.of(operator.holds(left.value().compareTo(right.value())))
        : Trilean.UNKNOWN;
  }

  private static BigDecimal micros(Item item) {
    long unit = SqlType.DATE.equals(item.temporal()) ? MICROS_PER_DAY : 1;
    return BigDecimal.valueOf(item.moment()).multiply(BigDecimal.valueOf(unit));
  }
}
