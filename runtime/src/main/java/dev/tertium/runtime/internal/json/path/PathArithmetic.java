package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.builtin.DecimalOperators;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;

/** The arithmetic of paths, which is DECIMAL's. */
final class PathArithmetic {
  private PathArithmetic() {}

  static JsonValue binary(PathEvaluation evaluation, PathNode.Arithmetic node) {
    List<Item> left = evaluation.collect(node.left(), true);
    List<Item> right = evaluation.collect(node.right(), true);
    Limits limits = evaluation.limits();
    BigDecimal first = operand(limits, left, "left", node.operator());
    BigDecimal second = operand(limits, right, "right", node.operator());
    evaluation.spend((long) first.precision() + second.precision());
    return JsonValue.of(
        switch (node.operator()) {
          case "+" -> DecimalOperators.add(limits, first, second);
          case "-" -> DecimalOperators.subtract(limits, first, second);
          case "*" -> DecimalOperators.multiply(limits, first, second);
          case "/" -> DecimalOperators.divide(limits, first, second);
          default -> DecimalOperators.remainder(limits, first, second);
        });
  }

  private static BigDecimal operand(Limits limits, List<Item> items, String side, String operator) {
    if (items.size() != 1 || !items.get(0).is(JsonKind.NUMBER)) {
      throw SqlException.ofValue(
          SqlStates.SINGLETON_SQL_JSON_ITEM_REQUIRED,
          "the " + side + " operand of " + operator + " in a JSON path is not a single number");
    }
    return JsonScalars.decimal(limits, items.get(0).value());
  }

  static boolean signed(PathEvaluation evaluation, PathNode.Signed node, Predicate<Item> sink) {
    for (Item item : evaluation.collect(node.operand(), true)) {
      if (!item.is(JsonKind.NUMBER)) {
        throw SqlException.ofValue(
            SqlStates.SQL_JSON_NUMBER_NOT_FOUND,
            "the operand of a sign in a JSON path is not a number");
      }
      BigDecimal number = JsonScalars.decimal(evaluation.limits(), item.value());
      if (!sink.test(node.negative() ? new Item(JsonValue.of(number.negate())) : item)) {
        return false;
      }
    }
    return true;
  }
}
