package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** The arithmetic of paths, which is DECIMAL's. */
final class PathArithmetic {
  private PathArithmetic() {}

  static JsonValue binary(PathEvaluation evaluation, PathNode.Arithmetic node) {
    List<Item> left = evaluation.collect(node.left(), true);
    List<Item> right = evaluation.collect(node.right(), true);
    Limits limits = evaluation.limits();
    List<BigDecimal> operands =
        List.of(
            operand(limits, left, "left", node.operator()),
            operand(limits, right, "right", node.operator()));
    evaluation.spend((long) operands.get(0).precision() + operands.get(1).precision());
    Object result =
        FunctionRegistry.builtIn()
            .exact(node.operator(), SqlType.DECIMAL, SqlType.DECIMAL)
            .invoke(limits, operands);
    return JsonValue.of((BigDecimal) Objects.requireNonNull(result));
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
